/**
 * The first stage of an LU factorization: pivots that are alone in their column or row cause no fill and no
 * arithmetic, and in the basis of an LP they are most of the pivots (Suhl and Suhl, 1990).
 */
import type { SparseMatrix } from '../program';
import { SINGULAR } from '../tolerances';
import { integers } from './arrays';
import type { Elimination } from './elimination';
import { VectorPool } from './vector-pool';

export class Singletons {
  private readonly rows: VectorPool;
  /** The number of entries that elimination has not reached yet. */
  readonly rowCount: Int32Array;
  readonly columnCount: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly basic: Int32Array,
    private readonly record: Elimination,
  ) {
    this.rows = new VectorPool(basic.length);
    this.rowCount = integers(basic.length);
    this.columnCount = integers(basic.length);
    this.queue = integers(basic.length);
  }

  eliminate(): void {
    this.loadRows();
    this.eliminateColumns();
    this.eliminateRows();
  }

  private loadRows(): void {
    const { basic, rows, rowCount, columnCount } = this;
    const { start, row, value } = this.matrix;
    rowCount.fill(0);
    for (let c = 0; c < basic.length; c++) {
      for (let k = start[basic[c]], end = start[basic[c] + 1]; k < end; k++) if (value[k] !== 0) rowCount[row[k]]++;
    }
    rows.size = 0;
    for (let r = 0; r < basic.length; r++) rows.open(r, rowCount[r]);
    for (let c = 0; c < basic.length; c++) {
      let count = 0;
      for (let k = start[basic[c]], end = start[basic[c] + 1]; k < end; k++) {
        if (value[k] === 0) continue;
        rows.push(row[k], c, value[k]);
        count++;
      }
      columnCount[c] = count;
    }
  }

  private eliminateColumns(): void {
    const { basic, rows, columnCount, queue, record } = this;
    const { start, row, value } = this.matrix;
    const { stepOfRow, remainders } = record;
    const { index: rowColumn, value: rowValue } = rows;
    let queued = 0;
    for (let c = 0; c < basic.length; c++) if (columnCount[c] === 1) queue[queued++] = c;
    for (let next = 0; next < queued; next++) {
      const c = queue[next];
      if (columnCount[c] !== 1) continue;
      let k = start[basic[c]];
      while (stepOfRow[row[k]] >= 0 || value[k] === 0) k++;
      if (Math.abs(value[k]) < SINGULAR) continue;
      const r = row[k];
      const step = record.begin(r, c, value[k], 0, rows.length(r) - 1);
      for (let slot = rows.start[r], end = rows.end[r]; slot < end; slot++) {
        const other = rowColumn[slot];
        if (other === c) continue;
        remainders.push(step, other, rowValue[slot]);
        if (--columnCount[other] === 1) queue[queued++] = other;
      }
    }
  }

  private eliminateRows(): void {
    const { basic, rows, rowCount, columnCount, queue, record } = this;
    const { start, row, value } = this.matrix;
    const { stepOfRow, stepOfColumn, multipliers } = record;
    let queued = 0;
    for (let r = 0; r < basic.length; r++) if (rowCount[r] === 1 && stepOfRow[r] < 0) queue[queued++] = r;
    for (let next = 0; next < queued; next++) {
      const r = queue[next];
      if (rowCount[r] !== 1) continue;
      let slot = rows.start[r];
      while (stepOfColumn[rows.index[slot]] >= 0) slot++;
      const c = rows.index[slot];
      const pivot = rows.value[slot];
      if (Math.abs(pivot) < SINGULAR) continue;
      const step = record.begin(r, c, pivot, columnCount[c] - 1, 0);
      for (let k = start[basic[c]], end = start[basic[c] + 1]; k < end; k++) {
        const other = row[k];
        if (stepOfRow[other] >= 0 || value[k] === 0) continue;
        multipliers.push(step, other, value[k] / pivot);
        if (--rowCount[other] === 1) queue[queued++] = other;
      }
    }
  }
}
