/** One row of the tableau, αⱼ = ρᵀaⱼ for the movable variables, summed over the rows where ρ = B⁻ᵀeᵣ is not zero. */
import { floats, integers } from '../factor/arrays';
import { CANCELLED, type SparseVector, subtractMultiple } from '../factor/sparse-vector';
import { TINY } from '../tolerances';
import type { ScaledMatrix } from './scaled-matrix';

/** With more entries to add than this share of the variables, one sweep at the end is quicker than keeping a list. */
const SPARSE_SHARE = 0.7;

export class TableauRow {
  count = 0;
  /** The first `count` places hold the nonzeros, packed. */
  readonly variable: Int32Array;
  readonly entry: Float64Array;
  private readonly sum: Float64Array;

  constructor(private readonly matrix: ScaledMatrix) {
    const variables = matrix.unit.length;
    this.variable = integers(variables + 1);
    this.entry = floats(variables + 1);
    // An even length, for a sweep that takes two a turn.
    this.sum = floats(variables + (variables & 1));
  }

  compute(weights: SparseVector): void {
    const { rowStart, movableEnd } = this.matrix.byRows;
    const { index, count } = weights;
    let allowance = Math.floor(SPARSE_SHARE * this.sum.length);
    for (let k = 0; k < count && allowance >= 0; k++) allowance -= movableEnd[index[k]] - rowStart[index[k]];
    if (allowance < 0) this.computeDense(weights);
    else this.computeSparse(weights);
  }

  entryOf(variable: number): number {
    for (let k = 0; k < this.count; k++) if (this.variable[k] === variable) return this.entry[k];
    return 0;
  }

  private computeDense({ index, value, count }: SparseVector): void {
    const { rowStart, movableEnd, slotColumn, slotValue } = this.matrix.byRows;
    const { variable, entry, sum } = this;
    const tiny = TINY;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      subtractMultiple(sum, -value[i], slotColumn, slotValue, rowStart[i], movableEnd[i]);
    }
    let kept = 0;
    for (let j = 0, size = sum.length; j < size; j += 2) {
      const first = sum[j];
      const second = sum[j + 1];
      variable[kept] = j;
      entry[kept] = first;
      kept += +(Math.abs(first) > tiny);
      variable[kept] = j + 1;
      entry[kept] = second;
      kept += +(Math.abs(second) > tiny);
    }
    sum.fill(0);
    this.count = kept;
  }

  private computeSparse({ index, value, count }: SparseVector): void {
    const { rowStart, movableEnd, slotColumn, slotValue } = this.matrix.byRows;
    const { variable, entry, sum } = this;
    const tiny = TINY;
    const cancelled = CANCELLED;
    let listed = 0;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      const weight = value[i];
      if (Math.abs(weight) <= tiny) continue;
      for (let slot = rowStart[i], end = movableEnd[i]; slot < end; slot++) {
        const j = slotColumn[slot];
        const before = sum[j];
        variable[listed] = j;
        listed += +(before === 0);
        sum[j] = before + weight * slotValue[slot] + cancelled;
      }
    }
    let kept = 0;
    for (let k = 0; k < listed; k++) {
      const j = variable[k];
      const total = sum[j];
      sum[j] = 0;
      variable[kept] = j;
      entry[kept] = total;
      kept += +(Math.abs(total) > tiny);
    }
    this.count = kept;
  }
}
