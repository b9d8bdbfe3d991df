import { TINY } from '../tolerances';
import { floats, integers } from './arrays';

/** Stands in for a listed entry that has cancelled, so that "is zero" can go on meaning "is not listed". */
export const CANCELLED = 1e-100;

/** A full array of values with a list of the places where it is not zero. */
export class SparseVector {
  readonly value: Float64Array;
  readonly index: Int32Array;
  count = 0;
  /** A running mean of the share of nonzeros in the solves that this vector held; it picks the method for the next. */
  density = 0.01;

  constructor(readonly size: number) {
    // The spare place lets loops write or read one past the end without a test.
    this.value = floats(size + 1);
    this.index = integers(size + 1);
  }

  clear(): void {
    const { value, index, count } = this;
    if (count === this.size || count * 20 > this.size + 300) value.fill(0);
    else for (let k = 0; k < count; k++) value[index[k]] = 0;
    this.count = 0;
  }

  add(place: number, amount: number): void {
    const before = this.value[place];
    if (before === 0) this.index[this.count++] = place;
    this.value[place] = before + amount + CANCELLED;
  }

  /** Lists the nonzeros after `value` was written directly, and drops those that are only rounding. */
  relist(): void {
    const { value, index, size } = this;
    const tiny = TINY;
    let count = 0;
    for (let i = 0; i < size; i++) {
      const entry = value[i];
      const kept = +(Math.abs(entry) > tiny);
      index[count] = i;
      value[i] = entry * kept;
      count += kept;
    }
    this.count = count;
  }

  squaredNorm(): number {
    const { value, index, count } = this;
    let sum = 0;
    for (let k = 0; k < count; k++) {
      const entry = value[index[k]];
      sum += entry * entry;
    }
    return sum;
  }

  recordDensity(): void {
    this.density = 0.9 * this.density + (0.1 * this.count) / (this.size + 1);
  }
}

/** x ← x − amount · (the entries from `from` to `to` − 1). Two a turn, since V8 tests for interrupts at every turn. */
export function subtractMultiple(
  x: Float64Array,
  amount: number,
  index: Int32Array,
  value: Float64Array,
  from: number,
  to: number,
): void {
  let slot = from;
  for (const last = (to - 1) | 0; slot < last; slot = (slot + 2) | 0) {
    x[index[slot]] -= amount * value[slot];
    x[index[(slot + 1) | 0]] -= amount * value[(slot + 1) | 0];
  }
  if (slot < to) x[index[slot]] -= amount * value[slot];
}

/** The product of x with the entries from `from` to `to` − 1. */
export function product(x: Float64Array, index: Int32Array, value: Float64Array, from: number, to: number): number {
  let sum = 0;
  let slot = from;
  for (const last = (to - 1) | 0; slot < last; slot = (slot + 2) | 0) {
    sum += x[index[slot]] * value[slot] + x[index[(slot + 1) | 0]] * value[(slot + 1) | 0];
  }
  return slot < to ? sum + x[index[slot]] * value[slot] : sum;
}
