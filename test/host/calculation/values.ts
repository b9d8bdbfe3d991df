/** The values of the simulated Excel's evaluator, and Excel's rules for converting them. */
import type { CellError, CellValue } from '../../../src/formula/snapshot';
import { numberIn } from '../document/entry';
import { type Box, boxAt, tabulate } from '../document/grid';
import type { Sheet } from '../document/sheet';

/** Null is a blank cell or an omitted argument. */
export type Scalar = CellValue | null;
export type Matrix = Scalar[][];

export class Reference {
  constructor(
    readonly sheet: Sheet,
    readonly box: Box,
  ) {}
}

export type Value = Scalar | Matrix | Reference;

export const isError = (value: unknown): value is CellError =>
  typeof value === 'object' && value !== null && 'error' in value;

/** An error value travels as an exception until a cell or an element of an array receives it. */
export function fail(error: string): never {
  throw { error };
}

export function caught<T>(compute: () => T): T | CellError {
  try {
    return compute();
  } catch (thrown) {
    if (isError(thrown)) return thrown;
    throw thrown;
  }
}

export function toNumber(value: Scalar): number {
  if (isError(value)) throw value;
  return typeof value === 'string' ? (numberIn(value) ?? fail('#VALUE!')) : Number(value);
}

export function toText(value: Scalar): string {
  if (isError(value)) throw value;
  if (typeof value === 'number') return String(Number(value.toPrecision(15)));
  return typeof value === 'boolean' ? String(value).toUpperCase() : (value ?? '');
}

export const finite = (number: number) => (Number.isFinite(number) ? number : fail('#NUM!'));

/** Numbers come before text, and text before logical values. A blank takes the type of the other side. */
export function compare(a: Scalar, b: Scalar): number {
  if (isError(a)) throw a;
  if (isError(b)) throw b;
  const blankFor = (other: Scalar) => (typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0);
  const [left, right] = [a ?? blankFor(b), b ?? blankFor(a)].map((x) => (typeof x === 'string' ? x.toLowerCase() : x));
  const rank = (x: unknown) => ['number', 'string', 'boolean'].indexOf(typeof x);
  return rank(left) - rank(right) || Number(left > right) - Number(left < right);
}

/** A single row or column is repeated; beyond that an array that is too small gives #N/A. */
export function elementAt(matrix: Matrix, row: number, column: number): Scalar {
  const element = matrix[matrix.length === 1 ? 0 : row]?.[matrix[0].length === 1 ? 0 : column];
  return element === undefined ? { error: '#N/A' } : element;
}

export function broadcast(operands: Matrix[], compute: (...elements: Scalar[]) => Scalar): Matrix {
  const rows = Math.max(1, ...operands.map((matrix) => matrix.length));
  const columns = Math.max(1, ...operands.map((matrix) => matrix[0].length));
  return tabulate(boxAt(0, 0, rows, columns), (row, column) =>
    caught(() => compute(...operands.map((matrix) => elementAt(matrix, row, column)))),
  );
}

export const transposed = (matrix: Matrix): Matrix => matrix[0].map((_, column) => matrix.map((row) => row[column]));
