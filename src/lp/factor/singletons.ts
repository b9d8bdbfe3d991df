/**
 * The first stage of an LU factorization: pivots that are alone in their column or row cause no fill and no
 * arithmetic, and in the basis of an LP they are most of the pivots (Suhl and Suhl, 1990). The matrix is copied by rows
 * straight into the pool of U, since the row of a column singleton goes there as it is.
 */
import type { SparseMatrix } from '../program';
import { SINGULAR } from '../tolerances';
import { integers } from './arrays';
import type { Elimination } from './elimination';

export class Singletons {
  /** The number of entries that elimination has not reached yet. */
  readonly rowCount: Int32Array;
  readonly columnCount: Int32Array;
  /** Row r lies between rowStart[r] and rowStart[r + 1] in the record's remainders. */
  private readonly rowStart: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly basic: Int32Array,
    private readonly record: Elimination,
  ) {
    this.rowCount = integers(basic.length);
    this.columnCount = integers(basic.length);
    this.rowStart = integers(basic.length + 1);
    this.queue = integers(basic.length);
  }

  eliminate(): void {
    this.countEntries();
    this.loadRows();
    this.eliminateColumns();
    this.eliminateRows();
  }

  /** A column with one entry from the start, as a logical one, is eliminated at once and stays out of the rows. */
  private countEntries(): void {
    const { basic, rowCount, record } = this;
    const { start, row, value } = this.matrix;
    rowCount.fill(0);
    for (let c = 0; c < basic.length; c++) {
      let k = start[basic[c]];
      const end = start[basic[c] + 1];
      if (end === k + 1 && record.stepOfRow[row[k]] < 0 && Math.abs(value[k]) >= SINGULAR)
        record.pivotOn(row[k], c, value[k]);
      else for (; k < end; k++) if (value[k] !== 0) rowCount[row[k]]++;
    }
    record.leaves = record.steps;
  }

  private loadRows(): void {
    const { basic, rowStart, rowCount, columnCount } = this;
    const { stepOfRow, stepOfColumn, remainders } = this.record;
    const { start, row, value } = this.matrix;
    let size = 0;
    for (let r = 0; r < basic.length; r++) rowStart[r] = size += rowCount[r];
    rowStart[basic.length] = size;
    remainders.reserve(size);
    const { index: rowColumn, value: rowValue } = remainders;
    for (let c = basic.length - 1; c >= 0; c--) {
      if (stepOfColumn[c] >= 0) continue;
      let count = 0;
      for (let k = start[basic[c]], end = start[basic[c] + 1]; k < end; k++) {
        const entry = value[k];
        if (entry === 0) continue;
        const r = row[k];
        const slot = --rowStart[r];
        rowColumn[slot] = c;
        rowValue[slot] = entry;
        count += stepOfRow[r] >>> 31;
      }
      columnCount[c] = count;
    }
  }

  private eliminateColumns(): void {
    const { basic, rowStart, columnCount, queue, record } = this;
    const { start, row, value } = this.matrix;
    const { stepOfRow, stepOfColumn, pivotRow, remainders } = record;
    const { index: rowColumn, value: rowValue } = remainders;
    for (let step = 0; step < record.leaves; step++)
      remainders.adopt(step, rowStart[pivotRow[step]], rowStart[pivotRow[step] + 1]);
    let queued = 0;
    for (let c = 0; c < basic.length; c++) if (stepOfColumn[c] < 0 && columnCount[c] === 1) queue[queued++] = c;
    for (let next = 0; next < queued; next++) {
      const c = queue[next];
      if (columnCount[c] !== 1) continue;
      let k = start[basic[c]];
      while (stepOfRow[row[k]] >= 0 || value[k] === 0) k++;
      if (Math.abs(value[k]) < SINGULAR) continue;
      const r = row[k];
      const last = rowStart[r + 1] - 1;
      for (let slot = rowStart[r]; slot < last; slot++) {
        if (rowColumn[slot] === c) {
          rowColumn[slot] = rowColumn[last];
          rowValue[slot] = rowValue[last];
        }
        if (--columnCount[rowColumn[slot]] === 1) queue[queued++] = rowColumn[slot];
      }
      remainders.adopt(record.pivotOn(r, c, value[k]), rowStart[r], last);
    }
  }

  private eliminateRows(): void {
    const { basic, rowStart, rowCount, columnCount, queue, record } = this;
    const { start, row, value } = this.matrix;
    const { stepOfRow, stepOfColumn, multipliers, remainders } = record;
    let queued = 0;
    for (let r = 0; r < basic.length; r++) if (rowCount[r] === 1 && stepOfRow[r] < 0) queue[queued++] = r;
    for (let next = 0; next < queued; next++) {
      const r = queue[next];
      if (rowCount[r] !== 1) continue;
      let slot = rowStart[r];
      while (stepOfColumn[remainders.index[slot]] >= 0) slot++;
      const c = remainders.index[slot];
      const pivot = remainders.value[slot];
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
