/**
 * The matrix [A −I] of the simplex method, scaled. Row i has a logical variable that equals its value, so every
 * constraint reads "= 0" and all limits are bounds. An empty column comes last. A second copy by rows keeps the entries
 * of the movable variables (nonbasic and not fixed) at the front of each row, since only they can enter the basis.
 */
import { bytes, floats, integers } from '../factor/arrays';
import type { SparseVector } from '../factor/sparse-vector';
import type { SparseMatrix } from '../program';

export class ScaledMatrix implements SparseMatrix {
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly value: Float64Array;
  /** A variable's true value is its unit times its scaled value. */
  readonly unit: Float64Array;
  readonly movable: Int8Array;
  readonly rowStart: Int32Array;
  readonly movableEnd: Int32Array;
  readonly slotColumn: Int32Array;
  readonly slotValue: Float64Array;
  private readonly slotOfEntry: Int32Array;
  private readonly entryOfSlot: Int32Array;
  private readonly columns: number;

  constructor(
    private readonly source: SparseMatrix,
    rows: number,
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
    this.rowStart = integers(rows + 1);
    this.slotColumn = integers(entries);
    this.slotValue = floats(entries);
    this.slotOfEntry = integers(entries);
    this.entryOfSlot = integers(entries);
    this.movableEnd = integers(rows);
    this.layOutRows();
  }

  /** Reads all entries from the source again, in these units. */
  rescale(unit: Float64Array): void {
    const { start, row, value, columns, slotValue, slotOfEntry } = this;
    const given = this.source.value;
    this.unit.set(unit);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j], end = start[j + 1]; k < end; k++) value[k] = (given[k] * unit[j]) / unit[columns + row[k]];
    }
    for (let k = 0; k < value.length; k++) slotValue[slotOfEntry[k]] = value[k];
  }

  columnOf(entry: number): number {
    return this.slotColumn[this.slotOfEntry[entry]];
  }

  /** Reads one entry from the source again. */
  reload(entry: number): void {
    const factor = this.unit[this.columnOf(entry)] / this.unit[this.columns + this.row[entry]];
    this.value[entry] = this.slotValue[this.slotOfEntry[entry]] = this.source.value[entry] * factor;
  }

  setMovable(variable: number, movable: boolean): void {
    if ((this.movable[variable] === 1) === movable) return;
    this.movable[variable] = movable ? 1 : 0;
    const { row, value, movableEnd, slotColumn, slotValue, slotOfEntry, entryOfSlot } = this;
    for (let k = this.start[variable], end = this.start[variable + 1]; k < end; k++) {
      const from = slotOfEntry[k];
      const to = movable ? movableEnd[row[k]]++ : --movableEnd[row[k]];
      const displaced = entryOfSlot[to];
      slotColumn[from] = slotColumn[to];
      slotValue[from] = slotValue[to];
      entryOfSlot[from] = displaced;
      slotOfEntry[displaced] = from;
      slotColumn[to] = variable;
      slotValue[to] = value[k];
      entryOfSlot[to] = k;
      slotOfEntry[k] = to;
    }
  }

  addColumn(variable: number, factor: number, to: SparseVector): void {
    const { row, value } = this;
    for (let k = this.start[variable], end = this.start[variable + 1]; k < end; k++) to.add(row[k], factor * value[k]);
  }

  private layOutRows(): void {
    const { start, row, rowStart, movableEnd, slotColumn, slotOfEntry, entryOfSlot } = this;
    for (let k = 0; k < row.length; k++) rowStart[row[k] + 1]++;
    for (let i = 0; i < movableEnd.length; i++) movableEnd[i] = rowStart[i + 1] += rowStart[i];
    for (let j = start.length - 3; j >= 0; j--) {
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const slot = --movableEnd[row[k]];
        slotColumn[slot] = j;
        slotOfEntry[k] = slot;
        entryOfSlot[slot] = k;
      }
    }
  }
}
