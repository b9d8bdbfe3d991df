/** Dates, and their years, months and days. */
import type { Context } from '../context';
import { toWhole } from '../values/coercion';
import { dateOfSerial, dateSerial } from '../values/number-text';
import { NUMBER_ERROR, unsupported, type Outcome } from '../values/scalar';
import { define, type Definition, type Definitions } from './definition';

/** Excel counts a 29 February 1900, so its earlier days are one off. Day 0, as of a blank, is in January 1900. */
const FIRST_OF_MARCH_1900 = 61;

const isBeforeMarch1900 = ({ conventions }: Context, serial: number): boolean =>
  !conventions.date1904 && serial < FIRST_OF_MARCH_1900;

function partsOf(context: Context, value: Outcome): [year: number, month: number, day: number] {
  const serial = toWhole(context, value);
  if (serial < 0) throw NUMBER_ERROR;
  if (isBeforeMarch1900(context, serial)) return serial <= 31 ? [1900, 1, serial] : [1900, 2, serial - 31];
  const date = dateOfSerial(context.conventions, serial);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

function serialOf(context: Context, year: number, month: number, day: number): number {
  const first = dateSerial(context.conventions, year, month, 1);
  const serial = first - Number(isBeforeMarch1900(context, first)) + day - 1;
  if (!(serial >= 0) || year > 9999) throw NUMBER_ERROR;
  return serial;
}

/** 0 for a Monday. */
export const weekdayOf = ({ conventions }: Context, day: number): number =>
  (((day + (conventions.date1904 ? 4 : 5)) % 7) + 7) % 7;

const part = (position: number): Definition =>
  define('value', (context, date: Outcome) => partsOf(context, date)[position]);

const monthsLater = (keepsDay: boolean): Definition =>
  define('value value', (context, date: Outcome, months: Outcome) => {
    const [year, month, day] = partsOf(context, date);
    const later = month + toWhole(context, months);
    return Math.min(serialOf(context, year, later + 1, 0), keepsDay ? serialOf(context, year, later, day) : Infinity);
  });

export const DATES: Definitions = {
  DATE: define('value value value', (context, ...values: Outcome[]) => {
    const [year, month, day] = values.map((value) => toWhole(context, value));
    return year < 0 ? NUMBER_ERROR : serialOf(context, year < 1900 ? year + 1900 : year, month, day);
  }),
  YEAR: part(0),
  MONTH: part(1),
  DAY: part(2),
  EDATE: monthsLater(true),
  EOMONTH: monthsLater(false),
  WEEKDAY: define('value value?', (context, date: Outcome, kind: Outcome = 1) => {
    const [serial, type] = [toWhole(context, date), toWhole(context, kind)];
    if (type > 3) throw unsupported(`calls WEEKDAY with type ${type}`, 'Use type 1, 2 or 3.');
    if (serial < 0 || type < 1) return NUMBER_ERROR;
    return weekdayOf(context, type === 1 ? serial + 1 : serial) + (type === 3 ? 0 : 1);
  }),
};
