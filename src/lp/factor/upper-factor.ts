/**
 * U, by columns for U x = b and by rows for Uᵀ x = b. Row and column i have their pivot on the diagonal, and `pivot`
 * gives the order that makes U triangular. A sparse solve marks the steps that its nonzeros reach in a bit set and
 * visits only those, which needs no depth-first search and skips what cancels.
 */
import { TINY } from '../tolerances';
import { floats, integers } from './arrays';
import type { Elimination } from './elimination';
import { product, type SparseVector, subtractMultiple } from './sparse-vector';
import { VectorPool } from './vector-pool';

export class UpperFactor {
  private steps = 0;
  /** A step that an update retired points one past the last place, where vectors hold a zero. */
  private readonly pivot: Int32Array;
  private readonly stepOf: Int32Array;
  private readonly inverseDiagonal: Float64Array;
  private readonly rows: VectorPool;
  private readonly columns: VectorPool;
  private readonly pending: Int32Array;

  /** Shares the record's arrays and goes on changing them. */
  constructor(private readonly record: Elimination) {
    const capacity = record.pivotRow.length;
    this.pivot = record.pivotRow;
    this.stepOf = record.stepOfRow;
    this.rows = record.remainders;
    this.columns = new VectorPool(capacity);
    this.inverseDiagonal = floats(capacity);
    this.pending = integers((capacity >> 5) + 1);
  }

  /** From here on, a column goes by the number of its pivot row. */
  load(): void {
    const { rows, pivot } = this;
    const { steps, stepOfColumn, pivotValue } = this.record;
    const { index, size } = rows;
    this.steps = steps;
    for (let slot = 0; slot < size; slot++) index[slot] = pivot[stepOfColumn[index[slot]]];
    for (let step = 0; step < steps; step++) this.inverseDiagonal[step] = 1 / pivotValue[step];
    this.columns.transpose(rows, steps, pivot, steps, this.stepOf);
  }

  diagonal(place: number): number {
    return 1 / this.inverseDiagonal[this.stepOf[place]];
  }

  columnLength(place: number): number {
    return this.columns.length(this.stepOf[place]);
  }

  /** Empties row `place`, and puts `spike` in as its column, last in the order. */
  replace(place: number, spike: VectorPool, diagonal: number): void {
    const { rows, columns, stepOf } = this;
    const old = stepOf[place];
    for (let slot = columns.start[old]; slot < columns.end[old]; slot++)
      rows.remove(stepOf[columns.index[slot]], place);
    for (let slot = rows.start[old]; slot < rows.end[old]; slot++) columns.remove(stepOf[rows.index[slot]], place);
    this.pivot[old] = stepOf.length;
    rows.end[old] = rows.start[old];
    const step = this.steps++;
    this.pivot[step] = place;
    stepOf[place] = step;
    this.inverseDiagonal[step] = 1 / diagonal;
    rows.open(step, 0);
    columns.open(step, spike.size);
    for (let slot = 0; slot < spike.size; slot++) {
      const i = spike.index[slot];
      if (i === place) continue;
      columns.push(step, i, spike.value[slot]);
      rows.append(stepOf[i], place, spike.value[slot]);
    }
  }

  /** Does not read the list of nonzeros, but writes it. */
  solveDense(vector: SparseVector, transposed: boolean): void {
    const { pivot, inverseDiagonal, steps } = this;
    const { start, end, index, value } = transposed ? this.rows : this.columns;
    const { value: x, index: listed } = vector;
    const tiny = TINY;
    const stride = transposed ? 1 : -1;
    const leaves = transposed ? 0 : this.record.leaves;
    let count = 0;
    for (let step = transposed ? 0 : steps - 1, last = transposed ? steps : leaves - 1; step !== last; step += stride) {
      const place = pivot[step];
      let amount = x[place];
      if (Math.abs(amount) > tiny) {
        x[place] = amount *= inverseDiagonal[step];
        listed[count++] = place;
        subtractMultiple(x, amount, index, value, start[step], end[step]);
      } else if (amount !== 0) x[place] = 0;
    }
    for (let step = leaves - 1; step >= 0; step--) {
      const place = pivot[step];
      const amount = x[place];
      const kept = +(Math.abs(amount) > tiny);
      x[place] = kept * amount * inverseDiagonal[step];
      listed[count] = place;
      count += kept;
    }
    vector.count = count;
  }

  /**
   * U x = b by products with the rows, which suits a dense x. The leaves are solved only where `wanted` has entries,
   * and hold nothing of use elsewhere.
   */
  solveWhere(x: Float64Array, wanted: SparseVector): void {
    const { pivot, stepOf, inverseDiagonal } = this;
    const { start, end, index, value } = this.rows;
    const { leaves } = this.record;
    for (let step = this.steps - 1; step >= leaves; step--) {
      const place = pivot[step];
      x[place] = (x[place] - product(x, index, value, start[step], end[step])) * inverseDiagonal[step];
    }
    for (let k = 0, { index: places, count } = wanted; k < count; k++) {
      const place = places[k];
      const step = stepOf[place];
      if (step < leaves)
        x[place] = (x[place] - product(x, index, value, start[step], end[step])) * inverseDiagonal[step];
    }
  }

  solveSparse(vector: SparseVector, transposed: boolean): void {
    const { pivot, stepOf, inverseDiagonal, pending } = this;
    const { start, end, index, value } = transposed ? this.rows : this.columns;
    const { value: x, index: listed } = vector;
    const tiny = TINY;
    for (let k = 0; k < vector.count; k++) {
      const step = stepOf[listed[k]];
      pending[step >> 5] |= 1 << step;
    }
    const words = (this.steps + 31) >> 5;
    const stride = transposed ? 1 : -1;
    let count = 0;
    for (let word = transposed ? 0 : words - 1, last = transposed ? words : -1; word !== last; word += stride) {
      for (let bits = pending[word]; bits !== 0; bits = pending[word]) {
        const bit = 31 - Math.clz32(transposed ? bits & -bits : bits);
        pending[word] = bits ^ (1 << bit);
        const step = (word << 5) + bit;
        const place = pivot[step];
        let amount = x[place];
        if (Math.abs(amount) > tiny) {
          x[place] = amount *= inverseDiagonal[step];
          listed[count++] = place;
          for (let slot = start[step], stop = end[step]; slot < stop; slot++) {
            const i = index[slot];
            x[i] -= amount * value[slot];
            pending[stepOf[i] >> 5] |= 1 << stepOf[i];
          }
        } else x[place] = 0;
      }
    }
    vector.count = count;
  }
}
