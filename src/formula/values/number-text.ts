/** Excel's conversions between numbers and text. */
import { cellAddress, type CellPosition } from '../address';
import type { Outline } from '../snapshot';
import { Refusal } from './scalar';

/** What the user's settings say about numbers and dates. */
export type Conventions = Pick<Outline, 'separators' | 'date1904'>;

const DAY_MILLISECONDS = 86_400_000;

/** Day 0 of Excel's calendar, as seen from dates after February 1900. */
const epoch = ({ date1904 }: Conventions): number => (date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30));

export const dateSerial = (conventions: Conventions, year: number, month: number, day: number): number =>
  (Date.UTC(year, month - 1, day) - epoch(conventions)) / DAY_MILLISECONDS;

export const dateOfSerial = (conventions: Conventions, serial: number): Date =>
  new Date(epoch(conventions) + serial * DAY_MILLISECONDS);

export function numberToText(number: number, { separators }: Conventions): string {
  const rounded = Number(number.toPrecision(15));
  const size = Math.abs(rounded);
  const text = size !== 0 && size < 1e-6 && size >= 1e-9 ? rounded.toFixed(18).replace(/0+$/, '') : String(rounded);
  return text.replace('e', 'E').replace('.', separators?.decimal ?? '.');
}

const NUMBER = /^(\(?)([-+]?) *[$€£¥]? *([-+]?)([.,]?\d[\d.,'\u00a0\u202f ]*?)(e[-+]?\d+)? *(%|[$€£¥])?(\)?)$/i;
const ISO_DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/;
export const LOCAL_DATE = /^\d{1,4}([/.-])\d\d?\1\d{1,4}( |$)|^\d+:\d\d(:\d\d)?( ?[ap]m)?$/i;

const ambiguous = (text: string, cell?: CellPosition): Refusal =>
  new Refusal(
    'ambiguous-number',
    `uses the text "${text}"${cell ? ` in ${cellAddress(cell)}` : ''}, whose value depends on the regional settings`,
    'Enter it as a number, or a date with DATE.',
    cell,
  );

function digitsToNumber(digits: string, decimal: string, thousands: string): number | undefined {
  const [whole, fraction = '', extra] = digits.split(decimal);
  const groups = whole.split(/\s/.test(thousands) ? /\s/ : thousands);
  const grouped = groups.every((group, index) => (index === 0 ? /^\d*$/ : /^\d{3}$/).test(group));
  return grouped && extra === undefined && /^\d*$/.test(fraction)
    ? Number(`0${groups.join('')}.${fraction}`)
    : undefined;
}

/**
 * The number that arithmetic makes of a text, if any. Without a locale a point is the decimal sign, and a text whose
 * reading is in doubt is refused.
 */
export function textToNumber(text: string, conventions: Conventions, cell?: CellPosition): number | undefined {
  const { separators } = conventions;
  const trimmed = text.replace(/^ +| +$/g, '');
  const date = ISO_DATE.exec(trimmed);
  if (date) return dateSerial(conventions, Number(date[1]), Number(date[2]), Number(date[3]));
  if (LOCAL_DATE.test(trimmed)) throw ambiguous(text, cell);
  const match = NUMBER.exec(trimmed);
  if (!match) return undefined;
  const [, open, outerSign, innerSign, digits, exponent = '', unit, close] = match;
  if (open.length !== close.length || (open + outerSign + innerSign).length > 1) return undefined;
  if (!separators && /^[1-9]\d{0,2},\d{3}$/.test(digits) && !/[$£]/.test(text)) throw ambiguous(text, cell);
  const size = digitsToNumber(digits, separators?.decimal ?? '.', separators?.thousands ?? ',');
  if (size === undefined) return undefined;
  const scaled = (exponent ? Number(`${size}${exponent}`) : size) / (unit === '%' ? 100 : 1);
  if (!Number.isFinite(scaled)) return undefined;
  return open || outerSign === '-' || innerSign === '-' ? 0 - scaled : scaled;
}

/** The pattern of a currency that is typed beside an amount. */
export const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|INR|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|kr\.?|zł|Kč|Rs\.?|Fr\.?)`;
