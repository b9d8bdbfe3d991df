/**
 * The matrix [A −I] of the simplex method, scaled. Row i has a logical variable that equals its value, so every
 * constraint reads "= 0" and all limits are bounds. An empty column comes last.
 */
import { bytes, floats, integers } from '../factor/arrays';
import type { SparseVector } from '../factor/sparse-vector';
import type { SparseMatrix } from '../program';
import { RowCopy } from './row-copy';

export class ScaledMatrix implements SparseMatrix {
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly value: Float64Array;
  /** A variable's true value is its unit times its scaled value. */
  readonly unit: Float64Array;
  /** 1 for a variable that is nonbasic and not fixed. */
  readonly movable: Int8Array;
  private rowCopy: RowCopy | undefined = undefined;
  private readonly columns: number;

  constructor(
    private readonly source: SparseMatrix,
    private readonly rows: number,
  ) {
    const columns = (this.columns = source.start.length - 1);
    const given = source.start[columns];
    const entries = given + rows;
    const start = (this.start = integers(columns + rows + 2).fill(entries, -1));
    const row = (this.row = integers(entries));
    this.value = floats(entries).fill(-1, given);
    start.set(source.start);
    row.set(source.row);
    for (let i = 0; i < rows; i++) {
      row[given + i] = i;
      start[columns + i + 1] = given + i + 1;
    }
    this.unit = floats(columns + rows);
    this.movable = bytes(columns + rows);
  }

  /** Made when first needed, which after presolve or from a given basis is often never. */
  get byRows(): RowCopy {
    return (this.rowCopy ??= new RowCopy(this, this.rows, this.movable));
  }

  /** Reads all entries from the source again, in these units. */
  rescale(unit: Float64Array): void {
    const { start, row, value, columns } = this;
    const given = this.source.value;
    this.unit.set(unit);
    for (let j = 0, k = 0; j < columns; j++) {
      const columnUnit = unit[j];
      for (const end = start[j + 1]; k < end; k++) value[k] = (given[k] * columnUnit) / unit[columns + row[k]];
    }
    for (let k = 0; this.rowCopy && k < value.length; k++) this.rowCopy.reload(k);
  }

  columnOf(entry: number): number {
    const { start } = this;
    let low = 0;
    for (let high = this.columns; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (start[middle] <= entry) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Reads one entry of this column from the source again. */
  reload(entry: number, column: number): void {
    this.value[entry] = (this.source.value[entry] * this.unit[column]) / this.unit[this.columns + this.row[entry]];
    this.rowCopy?.reload(entry);
  }

  setMovable(variable: number, movable: boolean): void {
    if ((this.movable[variable] === 1) === movable) return;
    this.movable[variable] = movable ? 1 : 0;
    this.rowCopy?.move(variable, movable);
  }

  addColumn(variable: number, factor: number, to: SparseVector): void {
    const { row, value } = this;
    for (let k = this.start[variable], end = this.start[variable + 1]; k < end; k++) to.add(row[k], factor * value[k]);
  }

  /** Takes the product of each column with y, given by row, from that column's element of `from`. */
  subtractProducts(from: Float64Array, y: Float64Array): void {
    if (this.rowCopy) return this.rowCopy.subtractProducts(from, y);
    const { start, row, value } = this;
    for (let j = 0, k = 0; j < from.length; j++) {
      let sum = 0;
      for (const end = start[j + 1]; k < end; k++) sum += value[k] * y[row[k]];
      from[j] -= sum;
    }
  }
}
