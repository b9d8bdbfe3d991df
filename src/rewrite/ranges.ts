/** The values that each column can still take. */
import type { Interval } from '../model/parametric';
import type { Linear } from './linear';
import { CROSSING, LARGEST_BOUND, NEARLY_WHOLE, SUM_NOISE, WORTHWHILE_TIGHTENING } from './tolerances';

export class Ranges {
  /** Some column has no value left. */
  empty = false;
  /** The columns that were narrowed enough for their neighbours to be looked at again. */
  changed: number[] = [];

  constructor(
    readonly lower: number[] = [],
    readonly upper: number[] = [],
    /** Whether the column takes whole values only, by its mark or by what it is made of. */
    readonly whole: boolean[] = [],
    /** For a binary of a table, all of that table's, of which exactly one is 1. */
    readonly rivals: (readonly number[] | undefined)[] = [],
  ) {}

  copy(): Ranges {
    return new Ranges(this.lower.slice(), this.upper.slice(), this.whole, this.rivals);
  }

  add(range: Interval, whole: boolean): number {
    const column = this.whole.push(whole) - 1;
    this.rivals.push(undefined);
    this.lower.push(-Infinity);
    this.upper.push(Infinity);
    this.set(column, range[0], range[1]);
    return column;
  }

  of(column: number): Interval {
    return [this.lower[column], this.upper[column]];
  }

  width(column: number): number {
    return this.upper[column] - this.lower[column];
  }

  isBinary(column: number): boolean {
    return this.whole[column] && this.lower[column] >= 0 && this.upper[column] <= 1;
  }

  ofLinear({ constant, terms }: Linear): Interval {
    let [low, high] = [constant, constant];
    let tables: Set<readonly number[]> | undefined;
    for (const [column, factor] of terms) {
      const rivals = terms.size > 1 && this.rivals[column];
      if (rivals) {
        (tables ??= new Set()).add(rivals);
        continue;
      }
      low += factor * (factor > 0 ? this.lower : this.upper)[column];
      high += factor * (factor > 0 ? this.upper : this.lower)[column];
    }
    for (const rivals of tables ?? []) {
      const [least, most] = this.ofTable(rivals, terms);
      [low, high] = [low + least, high + most];
    }
    const noise = SUM_NOISE * Math.abs(constant);
    return [Math.abs(low) < noise ? 0 : low, Math.abs(high) < noise ? 0 : high];
  }

  private ofTable(rivals: readonly number[], terms: Linear['terms']): Interval {
    let [least, most] = [Infinity, -Infinity];
    for (const column of rivals) {
      const factor = terms.get(column) ?? 0;
      if (this.lower[column] > 0) return [factor, factor];
      if (this.upper[column] > 0) [least, most] = [Math.min(least, factor), Math.max(most, factor)];
    }
    // Without any value left the table's own row finds that there is no point.
    return least <= most ? [least, most] : [0, 0];
  }

  /** By a range that was derived. One that is NaN is empty. */
  narrow(column: number, [low, high]: Interval): void {
    const usable = (bound: number, none: number): number => (Math.abs(bound) > LARGEST_BOUND ? none : bound);
    this.set(column, usable(Math.min(low, LARGEST_BOUND), -Infinity), usable(Math.max(high, -LARGEST_BOUND), Infinity));
  }

  /** Keeps what lies both within the present range and within the one given. */
  set(column: number, low: number, high: number): void {
    const [lower, upper] = [this.lower[column], this.upper[column]];
    if (low <= lower && high >= upper) return;
    if (this.whole[column]) {
      low = Math.ceil(low - NEARLY_WHOLE * (1 + Math.abs(low))) + 0;
      high = Math.floor(high + NEARLY_WHOLE * (1 + Math.abs(high))) + 0;
    }
    [low, high] = [Math.max(low, lower), Math.min(high, upper)];
    if (!(low <= high)) {
      if (!(low - high <= CROSSING * (1 + Math.min(Math.abs(low), Math.abs(high))))) return void (this.empty = true);
      low = high = Math.min(low, upper);
    }
    const size = Math.min(upper - lower, Math.max(1, Math.min(Math.abs(low), Math.abs(high))) * 1e3);
    if (low - lower > WORTHWHILE_TIGHTENING * size || upper - high > WORTHWHILE_TIGHTENING * size) {
      this.changed.push(column);
    }
    this.lower[column] = low;
    this.upper[column] = high;
  }
}
