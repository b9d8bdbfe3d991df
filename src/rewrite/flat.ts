/** A program in which each operation has a column of its own, defined by earlier columns. */
import type { Interval } from '../model/parametric';
import { single, type Linear } from './linear';
import { Ranges } from './ranges';
import { rowOf, type Definition, type Row } from './rewritten';

export class Flat {
  readonly ranges = new Ranges();
  readonly integer: boolean[] = [];
  readonly definitions: Definition[] = [];
  /** What the operations demand of their operands, such as that a root's is not negative. */
  readonly requirements: Row[] = [];
  /** For each column that is a place in an order, the columns of that order. */
  readonly orders = new Map<number, readonly number[]>();
  /** The first maximum of two parts that bends at each place, by the key of the difference of its parts. */
  readonly hinges = new Map<string, { readonly value: Linear; readonly parts: readonly Linear[] }>();
  /** Some points of the formulation may have no counterpart here, so nothing can be proved. */
  incomplete = false;
  private readonly byKey = new Map<string, number>();
  private readonly byColumn = new Map<number, Definition>();

  /** A whole column is `implied` where it is whole without being marked so. */
  addColumn(range: Interval, kind: 'continuous' | 'integer' | 'implied' = 'continuous'): number {
    this.integer.push(kind === 'integer');
    return this.ranges.add(range, kind !== 'continuous');
  }

  /** The column of an operation. Equal keys share one. */
  define(key: string, kind: Parameters<Flat['addColumn']>[1], make: (column: number) => Definition): Linear {
    let column = this.byKey.get(key);
    if (column === undefined) {
      column = this.addColumn([-Infinity, Infinity], kind);
      const definition = make(column);
      definition.propagate(this.ranges);
      this.definitions.push(definition);
      this.byKey.set(key, column);
      this.byColumn.set(column, definition);
    }
    return single(column);
  }

  definitionOf(column: number): Definition | undefined {
    return this.byColumn.get(column);
  }

  /** Of these binaries exactly one is 1. What says so must be required before, as it now seems to go without saying. */
  markRivals(binaries: readonly Linear[]): void {
    const columns = binaries.flatMap(({ terms }) => [...terms.keys()]);
    for (const column of columns) this.ranges.rivals[column] = columns;
  }

  require(linear: Linear, lower: number, upper: number): void {
    const [low, high] = this.ranges.ofLinear(linear);
    if (low < lower || high > upper) this.requirements.push(rowOf(linear, lower, upper));
  }
}
