/** What follows from whole numbers alone: sums that move in steps, and columns that are whole without being told. */
import type { Row } from '../row-form';
import { slackOf } from './domain';
import { SUM_NOISE } from './tolerances';

/** Planners type whole numbers, cents, and shares of an hour or a week. */
const DENOMINATORS = [1, 100, 5040, 1e4, 1e6];
/** Beyond this a product is whole to within its rounding whatever the number was. */
const LARGEST_NUMERATOR = 1e12;

const isWhole = (value: number): boolean =>
  Math.abs(value) < LARGEST_NUMERATOR && Math.abs(value - Math.round(value)) <= 4 * Number.EPSILON * Math.abs(value);

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** The largest number of which all values are whole multiples, or 0 if none is found. */
export function commonStep(values: readonly number[]): number {
  const denominator = DENOMINATORS.find((factor) => values.every((value) => isWhole(value * factor)));
  if (!denominator) return 0;
  return (
    values.reduce((step, value) => greatestDivisor(step, Math.round(Math.abs(value) * denominator)), 0) / denominator
  );
}

/** Gives a row of whole numbers whole entries without a common divisor, and rounds its limits inward. */
export function roundRow(row: Row, integer: Uint8Array): void {
  const step = row.columns.every((column) => integer[column]) ? commonStep(row.values) : 0;
  if (step === 0) return;
  const slack = slackOf(row);
  row.values.forEach((value, at) => (row.values[at] = Math.round(value / step)));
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
    const continuous = row.columns.filter((column) => !integer[column]);
    const entry = row.values[row.columns.indexOf(continuous[0])];
    const whole =
      continuous.length === 1 && [row.lower, row.upper, ...row.values].every((value) => wholeLimit(value / entry));
    if (!whole) for (const column of continuous) onlyWholeLimits[column] = 0;
    else if (row.lower === row.upper) integer[continuous[0]] = 1;
  }
  onlyWholeLimits.forEach((whole, column) => (integer[column] |= whole));
}
