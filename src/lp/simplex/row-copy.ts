/**
 * The scaled matrix by rows. The entries of the movable variables (nonbasic and not fixed) are kept at the front of
 * each row, since only they can enter the basis.
 */
import { floats, integers } from '../factor/arrays';
import { type SparseVector, subtractMultiple } from '../factor/sparse-vector';
import type { SparseMatrix } from '../program';

export class RowCopy {
  readonly rowStart: Int32Array;
  readonly movableEnd: Int32Array;
  readonly slotColumn: Int32Array;
  readonly slotValue: Float64Array;
  private readonly slotOfEntry: Int32Array;
  private readonly entryOfSlot: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    rows: number,
    movable: Int8Array,
  ) {
    const { start, row, value } = matrix;
    const rowStart = (this.rowStart = integers(rows + 1));
    const slotColumn = (this.slotColumn = integers(row.length));
    const slotValue = (this.slotValue = floats(row.length));
    const slotOfEntry = (this.slotOfEntry = integers(row.length));
    const entryOfSlot = (this.entryOfSlot = integers(row.length));
    const front = (this.movableEnd = integers(rows));
    const back = integers(rows);
    for (let k = 0; k < row.length; k++) back[row[k]]++;
    for (let i = 0, size = 0; i < rows; i++) {
      front[i] = size;
      rowStart[i + 1] = back[i] = size += back[i];
    }
    for (let j = 0, k = 0; j < movable.length; j++) {
      const isMovable = movable[j] === 1;
      for (const end = start[j + 1]; k < end; k++) {
        const slot = isMovable ? front[row[k]]++ : --back[row[k]];
        slotColumn[slot] = j;
        slotValue[slot] = value[k];
        slotOfEntry[k] = slot;
        entryOfSlot[slot] = k;
      }
    }
  }

  reload(entry: number): void {
    this.slotValue[this.slotOfEntry[entry]] = this.matrix.value[entry];
  }

  subtractProducts(from: Float64Array, y: Float64Array): void {
    const { rowStart, slotColumn, slotValue } = this;
    for (let i = 0, rows = rowStart.length - 1; i < rows; i++) {
      if (y[i] !== 0) subtractMultiple(from, y[i], slotColumn, slotValue, rowStart[i], rowStart[i + 1]);
    }
  }

  /** The same for the movable variables alone. */
  subtractMovableProducts(from: Float64Array, { index, value, count }: SparseVector): void {
    const { rowStart, movableEnd, slotColumn, slotValue } = this;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      subtractMultiple(from, value[i], slotColumn, slotValue, rowStart[i], movableEnd[i]);
    }
  }

  /** For a variable that has just become movable, or ceased to be. */
  move(variable: number, movable: boolean): void {
    const { movableEnd, slotColumn, slotValue, slotOfEntry, entryOfSlot } = this;
    const { start, row, value } = this.matrix;
    for (let k = start[variable], end = start[variable + 1]; k < end; k++) {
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
}
