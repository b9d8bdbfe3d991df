/**
 * The bounds at a node of the search, and what the rows make of them. If all other terms of Σ aⱼxⱼ ≤ b are at their
 * least, what is left of b bounds the remaining one, and a whole number rounds that bound inward (Savelsbergh, 1994).
 */
import type { Program, SparseMatrix } from '../program';
import { matrixOf, type Row } from '../row-form';
import { LARGEST_DERIVED_BOUND, ROW_SLACK, SUM_NOISE, WORTHWHILE_TIGHTENING } from './tolerances';

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** By how much a row may be missed, apart from cancellation. */
export const slackOf = ({ values }: Row): number =>
  ROW_SLACK * values.reduce((least, value) => Math.min(least, Math.abs(value)), 1);

export class Domain implements Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The column and its two earlier bounds, for each change. */
  readonly trail: number[] = [];
  /** Entries read so far. */
  work = 0;
  private readonly integer: Uint8Array;
  private readonly matrix: SparseMatrix;
  private readonly slack: Float64Array;
  /** Side 2i is row i's upper limit, and side 2i + 1 its lower limit. */
  private readonly queue: number[] = [];
  private readonly queued: Uint8Array;
  private crossed = false;

  constructor(
    { columnLower, columnUpper, integer }: Pick<Program, 'columnLower' | 'columnUpper' | 'integer'>,
    private readonly rows: readonly Row[],
  ) {
    this.lower = columnLower.slice();
    this.upper = columnUpper.slice();
    this.integer = integer!;
    this.matrix = matrixOf(rows, columnLower.length);
    this.slack = Float64Array.from(rows, slackOf);
    this.queued = new Uint8Array(2 * rows.length);
  }

  /** Bounds only ever narrow. Follow with `propagate`. */
  narrow(column: number, lower: number, upper: number): void {
    const raised = lower > this.lower[column];
    const lowered = upper < this.upper[column];
    if (!raised && !lowered) return;
    this.trail.push(column, this.lower[column], this.upper[column]);
    if (raised) this.lower[column] = lower;
    if (lowered) this.upper[column] = upper;
    if (this.lower[column] > this.upper[column]) this.crossed = true;
    const { start, row, value } = this.matrix;
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      if (value[entry] > 0 ? raised : lowered) this.enqueue(2 * row[entry]);
      if (value[entry] > 0 ? lowered : raised) this.enqueue(2 * row[entry] + 1);
    }
  }

  /** Keeps a column above or below a value that is not whole. */
  round(column: number, value: number, up: boolean): void {
    this.narrow(column, up ? Math.ceil(value) + 0 : -Infinity, up ? Infinity : Math.floor(value));
  }

  /** Takes back all changes since the trail had this length. */
  undo(length: number): void {
    const { trail } = this;
    this.crossed = false;
    while (trail.length > length) {
      const upper = trail.pop()!;
      const lower = trail.pop()!;
      const column = trail.pop()!;
      this.lower[column] = lower;
      this.upper[column] = upper;
    }
  }

  propagateAll(): boolean {
    for (let side = 0; side < this.queued.length; side++) this.enqueue(side);
    return this.propagate();
  }

  /** False if no plan is left. */
  propagate(): boolean {
    const { queue, queued } = this;
    // Whole numbers without bounds can push each other up one at a time.
    const mostVisits = 10 * queued.length + 100;
    for (let at = 0; at < queue.length; at++) {
      if (!this.crossed && at < mostVisits) this.tightenBy(queue[at]);
      queued[queue[at]] = 0;
    }
    queue.length = 0;
    const feasible = !this.crossed;
    this.crossed = false;
    return feasible;
  }

  private enqueue(side: number): void {
    const row = this.rows[side >> 1];
    if (this.queued[side] || !Number.isFinite(side & 1 ? row.lower : row.upper)) return;
    this.queued[side] = 1;
    this.queue.push(side);
  }

  private tightenBy(side: number): void {
    const { lower, upper, integer } = this;
    const row = this.rows[side >> 1];
    const { columns, values } = row;
    const sign = side & 1 ? -1 : 1;
    let left = side & 1 ? -row.lower : row.upper;
    let size = Math.abs(left);
    let widest = 0;
    let unlimited = -1;
    this.work += columns.length;
    for (let at = 0; at < columns.length; at++) {
      const value = sign * values[at];
      const column = columns[at];
      const least = value * (value > 0 ? lower[column] : upper[column]);
      widest = Math.max(widest, Math.abs(value) * (upper[column] - lower[column]));
      if (least > -Infinity) {
        left -= least;
        size += Math.abs(least);
      } else if (unlimited >= 0) return;
      else unlimited = at;
    }
    const noise = SUM_NOISE * size;
    const slack = this.slack[side >> 1] + noise;
    if (unlimited < 0 && left < -slack) this.crossed = true;
    if (this.crossed || widest <= left) return;

    const end = unlimited < 0 ? columns.length : unlimited + 1;
    for (let at = Math.max(unlimited, 0); at < end; at++) {
      // The column is seen from the side on which its entry is positive.
      const column = columns[at];
      const direction = sign * values[at] > 0 ? 1 : -1;
      const near = direction > 0 ? lower[column] : -upper[column];
      const far = direction > 0 ? upper[column] : -lower[column];
      const entry = Math.abs(values[at]);
      let bound = (unlimited < 0 ? near : 0) + left / entry;
      if (bound >= far || Math.abs(bound) > LARGEST_DERIVED_BOUND) continue;
      if (integer[column]) bound = Math.floor(bound + slack / entry);
      else {
        const scale = unlimited < 0 ? far - near : Math.abs(far) + 1;
        if (far < Infinity && far - bound < WORTHWHILE_TIGHTENING * scale) continue;
        bound = Math.max(near, noise > ROW_SLACK * entry ? bound + noise / entry : bound);
      }
      if (direction > 0) this.narrow(column, -Infinity, bound);
      else this.narrow(column, 0 - bound, Infinity);
    }
  }
}
