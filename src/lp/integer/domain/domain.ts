/**
 * The bounds at a node of the search, and what the rows make of them. If all other terms of Σ aⱼxⱼ ≤ b are at their
 * least, what is left of b bounds the remaining one, and a whole number rounds that bound inward (Savelsbergh, 1994).
 * Running sums only say which sides are worth reading. Each conclusion comes from a fresh sum, so drift does no harm.
 */
import { bytes, floats, integers } from '../../factor/arrays';
import type { Row } from '../../row-form';
import type { Bounds, Subproblem } from '../presolve/subproblem';
import { LARGEST_DERIVED_BOUND, ROW_SLACK, SUM_NOISE, WORTHWHILE_TIGHTENING } from '../tolerances';
import { Nogoods } from './nogoods';
import { OBJECTIVE, Sides } from './sides';
import { DECIDED, Trail } from './trail';

type Source = Pick<Subproblem, 'rows' | 'lower' | 'upper' | 'integer' | 'cost' | 'offset' | 'hessian'>;

export class Domain {
  /** By literal: a column's lower bound, then the negative of its upper bound. */
  readonly least: Float64Array;
  /** The same before the first change on the trail. */
  readonly root: Float64Array;
  readonly integer: Uint8Array;
  readonly sides: Sides;
  readonly trail: Trail;
  readonly nogoods: Nogoods;
  /** The reason why no plan is left, until the next `undo`. */
  failure: number | undefined = undefined;
  /** Entries read so far. */
  work = 0;
  private readonly offset: number;
  /** By side: the sum of its finite terms at their least, how many others there are, and the most that one can grow. */
  private readonly sum: Float64Array;
  private readonly unlimited: Int32Array;
  private readonly widest: Float64Array;
  /** The size of the trail, the side and its earlier `widest`, for each change of that. */
  private readonly narrowings: number[] = [];
  /** The sums cover the trail up to here. */
  private summed = 0;
  private readonly queue: number[] = [];
  private readonly queued: Int8Array;

  constructor({ rows, lower, upper, integer, cost, offset, hessian }: Source) {
    const objective: Row = { columns: [], values: [], lower: -Infinity, upper: Infinity };
    this.least = floats(2 * cost.length);
    for (let j = 0; j < cost.length; j++) {
      this.least[2 * j] = lower[j];
      this.least[2 * j + 1] = 0 - upper[j];
      if (cost[j] === 0 || hessian) continue;
      objective.columns.push(j);
      objective.values.push(cost[j]);
    }
    this.offset = hessian ? -Infinity : offset;
    this.root = floats(2 * cost.length);
    this.integer = integer;
    this.sides = new Sides(rows, objective, cost.length);
    this.trail = new Trail(2 * cost.length);
    this.nogoods = new Nogoods(this);
    this.sum = floats(this.sides.count);
    this.unlimited = integers(this.sides.count);
    this.widest = floats(this.sides.count);
    this.queued = bytes(this.sides.count);
    this.settle();
  }

  lower(column: number): number {
    return this.least[2 * column] + 0;
  }

  upper(column: number): number {
    return 0 - this.least[2 * column + 1];
  }

  /** The width of the range of a literal, or of column j as 2j. */
  range(literal: number): number {
    return -this.least[literal] - this.least[literal ^ 1];
  }

  bounds(): Bounds {
    const bounds = { lower: new Float64Array(this.integer.length), upper: new Float64Array(this.integer.length) };
    for (let j = 0; j < this.integer.length; j++) {
      bounds.lower[j] = this.lower(j);
      bounds.upper[j] = this.upper(j);
    }
    return bounds;
  }

  /** Bounds only ever narrow. Follow with `propagate`. */
  raise(literal: number, value: number, reason = DECIDED): void {
    const { least } = this;
    if (!(value > least[literal])) return;
    this.trail.push(literal, least[literal], value, reason);
    least[literal] = value;
    if (value + least[literal ^ 1] > 0) this.failure = DECIDED;
  }

  setCutoff(cutoff: number): void {
    if (!(cutoff - this.offset < this.sides.limit[OBJECTIVE])) return;
    this.sides.limit[OBJECTIVE] = cutoff - this.offset;
    this.enqueue(OBJECTIVE);
  }

  /** Makes the present bounds those of the root, which no `undo` takes back. Needs them propagated. */
  settle(): void {
    const { least, sum, unlimited, widest } = this;
    const { start, literal, weight, count } = this.sides;
    this.root.set(least);
    this.trail.latest.fill(-1);
    this.trail.size = this.summed = this.narrowings.length = 0;
    for (let side = 0; side < count; side++) {
      sum[side] = unlimited[side] = widest[side] = 0;
      for (let term = start[side], end = start[side + 1]; term < end; term++) {
        if (least[literal[term]] === -Infinity) unlimited[side]++;
        else sum[side] += weight[term] * least[literal[term]];
        widest[side] = Math.max(widest[side], weight[term] * this.range(literal[term]));
      }
    }
    this.nogoods.weed();
  }

  /** Takes back all changes since the trail had this size. */
  undo(size: number): void {
    const { trail, least, sum, unlimited, narrowings } = this;
    const { useStart, useSide, useWeight } = this.sides;
    for (let at = trail.size - 1; at >= size; at--) {
      const literal = trail.literal[at];
      const before = (least[literal] = trail.before[at]);
      trail.latest[literal] = trail.earlier[at];
      if (at >= this.summed) continue;
      const open = before === -Infinity;
      const change = open ? trail.after[at] : trail.after[at] - before;
      for (let use = useStart[literal], end = useStart[literal + 1]; use < end; use++) {
        sum[useSide[use]] -= useWeight[use] * change;
        if (open) unlimited[useSide[use]]++;
      }
    }
    while (narrowings.length > 0 && narrowings[narrowings.length - 3] > size) {
      const earlier = narrowings.pop()!;
      this.widest[narrowings.pop()!] = earlier;
      narrowings.pop();
    }
    trail.size = size;
    this.summed = Math.min(this.summed, size);
    this.failure = undefined;
  }

  propagateAll(): boolean {
    for (let side = 0; side < this.sides.count; side++) this.enqueue(side);
    return this.propagate();
  }

  /** False if no plan is left. */
  propagate(): boolean {
    const { queue, queued, trail, nogoods } = this;
    // Whole numbers without bounds can push each other up one at a time.
    const mostVisits = 10 * queued.length + 100;
    let next = 0;
    if (this.failure === undefined) nogoods.readNewest();
    while (this.failure === undefined) {
      if (this.summed < trail.size) this.addToSums(this.summed++);
      else if (next < queue.length && next < mostVisits) {
        this.tightenBy(queue[next]);
        queued[queue[next++]] = 0;
      } else break;
    }
    while (queue.length > 0) queued[queue.pop()!] = 0;
    return this.failure === undefined;
  }

  private addToSums(at: number): void {
    const { trail, sum, unlimited, widest } = this;
    const { useStart, useSide, useWeight, limit } = this.sides;
    const literal = trail.literal[at];
    const open = trail.before[at] === -Infinity;
    const change = open ? trail.after[at] : trail.after[at] - trail.before[at];
    for (let use = useStart[literal], end = useStart[literal + 1]; use < end; use++) {
      const side = useSide[use];
      if (open) unlimited[side]--;
      if (limit[side] - (sum[side] += useWeight[use] * change) < widest[side] && unlimited[side] <= 1)
        this.enqueue(side);
    }
    this.work += 4 + useStart[literal + 1] - useStart[literal];
    this.nogoods.wake(literal);
  }

  private enqueue(side: number): void {
    if (this.queued[side]) return;
    this.queued[side] = 1;
    this.queue.push(side);
  }

  private tightenBy(side: number): void {
    const { least, integer } = this;
    const { start, literal, weight } = this.sides;
    let left = this.sides.limit[side];
    if (left === Infinity) return;
    let size = Math.abs(left);
    let open = -1;
    this.work += start[side + 1] - start[side];
    for (let term = start[side], end = start[side + 1]; term < end; term++) {
      const amount = weight[term] * least[literal[term]];
      if (amount > -Infinity) {
        left -= amount;
        size += Math.abs(amount);
      } else if (open >= 0) return;
      else open = term;
    }
    const noise = SUM_NOISE * size;
    const slack = this.sides.slack[side] + noise;
    if (open < 0 && left < -slack) return void (this.failure = side);

    let widest = 0;
    for (let term = open < 0 ? start[side] : open, end = open < 0 ? start[side + 1] : open + 1; term < end; term++) {
      const near = least[literal[term]];
      const far = -least[literal[term] ^ 1];
      const entry = weight[term];
      let width = entry * (far - near);
      if (width > left) {
        let bound = (open < 0 ? near : 0) + left / entry;
        if (integer[literal[term] >> 1]) bound = Math.floor(bound + slack / entry);
        else if (far < Infinity && far - bound < WORTHWHILE_TIGHTENING * (open < 0 ? far - near : Math.abs(far) + 1))
          bound = far;
        else if (noise > ROW_SLACK * entry) bound += noise / entry;
        bound = Math.max(near, bound);
        if (bound < far && Math.abs(bound) <= LARGEST_DERIVED_BOUND) {
          this.raise(literal[term] ^ 1, 0 - bound, side);
          width = entry * (bound - near);
        }
      }
      if (width > widest) widest = width;
    }
    if (open >= 0 || widest > this.widest[side] / 2) return;
    this.narrowings.push(this.trail.size, side, this.widest[side]);
    this.widest[side] = widest;
  }
}
