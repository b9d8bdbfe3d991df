/**
 * Solves with L or with its transpose: a sequence of steps x ← x − x[pivot] · vector, of which only those with entries
 * are kept. A sparse solve marks the steps that its nonzeros reach in a bit set and visits only those, in order.
 */
import { TINY } from '../tolerances';
import { integers } from './arrays';
import type { Elimination } from './elimination';
import { CANCELLED, type SparseVector, subtractMultiple } from './sparse-vector';
import { VectorPool } from './vector-pool';

export class LowerFactor {
  private steps = 0;
  private readonly pivot: Int32Array;
  /** A place without a step points at `steps`, one past the last. */
  private readonly stepOf: Int32Array;
  private readonly vectors: VectorPool;
  private readonly pending: Int32Array;

  constructor(size: number) {
    this.pivot = integers(size);
    this.stepOf = integers(size);
    this.vectors = new VectorPool(size);
    this.pending = integers((size >> 5) + 1);
  }

  loadColumns({ steps, pivotRow, multipliers }: Elimination): void {
    const { vectors } = this;
    vectors.index = multipliers.index;
    vectors.value = multipliers.value;
    this.steps = 0;
    for (let step = 0; step < steps; step++) {
      if (multipliers.length(step) === 0) continue;
      vectors.start[this.steps] = multipliers.start[step];
      vectors.end[this.steps] = multipliers.end[step];
      this.pivot[this.steps++] = pivotRow[step];
    }
    this.numberSteps();
  }

  loadRows({ steps, pivotRow, multipliers }: Elimination): void {
    const hasEntries = this.stepOf.fill(0);
    for (let slot = 0; slot < multipliers.size; slot++) hasEntries[multipliers.index[slot]] = 1;
    this.steps = 0;
    for (let step = steps - 1; step >= 0; step--) {
      if (hasEntries[pivotRow[step]]) this.pivot[this.steps++] = pivotRow[step];
    }
    this.numberSteps();
    this.vectors.transpose(multipliers, steps, pivotRow, this.steps, this.stepOf);
  }

  /** Leaves the list of nonzeros out of date. */
  solveDense(x: Float64Array): void {
    const { pivot, steps } = this;
    const { start, end, index, value } = this.vectors;
    const tiny = TINY;
    for (let step = 0; step < steps; step++) {
      const amount = x[pivot[step]];
      if (Math.abs(amount) <= tiny) continue;
      subtractMultiple(x, amount, index, value, start[step], end[step]);
    }
  }

  solveSparse(vector: SparseVector): void {
    const { pivot, stepOf, pending, steps } = this;
    if (steps === 0) return;
    const { start, end, index, value } = this.vectors;
    const { value: x, index: listed } = vector;
    const tiny = TINY;
    const cancelled = CANCELLED;
    let count = vector.count;
    for (let k = 0; k < count; k++) {
      const step = stepOf[listed[k]];
      pending[step >> 5] |= 1 << step;
    }
    for (let word = 0, last = steps >> 5; word <= last; word++) {
      for (let bits = pending[word]; bits !== 0; bits = pending[word]) {
        const lowest = bits & -bits;
        pending[word] = bits ^ lowest;
        const step = (word << 5) + 31 - Math.clz32(lowest);
        if (step === steps) continue;
        const amount = x[pivot[step]];
        if (Math.abs(amount) <= tiny) continue;
        for (let slot = start[step], stop = end[step]; slot < stop; slot++) {
          const i = index[slot];
          const before = x[i];
          if (before === 0) {
            listed[count++] = i;
            pending[stepOf[i] >> 5] |= 1 << stepOf[i];
          }
          x[i] = before - amount * value[slot] + cancelled;
        }
      }
    }
    vector.count = count;
  }

  private numberSteps(): void {
    this.stepOf.fill(this.steps);
    for (let step = 0; step < this.steps; step++) this.stepOf[this.pivot[step]] = step;
  }
}
