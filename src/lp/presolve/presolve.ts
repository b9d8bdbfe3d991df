/**
 * Makes a scaled minimization smaller before its first solve. All that comes back from the smaller program is a basis,
 * from which the simplex method goes on with the whole one. So duals, ranges and warm starts are those of the whole
 * program, and a reduction that rounding has spoilt costs some pivots but cannot change the answer.
 */
import { floats, integers } from '../factor/arrays';
import type { Basis, Program, SparseMatrix } from '../program';
import { reduceColumn } from './column-reductions';
import { reduceRow } from './row-reductions';
import { type DualBasis, ShrinkingProgram, Standing } from './shrinking-program';

/** Later passes find too little to pay for themselves. */
const MOST_PASSES = 20;
/** A program that keeps more than these shares of both its rows and its columns is solved as it stands. */
const MOST_ROWS_KEPT = 0.9;
const MOST_COLUMNS_KEPT = 0.5;

interface Presolved {
  readonly program: Program;
  /** A basis of the whole program from one of the smaller, with its reduced costs and then its row duals. */
  restore(basis: Basis, duals: Float64Array): Basis;
}

export function presolve(whole: Program): Presolved | undefined {
  const program = new ShrinkingProgram(whole);
  const { rowStanding, columnStanding, columns } = program;
  for (let pass = 0, before = -1; pass < MOST_PASSES && program.removed > before; pass++) {
    before = program.removed;
    visitChanged(program, rowStanding, reduceRow);
    visitChanged(program, columnStanding, reduceColumn);
  }
  const variables = columns + rowStanding.length;
  const keptColumns = kept(columnStanding);
  const keptRows = kept(rowStanding);
  const rowsKept = keptRows.length / rowStanding.length;
  if (rowsKept > MOST_ROWS_KEPT && keptColumns.length > MOST_COLUMNS_KEPT * columns) return undefined;
  return {
    program: remainder(program, keptRows, keptColumns),
    restore(basis, duals) {
      const restored: DualBasis = { status: new Uint8Array(variables), dual: floats(variables) };
      for (let k = 0; k < keptColumns.length; k++) {
        restored.status[keptColumns[k]] = basis.columns[k];
        restored.dual[keptColumns[k]] = duals[k];
      }
      for (let k = 0; k < keptRows.length; k++) {
        restored.status[columns + keptRows[k]] = basis.rows[k];
        restored.dual[columns + keptRows[k]] = duals[keptColumns.length + k];
      }
      for (let step = program.undoSteps.length - 1; step >= 0; step--) program.undoSteps[step](restored);
      return { columns: restored.status.subarray(0, columns), rows: restored.status.subarray(columns) };
    },
  };
}

function visitChanged(program: ShrinkingProgram, standing: Int8Array, reduce: typeof reduceRow): void {
  for (let k = 0; k < standing.length; k++) {
    if (standing[k] !== Standing.Changed) continue;
    standing[k] = Standing.Unchanged;
    reduce(program, k);
  }
}

function kept(standing: Int8Array): number[] {
  const indices: number[] = [];
  for (let k = 0; k < standing.length; k++) if (standing[k] !== Standing.Removed) indices.push(k);
  return indices;
}

function remainder(program: ShrinkingProgram, keptRows: number[], keptColumns: number[]): Program {
  const { rows, columns } = program.matrix;
  const newRow = integers(program.rowLower.length);
  for (let k = 0; k < keptRows.length; k++) newRow[keptRows[k]] = k;
  const start = integers(keptColumns.length + 1);
  for (let k = 0; k < keptColumns.length; k++) start[k + 1] = start[k] + columns.length[keptColumns[k]];
  const row = integers(start[keptColumns.length]);
  const value = floats(row.length);
  let slot = 0;
  for (const j of keptColumns) {
    for (let entry = columns.first[j]; entry >= 0; entry = columns.next[entry]) {
      row[slot] = newRow[rows.of[entry]];
      value[slot++] = program.matrix.value[entry];
    }
  }
  return restricted(program, keptColumns, keptRows, { start, row, value });
}

/** The minimization with these of the columns and rows, whose entries `matrix` holds. */
export function restricted(
  numbers: Pick<Program, 'cost' | 'rowLower' | 'rowUpper' | 'columnLower' | 'columnUpper'>,
  columns: readonly number[],
  rows: readonly number[],
  matrix: SparseMatrix,
): Program {
  return {
    sense: 'min',
    cost: pick(numbers.cost, columns),
    offset: 0,
    matrix,
    rowLower: pick(numbers.rowLower, rows),
    rowUpper: pick(numbers.rowUpper, rows),
    columnLower: pick(numbers.columnLower, columns),
    columnUpper: pick(numbers.columnUpper, columns),
  };
}

function pick(values: Float64Array, indices: readonly number[]): Float64Array {
  const picked = floats(indices.length);
  for (let k = 0; k < indices.length; k++) picked[k] = values[indices[k]];
  return picked;
}
