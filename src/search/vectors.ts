import type { SparseMatrix } from '../lp/index';
import { VANISHED } from './tolerances';

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

export function product({ start, row, value }: SparseMatrix, x: ArrayLike<number>, rows: number): Float64Array {
  const result = new Float64Array(rows);
  for (let j = 0; j + 1 < start.length; j++) {
    if (x[j] !== 0) for (let k = start[j]; k < start[j + 1]; k++) result[row[k]] += value[k] * x[j];
  }
  return result;
}

/** The positions at which a vector is not zero. */
export function support(vector: ArrayLike<number>): number[] {
  const least = VANISHED * largest(vector);
  return Array.from(vector, (_, k) => k).filter((k) => Math.abs(vector[k]) > least);
}
