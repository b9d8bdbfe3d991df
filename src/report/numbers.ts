/** Numbers as they are read in sentences and tables, and the Excel formats that show them likewise. */
import {
  clockText,
  decimalsOf,
  excelFormat,
  isClockFormat,
  notationOf,
  ROUNDING_OF_RATES,
  type Notation,
} from './cell-format';
import type { Chart } from './report';

const SIGNIFICANT_DIGITS = 6;
const RATE_DIGITS = 4;
/** A double holds no more. */
const MOST_DIGITS = 15;
/** Smaller numbers are what rounding leaves of a zero. */
const ZERO = 1e-12;
/** In a cell whose format has a few decimals, so is anything within the solver's tolerance. */
const SOLVER_ZERO = 1e-9;
/** Outside these sizes, plain digits are too many to count. */
const SMALLEST_PLAIN = 1e-6;
const LARGEST_PLAIN = 1e15;
/** A number that is to be typed in keeps about four digits. */
const ROUNDING_TO_TYPE = 2e-4;
const SMALLEST_PERCENT = 0.0001;
/** Beside the largest number of a column, anything this much smaller is rounding, not a number to be shown. */
const NEGLIGIBLE_SHARE = 1e-9;

/** Whole units from 100,000, cents from 1,000, and six digits below; `extra` digits more on request. */
function decimalsFor(size: number, extra = 0): number {
  const wholeDigits = Math.floor(Math.log10(size)) + 1;
  return Math.max(wholeDigits === 5 ? 2 : SIGNIFICANT_DIGITS - wholeDigits, 0) + extra;
}

const grouped = (whole: string): string => whole.replace(/\B(?=(\d{3})+$)/g, ',');

function inNotation(value: number, notation: Notation, extra: number, rounding?: number): string {
  const digits = (Math.abs(value) * notation.scale).toFixed(
    decimalsOf(value, notation, SMALLEST_PLAIN, rounding) + extra,
  );
  const [whole, fraction] = digits.split('.');
  const sign = value < 0 && Number(digits) > 0 ? '-' : '';
  return `${sign}${notation.before}${grouped(whole)}${fraction ? `.${fraction}` : ''}${notation.after}`;
}

function written(value: number, extra: number, format?: string, rounding?: number): string {
  const size = Math.abs(value);
  const notation = size < LARGEST_PLAIN && (size < SOLVER_ZERO || size > SMALLEST_PLAIN) && notationOf(format);
  if (notation) return inNotation(value, notation, extra, rounding);
  if (extra === 0 && Number.isFinite(size) && isClockFormat(format)) return clockText(value);
  if (size < ZERO) return '0';
  if (!Number.isFinite(size)) return Number.isNaN(size) ? 'unknown' : 'no limit';
  if (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN) {
    return value.toExponential(SIGNIFICANT_DIGITS - 1 + extra).replace(/\.?0*e\+?/, 'e');
  }
  // A large number with a fraction is usually money, and gets both its decimals.
  const places = decimalsFor(size, extra);
  const [whole, decimals = ''] = size.toFixed(size >= 1000 && places === 1 ? 2 : places).split('.');
  const needed = decimals.replace(/0+$/, '');
  const fraction = needed && `.${size >= 1000 ? needed.padEnd(2, '0') : needed}`;
  return (value < 0 ? '-' : '') + grouped(whole) + fraction;
}

/** `1,022,380`, `8,502.50`, `792.986`, `0.000125`; with a cell's format also `$8,503` or `4.7%`. */
export function formatNumber(value: number, format?: string): string {
  return written(value, 0, format);
}

/** For a figure that is only a guide. One with a format is left to that, which would show the lost digits as zeros. */
export function roughly(value: number, format?: string): number {
  if (notationOf(format)) return value;
  return Math.abs(value) < 100 ? Number(value.toPrecision(3)) : Math.round(value);
}

/** A change of a cell for each unit of something else, with the digits that it takes to calculate with it. */
export function formatRate(value: number, format?: string): string {
  return notationOf(format)
    ? written(value, 0, format, ROUNDING_OF_RATES)
    : written(Math.abs(value) < 1000 ? Number(value.toPrecision(RATE_DIGITS)) : Math.round(value), 0);
}

/** A number for the reader to type in. The cell's format may show $7 for 7.2, but here it is $7.20. */
export const formatToType = (value: number, format?: string): string => written(value, 0, format, ROUNDING_TO_TYPE);

/** Two numbers, with as many digits as it takes to tell them apart. */
export function formatPair(first: number, second: number, format?: string): [string, string] {
  const areSame = Math.abs(first - second) <= NEGLIGIBLE_SHARE * Math.abs(first);
  if (areSame && format) return [formatNumber(first, format), formatNumber(first, format)];
  for (let extra = 0; extra <= MOST_DIGITS - SIGNIFICANT_DIGITS; extra++) {
    const pair: [string, string] = [written(first, extra, format), written(second, extra, format)];
    if (pair[0] !== pair[1]) return pair;
  }
  return [formatNumber(first, format), formatNumber(second, format)];
}

/** With its sign: `+209,170`. */
export function formatChange(value: number, format?: string): string {
  return (value >= ZERO ? '+' : '') + formatNumber(value, format);
}

/** A fraction as a signed percentage: `+20.5%`. A small one keeps a digit, so that it does not read as none. */
export function formatPercent(fraction: number): string {
  const percent = fraction * 100;
  const size = Math.abs(percent);
  if (size > 0 && size < SMALLEST_PERCENT) return `under ${SMALLEST_PERCENT}%`;
  if (size >= 0.1 && size < 100) return `${percent > 0 ? '+' : ''}${percent.toFixed(1)}%`;
  return `${formatChange(size < 0.1 ? Number(percent.toPrecision(1)) : Math.round(percent))}%`;
}

/** A share that is no change, so without a sign. */
export const formatShare = (fraction: number): string => formatPercent(Math.abs(fraction)).replace('+', '');

/** The change as a fraction of the start, where that means something: not from zero, nor across it. */
export function relativeChange(start: number, end: number): number | null {
  return Math.abs(start) < ZERO || start * end < 0 ? null : (end - start) / Math.abs(start);
}

function plain(decimals: number): string {
  return decimals > 0 ? `#,##0.${'0'.repeat(decimals)}` : '#,##0';
}

/** A chart's axis for these values: it starts at a round number just under them, and its ticks can be told apart. */
export function valueAxis(values: readonly number[]): Pick<Chart, 'yFormat' | 'yLowest'> {
  const [lowest, highest] = extremes(values);
  const isFlat = highest - lowest <= Math.abs(highest) * NEGLIGIBLE_SHARE;
  const length = isFlat ? Math.abs(highest) || 1 : highest - lowest;
  if (length < SMALLEST_PLAIN || length >= LARGEST_PLAIN) return { yFormat: 'General' };
  const unit = 10 ** Math.floor(Math.log10(length));
  const yLowest = Number((Math.floor(lowest / unit) * unit).toPrecision(MOST_DIGITS));
  return { yFormat: plain(Math.ceil(1 - Math.log10(length))), ...(!isFlat && { yLowest }) };
}

/** The lowest and the highest. Unlike Math.min, it takes any number of values. */
export function extremes(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/**
 * Chooses Excel formats for a column of numbers. They share their decimals, so that the digits line up, except for a
 * number so small beside the rest that it would lose its leading digits.
 */
export function columnFormat(values: readonly (number | null)[], signed = false): (value: number) => string {
  const largest = values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const negligible = Math.max(Math.min(largest * NEGLIGIBLE_SHARE, SMALLEST_PLAIN), ZERO);
  const needed = (size: number, most: number): number => {
    let decimals = 0;
    while (decimals < most && Math.abs(Number(size.toFixed(decimals)) - size) > size * NEGLIGIBLE_SHARE) decimals++;
    return decimals;
  };
  const most = largest < SMALLEST_PLAIN ? 0 : decimalsFor(largest, largest < 1 ? -2 : largest < 1000 ? -1 : 0);
  let shared = 0;
  for (const value of values) {
    const size = Math.abs(value ?? 0);
    if (shared < most && size > negligible) shared = Math.max(shared, needed(size, most));
  }
  if (shared === 1 && most >= 2 && largest >= 1000) shared = 2;
  return (value) => {
    const size = Math.abs(value);
    // Excel would put a sign before the zero that such a number is shown as.
    if (size <= negligible) return value < 0 ? `${plain(shared)};${plain(shared)}` : plain(shared);
    const threeDigits = decimalsFor(size, 3 - SIGNIFICANT_DIGITS);
    const own = size < 100 && threeDigits > shared ? Math.max(needed(size, threeDigits), shared) : shared;
    const format = size < SMALLEST_PLAIN || size >= LARGEST_PLAIN ? '0.00E+00' : plain(own);
    return signed ? `+${format};-${format};${format}` : format;
  };
}

/** The Excel format that shows a value as its own cell does; nothing where that cell has no format to follow. */
export function ownFormat(
  value: number,
  format: string | undefined,
  { signed = false, isRate = false } = {},
): string | undefined {
  const notation = notationOf(format);
  if (!notation) return !signed && !isRate && value >= 0 && isClockFormat(format) ? '[h]:mm' : undefined;
  const size = Math.abs(value);
  if (size >= LARGEST_PLAIN || (size >= SOLVER_ZERO && size <= SMALLEST_PLAIN)) return undefined;
  const code = excelFormat(
    notation,
    plain(decimalsOf(value, notation, SOLVER_ZERO, isRate ? ROUNDING_OF_RATES : undefined)),
  );
  // Excel would put a sign before the zero that such a number is shown as.
  if (size < SOLVER_ZERO) return value < 0 ? `${code};${code}` : code;
  return signed ? `+${code};-${code};${code}` : code;
}
