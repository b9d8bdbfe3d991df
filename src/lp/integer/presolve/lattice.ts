/** What follows from whole numbers alone: sums that move in steps, and columns that are whole without being told. */
import type { Row } from '../../row-form';
import { SUM_NOISE } from '../tolerances';
import { IMPLIED } from './subproblem';

/** Planners type whole numbers, cents, and shares of an hour or a week. */
const DENOMINATORS = [1, 100, 5040, 1e4, 1e6];
/** Beyond this a product is whole to within its rounding whatever the number was. */
const LARGEST_NUMERATOR = 1e12;

const isWhole = (value: number): boolean =>
  Math.abs(value) < LARGEST_NUMERATOR && Math.abs(value - Math.round(value)) <= 4 * Number.EPSILON * Math.abs(value);

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** The largest number of which all values are whole multiples, or 0 if none is found. */
export function commonStep(values: ArrayLike<number>): number {
  for (const denominator of DENOMINATORS) {
    let step = 0;
    let at = 0;
    for (; at < values.length && isWhole(values[at] * denominator); at++) {
      if (step !== 1) step = greatestDivisor(step, Math.round(Math.abs(values[at]) * denominator));
    }
    if (at === values.length) return step / denominator;
  }
  return 0;
}

/** Gives a row of whole numbers whole entries without a common divisor, and rounds its limits inward. */
export function roundRow(row: Row, integer: Uint8Array, slack: number): void {
  const { columns, values } = row;
  for (let at = 0; at < columns.length; at++) if (!integer[columns[at]]) return;
  const step = commonStep(values);
  if (step === 0) return;
  for (let at = 0; at < values.length; at++) values[at] = Math.round(values[at] / step);
  row.lower = Math.ceil((row.lower - slack - SUM_NOISE * Math.abs(row.lower)) / step);
  row.upper = Math.floor((row.upper + slack + SUM_NOISE * Math.abs(row.upper)) / step);
}

/**
 * Marks the continuous columns that are whole in some optimum of a linear objective: those that an equality ties to
 * whole numbers, and those, such as a latest finish, that only whole numbers can limit.
 */
export function markImpliedIntegers(
  rows: readonly Row[],
  lower: Float64Array,
  upper: Float64Array,
  integer: Uint8Array,
): void {
  const wholeLimit = (limit: number): boolean => !Number.isFinite(limit) || isWhole(limit);
  const onlyWholeLimits = integer.map((_, column) => +(wholeLimit(lower[column]) && wholeLimit(upper[column])));
  for (const row of rows) {
    const { columns, values } = row;
    let count = 0;
    let last = 0;
    for (let at = 0; at < columns.length; at++) {
      if (integer[columns[at]]) continue;
      count++;
      last = at;
    }
    const divisible = (value: number): boolean => wholeLimit(value / values[last]);
    if (count === 1 && divisible(row.lower) && divisible(row.upper) && values.every(divisible)) {
      if (row.lower === row.upper) integer[columns[last]] = IMPLIED;
    } else if (count > 0) for (const column of columns) onlyWholeLimits[column] = 0;
  }
  for (let j = 0; j < integer.length; j++) if (onlyWholeLimits[j]) integer[j] ||= IMPLIED;
}
