import { floats, integers } from './arrays';
import { VectorPool } from './vector-pool';

/** The record of Gaussian elimination on a square matrix, one pivot a step. */
export class Elimination {
  steps = 0;
  /** The first so many steps have no other entry in their columns, so no other step of U x = b depends on them. */
  leaves = 0;
  readonly pivotRow: Int32Array;
  readonly pivotColumn: Int32Array;
  readonly pivotValue: Float64Array;
  /** −1 for a row or column that has had no pivot yet. */
  readonly stepOfRow: Int32Array;
  readonly stepOfColumn: Int32Array;
  /** By step: the pivot column below the pivot, divided by it. These are the columns of L. */
  readonly multipliers: VectorPool;
  /** By step: the pivot row without the pivot. These are the rows of U. */
  readonly remainders: VectorPool;

  /** `capacity` leaves room for the steps that updates add later. */
  constructor(size: number, capacity: number) {
    this.pivotRow = integers(capacity);
    this.pivotColumn = integers(size);
    this.pivotValue = floats(size);
    this.stepOfRow = integers(size);
    this.stepOfColumn = integers(size);
    this.multipliers = new VectorPool(size);
    this.remainders = new VectorPool(capacity);
  }

  reset(): void {
    this.steps = this.multipliers.size = this.remainders.size = 0;
    this.multipliers.start.fill(0);
    this.multipliers.end.fill(0);
    this.stepOfRow.fill(-1);
    this.stepOfColumn.fill(-1);
  }

  /** Records a pivot and returns its step, whose vectors the caller then fills. */
  begin(row: number, column: number, value: number, multipliers: number, remainders: number): number {
    const step = this.pivotOn(row, column, value);
    this.multipliers.open(step, multipliers);
    this.remainders.open(step, remainders);
    return step;
  }

  /** The same for a step without multipliers, whose remainder is in the pool already. */
  pivotOn(row: number, column: number, value: number): number {
    const step = this.steps++;
    this.pivotRow[step] = row;
    this.pivotColumn[step] = column;
    this.pivotValue[step] = value;
    this.stepOfRow[row] = this.stepOfColumn[column] = step;
    return step;
  }
}
