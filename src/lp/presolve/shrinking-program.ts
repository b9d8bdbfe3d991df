/**
 * A minimization while presolve works on it. Every reduction leaves a step that takes an optimal basis and its duals
 * from after the reduction to before it. A removed row or column keeps its list of entries for that step to read.
 */
import { bytes, floats, integers } from '../factor/arrays';
import { BasisStatus, type Program } from '../program';
import { LinkedMatrix } from './linked-matrix';

/** By variable: the columns, then the rows. */
export interface DualBasis {
  readonly status: Uint8Array;
  /** A column's reduced cost or a row's dual. */
  readonly dual: Float64Array;
}

export const enum Standing {
  Unchanged,
  /** Worth looking at again. */
  Changed,
  Removed,
}

export class ShrinkingProgram {
  readonly columns: number;
  readonly matrix: LinkedMatrix;
  readonly cost: Float64Array;
  readonly columnLower: Float64Array;
  readonly columnUpper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly rowStanding: Int8Array;
  readonly columnStanding: Int8Array;
  readonly undoSteps: ((basis: DualBasis) => void)[] = [];
  removed = 0;

  /** The least and greatest value of each row, as a finite sum and the number of infinite terms left out of it. */
  readonly least: Float64Array;
  readonly greatest: Float64Array;
  readonly leastInfinite: Int32Array;
  readonly greatestInfinite: Int32Array;
  readonly measured: Int8Array;

  constructor(program: Program) {
    const rows = program.rowLower.length;
    this.columns = program.cost.length;
    this.matrix = new LinkedMatrix(program.matrix, rows, this.columns);
    this.cost = program.cost.slice();
    this.columnLower = program.columnLower.slice();
    this.columnUpper = program.columnUpper.slice();
    this.rowLower = program.rowLower.slice();
    this.rowUpper = program.rowUpper.slice();
    this.rowStanding = bytes(rows).fill(Standing.Changed);
    this.columnStanding = bytes(this.columns).fill(Standing.Changed);
    this.least = floats(rows);
    this.greatest = floats(rows);
    this.leastInfinite = integers(rows);
    this.greatestInfinite = integers(rows);
    this.measured = bytes(rows);
  }

  measureRow(i: number): void {
    if (this.measured[i]) return;
    const { rows, columns, value } = this.matrix;
    let least = 0;
    let greatest = 0;
    let leastInfinite = 0;
    let greatestInfinite = 0;
    // With two infinite terms on each side, the row says nothing about any column.
    for (
      let entry = rows.first[i];
      entry >= 0 && (leastInfinite < 2 || greatestInfinite < 2);
      entry = rows.next[entry]
    ) {
      const a = value[entry];
      const j = columns.of[entry];
      const atLower = a * this.columnLower[j];
      const atUpper = a * this.columnUpper[j];
      const low = a > 0 ? atLower : atUpper;
      const high = a > 0 ? atUpper : atLower;
      if (low === -Infinity) leastInfinite++;
      else least += low;
      if (high === Infinity) greatestInfinite++;
      else greatest += high;
    }
    this.leastInfinite[i] = leastInfinite;
    this.greatestInfinite[i] = greatestInfinite;
    this.least[i] = least;
    this.greatest[i] = greatest;
    this.measured[i] = 1;
  }

  rowChanged(i: number): void {
    this.rowStanding[i] = Standing.Changed;
    this.measured[i] = 0;
  }

  shiftRow(i: number, amount: number): void {
    this.rowLower[i] += amount;
    this.rowUpper[i] += amount;
    this.rowChanged(i);
  }

  setColumnBounds(j: number, lower: number, upper: number): void {
    const { rows, columns } = this.matrix;
    this.columnLower[j] = lower;
    this.columnUpper[j] = upper;
    this.columnStanding[j] = Standing.Changed;
    for (let entry = columns.first[j]; entry >= 0; entry = columns.next[entry]) this.rowChanged(rows.of[entry]);
  }

  /** The row comes back basic with a dual of zero, unless a step says otherwise. */
  removeRow(i: number): void {
    const { rows, columns } = this.matrix;
    for (let entry = rows.first[i]; entry >= 0; entry = rows.next[entry]) {
      columns.unlink(entry);
      this.columnStanding[columns.of[entry]] = Standing.Changed;
    }
    this.rowStanding[i] = Standing.Removed;
    this.removed++;
  }

  /** Takes the column out with this value. */
  removeColumn(j: number, at: number): void {
    const { rows, columns, value } = this.matrix;
    for (let entry = columns.first[j]; entry >= 0; entry = columns.next[entry]) {
      rows.unlink(entry);
      this.shiftRow(rows.of[entry], -value[entry] * at);
    }
    this.columnStanding[j] = Standing.Removed;
    this.removed++;
  }

  fixColumn(j: number, side: BasisStatus): void {
    const lower = this.columnLower[j];
    const upper = this.columnUpper[j];
    this.removeColumn(j, side === BasisStatus.AtLower ? lower : upper);
    this.undoSteps.push(({ status, dual }) => {
      const { rows, columns, value } = this.matrix;
      dual[j] = this.cost[j];
      for (let entry = columns.first[j]; entry >= 0; entry = columns.next[entry]) {
        dual[j] -= value[entry] * dual[this.columns + rows.of[entry]];
      }
      status[j] = lower < upper ? side : sideHeldBy(dual[j]);
    });
  }
}

/** The bound on which a fixed variable with this dual rests. */
export const sideHeldBy = (dual: number): BasisStatus => (dual < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower);

/** The side of a row that goes with this side of a column whose entry has this sign, and the other way round. */
export function sideThrough(entry: number, side: BasisStatus): BasisStatus {
  if (entry > 0) return side;
  return side === BasisStatus.AtLower ? BasisStatus.AtUpper : BasisStatus.AtLower;
}
