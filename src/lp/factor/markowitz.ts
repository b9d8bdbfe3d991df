/**
 * Gaussian elimination on what the singletons leave. Among a few of the shortest rows and columns, each step takes the
 * pivot with the least (row count − 1)(column count − 1) that is at least `threshold` times the largest entry of its
 * column (Markowitz, 1957; Suhl and Suhl, 1990). A column with nothing usable left gets no pivot.
 */
import type { SparseMatrix } from '../program';
import { SINGULAR, TINY } from '../tolerances';
import { floats, integers } from './arrays';
import { CountLists } from './count-lists';
import type { Elimination } from './elimination';
import type { Singletons } from './singletons';
import { VectorPool } from './vector-pool';

/** Looking at more rows and columns than this costs more time than the fill it saves. */
const SEARCH_LIMIT = 4;
const ROOM_FOR_FILL = 4;

export class Markowitz {
  /** The entries visited by the last elimination. */
  work = 0;
  private readonly columns: VectorPool;
  /** Only the pattern is kept by rows. */
  private readonly rows: VectorPool;
  private readonly columnLists: CountLists;
  private readonly rowLists: CountLists;
  private readonly columnLargest: Float64Array;
  private readonly multiplier: Float64Array;
  private readonly visited: Int32Array;
  private visit = 0;
  private pivotRow = 0;
  private pivotColumn = 0;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly basic: Int32Array,
    private readonly record: Elimination,
  ) {
    const size = basic.length;
    this.columns = new VectorPool(size);
    this.rows = new VectorPool(size);
    this.columnLists = new CountLists(size);
    this.rowLists = new CountLists(size);
    this.columnLargest = floats(size);
    this.multiplier = floats(size);
    this.visited = integers(size);
  }

  eliminate(counts: Singletons, threshold: number): void {
    this.load(counts);
    while (this.choosePivot(threshold)) this.pivot(this.pivotRow, this.pivotColumn);
  }

  private load({ rowCount, columnCount }: Singletons): void {
    const { basic, rows, columns, record } = this;
    const { start, row, value } = this.matrix;
    this.work = this.visit = rows.size = columns.size = 0;
    this.visited.fill(0);
    this.rowLists.first.fill(-1);
    this.columnLists.first.fill(-1);
    for (let r = 0; r < basic.length; r++) {
      if (record.stepOfRow[r] >= 0) continue;
      rows.open(r, rowCount[r] + ROOM_FOR_FILL);
      this.rowLists.insert(r, rowCount[r]);
    }
    for (let c = 0; c < basic.length; c++) {
      if (record.stepOfColumn[c] >= 0) continue;
      columns.open(c, columnCount[c] + ROOM_FOR_FILL);
      let largest = 0;
      for (let k = start[basic[c]], end = start[basic[c] + 1]; k < end; k++) {
        if (record.stepOfRow[row[k]] >= 0 || value[k] === 0) continue;
        columns.push(c, row[k], value[k]);
        rows.push(row[k], c, 0);
        if (Math.abs(value[k]) > largest) largest = Math.abs(value[k]);
      }
      this.columnLargest[c] = largest;
      this.columnLists.insert(c, columnCount[c]);
    }
  }

  private choosePivot(threshold: number): boolean {
    const { rows, columns, columnLists, rowLists, columnLargest } = this;
    const remaining = this.basic.length - this.record.steps;
    let least = Infinity;
    let searched = 0;
    for (let count = 1; count <= remaining; count++) {
      for (let c = columnLists.first[count]; c >= 0; c = columnLists.next[c]) {
        const floor = Math.max(threshold * columnLargest[c], SINGULAR);
        for (let slot = columns.start[c], end = columns.end[c]; slot < end; slot++) {
          const fill = (count - 1) * (rows.length(columns.index[slot]) - 1);
          if (fill >= least || Math.abs(columns.value[slot]) < floor) continue;
          least = fill;
          this.pivotRow = columns.index[slot];
          this.pivotColumn = c;
        }
        if (least <= (count - 1) * (count - 1) || (least < Infinity && ++searched >= SEARCH_LIMIT)) return true;
      }
      for (let r = rowLists.first[count]; r >= 0; r = rowLists.next[r]) {
        for (let slot = rows.start[r], end = rows.end[r]; slot < end; slot++) {
          const c = rows.index[slot];
          const fill = (count - 1) * (columns.length(c) - 1);
          if (fill >= least) continue;
          const size = Math.abs(columns.value[columns.find(c, r)]);
          if (size < threshold * columnLargest[c] || size < SINGULAR) continue;
          least = fill;
          this.pivotRow = r;
          this.pivotColumn = c;
        }
        if (least <= count * (count - 1) || (least < Infinity && ++searched >= SEARCH_LIMIT)) return true;
      }
    }
    return least < Infinity;
  }

  private pivot(r: number, c: number): void {
    const { rows, columns, rowLists, columnLists, record, multiplier } = this;
    const { multipliers, remainders } = record;
    const pivotSlot = columns.find(c, r);
    const pivot = columns.value[pivotSlot];
    columns.removeSlot(c, pivotSlot);
    rows.remove(r, c);
    columnLists.remove(c);
    rowLists.remove(r);
    const step = record.begin(r, c, pivot, columns.length(c), rows.length(r));
    for (let slot = columns.start[c], end = columns.end[c]; slot < end; slot++) {
      const i = columns.index[slot];
      multiplier[i] = columns.value[slot] / pivot;
      multipliers.push(step, i, multiplier[i]);
      rows.remove(i, c);
    }
    for (let slot = rows.start[r], end = rows.end[r]; slot < end; slot++) {
      const j = rows.index[slot];
      const found = columns.find(j, r);
      const factor = columns.value[found];
      columns.removeSlot(j, found);
      remainders.push(step, j, factor);
      this.subtractPivotColumn(j, factor, step);
      columnLists.remove(j);
      columnLists.insert(j, columns.length(j));
    }
    for (let slot = multipliers.start[step], end = multipliers.end[step]; slot < end; slot++) {
      const i = multipliers.index[slot];
      multiplier[i] = 0;
      rowLists.remove(i);
      rowLists.insert(i, rows.length(i));
    }
  }

  private subtractPivotColumn(j: number, factor: number, step: number): void {
    const { rows, columns, multiplier, visited } = this;
    const { multipliers } = this.record;
    const { index, value } = columns;
    const visit = ++this.visit;
    const tiny = TINY;
    let largest = 0;
    for (let slot = columns.end[j] - 1, start = columns.start[j]; slot >= start; slot--) {
      const i = index[slot];
      const size = Math.abs((value[slot] -= factor * multiplier[i]));
      visited[i] = visit;
      if (size > largest) largest = size;
      if (size < tiny) {
        columns.removeSlot(j, slot);
        rows.remove(i, j);
      }
    }
    for (let slot = multipliers.start[step], end = multipliers.end[step]; slot < end; slot++) {
      const i = multipliers.index[slot];
      if (visited[i] === visit) continue;
      const fill = -factor * multiplier[i];
      if (Math.abs(fill) < tiny) continue;
      if (Math.abs(fill) > largest) largest = Math.abs(fill);
      columns.append(j, i, fill);
      rows.append(i, j, 0);
    }
    this.columnLargest[j] = largest;
    this.work += columns.length(j);
  }
}
