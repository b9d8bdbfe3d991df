/**
 * Exact linear forms for the operations on unknowns, as hidden columns and rows. Each operation gets a column; bounds
 * are propagated; then, from the objective down, each column is held only against the way that it is pushed.
 */
import type { Flat } from './flat';
import { flatten } from './flatten';
import { orderSteps, Step } from './forms/step';
import { boundSumsByRows } from './forms/sum';
import type { Formulation } from './formulation';
import { Total, type Linear } from './linear';
import { Propagator } from './propagation';
import type { Ranges } from './ranges';
import { Push, reversed, rowOf, type FormWriter, type Rewritten, type Row, type Tie } from './rewritten';

class Forms implements FormWriter {
  readonly ranges: Ranges;
  readonly rows: Row[] = [];
  readonly ties: Tie[] = [];
  readonly pushes: Uint8Array;
  private readonly inDigits = new Map<number, ReturnType<FormWriter['digits']>>();

  constructor(private readonly flat: Flat) {
    this.ranges = flat.ranges;
    this.pushes = new Uint8Array(flat.integer.length);
  }

  push({ terms }: Linear, push: Push): void {
    for (const [column, factor] of terms) this.pushes[column] |= factor > 0 ? push : reversed(push);
  }

  pushBy({ columns, values, lower, upper }: Row): void {
    const push = (upper < Infinity ? Push.Down : Push.None) | (lower > -Infinity ? Push.Up : Push.None);
    columns.forEach((column, k) => (this.pushes[column] |= values[k] > 0 ? push : reversed(push)));
  }

  row(linear: Linear, lower: number, upper: number): void {
    this.rows.push(rowOf(linear, lower, upper));
  }

  tie(tie: Tie): void {
    this.ties.push(tie);
  }

  column(lower: number, upper: number): number {
    return this.flat.addColumn([lower, upper]);
  }

  binary(): number {
    return this.flat.addColumn([0, 1], 'integer');
  }

  digits(column: number): ReturnType<FormWriter['digits']> {
    let known = this.inDigits.get(column);
    if (known) return known;
    const count = Math.ceil(Math.log2(this.ranges.width(column) + 1));
    known = { lowest: this.ranges.lower[column], digits: Array.from({ length: count }, () => this.binary()) };
    const sum = known.digits.reduce((total, digit, k) => total.addColumn(digit, -(2 ** k)), new Total());
    this.row(sum.addColumn(column, 1), known.lowest, known.lowest);
    this.inDigits.set(column, known);
    return known;
  }
}

/** Points whose objective is above `cutoff` may be left out, which gives bounds where the model has none. */
export function rewrite(formulation: Formulation, cutoff = Infinity): Rewritten {
  const { flat, unknowns, rows: own, objective } = flatten(formulation);
  const { ranges, integer, definitions, incomplete } = flat;
  const rows = [...own, ...flat.requirements];
  boundSumsByRows(flat, own);
  new Propagator(rows, definitions, integer.length).run(ranges, true, rowOf(objective, -Infinity, cutoff));

  const forms = new Forms(flat);
  forms.push(objective, Push.Down);
  for (const row of rows) forms.pushBy(row);
  const steps: Step[] = [];
  for (const definition of ranges.empty ? [] : [...definitions].reverse()) {
    const push = forms.pushes[definition.column];
    if (push === Push.None) continue;
    definition.write(push, forms);
    if (definition instanceof Step) steps.push(definition);
  }
  orderSteps(steps, forms);
  return {
    unknowns,
    ranges,
    integer,
    rows: [...rows, ...forms.rows],
    objective,
    ties: forms.ties,
    definitions,
    incomplete,
  };
}
