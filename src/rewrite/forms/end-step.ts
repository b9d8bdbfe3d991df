/**
 * A step at the very end of its operand's range, as in IF(x>0, fee + cost(x), 0). On that side it leaves the operand one
 * value, and so any w that is made of the operand alone: z · w = w − w₀ (1 − z), with no product and no big M.
 */
import type { Flat } from '../flat';
import { not, single, times, Total, valueAt, type Linear } from '../linear';
import { Step } from './step';
import { SumColumn } from './sum';

/** Longer formulas are not followed, so that a chain of periods is not walked again for each. */
const MOST_FOLLOWED = 50;

export class EndStep {
  private followed = 0;

  /** Where the step's column is `side`, the columns in `known` have those values. */
  private constructor(
    private readonly flat: Flat,
    private readonly column: number,
    private readonly side: 0 | 1,
    private readonly known: number[],
  ) {}

  static of(flat: Flat, column: number): EndStep | undefined {
    const step = flat.definitionOf(column);
    if (!(step instanceof Step)) return undefined;
    const { operand, threshold, strict } = step;
    const { ranges } = flat;
    const [lower, upper] = ranges.of(operand);
    const atLower = ranges.whole[operand] ? threshold === lower + 1 : strict && threshold === lower;
    if (!atLower && (strict || threshold !== upper)) return undefined;
    const end = atLower ? lower : upper;
    let known: number[] = [];
    // A sum at its end has every term at one.
    const total = flat.definitionOf(operand);
    if (total instanceof SumColumn) {
      for (const [term, factor] of total.sum.terms) known[term] = ranges.of(term)[factor > 0 === atLower ? 0 : 1];
      if (valueAt(total.sum, known) !== end) known = [];
    }
    known[operand] = end;
    return new EndStep(flat, column, atLower ? 0 : 1, known);
  }

  /** The step's column times the other, where the end decides that one. */
  times(other: number): Linear | undefined {
    this.followed = 0;
    if (!this.decides(other)) return undefined;
    const [step, value] = [single(this.column), this.known[other]];
    return this.side === 1 ? times(step, value) : new Total().addColumn(other, 1).add(not(step), -value);
  }

  private decides(column: number): boolean {
    const { known } = this;
    if (known[column] === undefined) {
      const definition = ++this.followed <= MOST_FOLLOWED ? this.flat.definitionOf(column) : undefined;
      if (!definition?.operands.every((operand) => this.decides(operand))) return false;
      known[column] = definition.value(known);
    }
    return Number.isFinite(known[column]);
  }
}
