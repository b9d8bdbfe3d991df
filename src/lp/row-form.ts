/** The rows of a program as a plain list, for the methods that read, drop and add whole rows. */
import type { Program, SparseMatrix } from './program';

/** lower ≤ Σ values · x[columns] ≤ upper, with no zero among the values. */
export interface Row {
  readonly columns: number[];
  readonly values: number[];
  lower: number;
  upper: number;
}

export function forEachEntry(
  { start, row, value }: SparseMatrix,
  visit: (row: number, column: number, value: number, entry: number) => void,
): void {
  for (let column = 0; column + 1 < start.length; column++) {
    for (let entry = start[column]; entry < start[column + 1]; entry++) visit(row[entry], column, value[entry], entry);
  }
}

export function rowsOf({ matrix, rowLower, rowUpper }: Program): Row[] {
  const rows = Array.from(rowLower, (lower, row): Row => ({ columns: [], values: [], lower, upper: rowUpper[row] }));
  forEachEntry(matrix, (row, column, value) => {
    if (value === 0) return;
    rows[row].columns.push(column);
    rows[row].values.push(value);
  });
  return rows;
}

export function matrixOf(rows: readonly Pick<Row, 'columns' | 'values'>[], columnCount: number): SparseMatrix {
  const start = new Int32Array(columnCount + 1);
  for (const { columns } of rows) for (const column of columns) start[column + 1]++;
  for (let column = 0; column < columnCount; column++) start[column + 1] += start[column];
  const next = start.slice();
  const row = new Int32Array(start[columnCount]);
  const value = new Float64Array(start[columnCount]);
  rows.forEach(({ columns, values }, index) => {
    columns.forEach((column, at) => {
      row[next[column]] = index;
      value[next[column]++] = values[at];
    });
  });
  return { start, row, value };
}

/** The same columns and objective under other rows. */
export function withRows(program: Omit<Program, 'matrix' | 'rowLower' | 'rowUpper'>, rows: readonly Row[]): Program {
  return {
    ...program,
    matrix: matrixOf(rows, program.cost.length),
    rowLower: Float64Array.from(rows, (row) => row.lower),
    rowUpper: Float64Array.from(rows, (row) => row.upper),
  };
}

export function rowValue({ columns, values }: Row, x: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < columns.length; at++) sum += values[at] * x[columns[at]];
  return sum;
}
