/** Times of day, and the counting of days and weeks that rotas and schedules use. */
import type { Context } from '../context';
import { toNumber, toText, toWhole } from '../values/coercion';
import { Grid, type Operand } from '../values/grid';
import { dateOfSerial, dateSerial, textToNumber } from '../values/number-text';
import { NUMBER_ERROR, unsupported, VALUE_ERROR, type Outcome } from '../values/scalar';
import { weekdayOf } from './dates';
import { define, type Definition, type Definitions } from './definition';

const SECONDS_PER_DAY = 86_400;
/** TIME takes no larger hour, minute or second. */
const LARGEST_TIME_PART = 32_767;
/** 31 December 9999. */
const LAST_DAY = 2_958_465;
const CLOCK = /^(?:\d{4}-\d\d?-\d\d? +)?(\d{1,4}):(\d\d?)(?::(\d\d?(?:\.\d+)?))? ?(?:([ap])m)?$/i;

function dayOf(context: Context, value: Outcome): number {
  const day = toWhole(context, value);
  if (day < 0 || day > LAST_DAY) throw NUMBER_ERROR;
  return day;
}

/** The part of a day that a text such as 8:30 or 6:15 PM stands for. */
function clockTime(text: string): number | undefined {
  const [, hours, minutes, seconds = '0', half] = CLOCK.exec(text.trim()) ?? [];
  if (hours === undefined || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return ((hour * 3600 + Number(minutes) * 60 + Number(seconds)) % SECONDS_PER_DAY) / SECONDS_PER_DAY;
}

/** Excel rounds to the second first, so that a sum just short of 9:00 is in hour 9. */
const clockPart = (seconds: number, wrapsAt: number): Definition =>
  define('value', (context, value: Outcome) => {
    const time =
      (typeof value === 'string' ? clockTime(value) : undefined) ?? context.algebra.settle(toNumber(context, value));
    return time < 0 ? NUMBER_ERROR : Math.floor(Math.round((time % 1) * SECONDS_PER_DAY) / seconds) % wrapsAt;
  });

function daysIntoYear({ conventions }: Context, day: number): number {
  return day - dateSerial(conventions, dateOfSerial(conventions, day).getUTCFullYear(), 1, 1);
}

/** A week belongs to the year of its Thursday. */
const isoWeek = (context: Context, day: number): number =>
  Math.floor(daysIntoYear(context, day - weekdayOf(context, day) + 3) / 7) + 1;

function workdayTest(context: Context, holidays: Operand | undefined): (day: number) => boolean {
  const free = new Set<number>();
  const [height, width] = holidays instanceof Grid ? [holidays.height, holidays.width] : [1, 1];
  for (let at = 0; at < height * width; at++) {
    const value = holidays instanceof Grid ? holidays.at(Math.floor(at / width), at % width) : holidays;
    if (value !== null && value !== undefined) free.add(dayOf(context, value as Outcome));
  }
  return (day) => weekdayOf(context, day) < 5 && !free.has(day);
}

export const TIMES: Definitions = {
  TIME: define('value value value', (context, ...values: Outcome[]) => {
    const parts = values.map((value) => toWhole(context, value));
    const seconds = parts[0] * 3600 + parts[1] * 60 + parts[2];
    if (seconds < 0 || Math.max(...parts) > LARGEST_TIME_PART) return NUMBER_ERROR;
    return (seconds % SECONDS_PER_DAY) / SECONDS_PER_DAY;
  }),
  HOUR: clockPart(3600, 24),
  MINUTE: clockPart(60, 60),
  SECOND: clockPart(1, 60),
  TIMEVALUE: define('value', (_, value: Outcome) => {
    if (typeof value !== 'string') return VALUE_ERROR;
    const time = clockTime(value);
    if (time !== undefined || !/\d/.test(value)) return time ?? VALUE_ERROR;
    throw unsupported(`calls TIMEVALUE on "${value}"`, 'Write the time like 14:30, or use TIME.');
  }),
  DATEVALUE: define('value', (context, value: Outcome) => {
    const text = toText(context, value).trim();
    if (typeof value !== 'string' || !/\d/.test(text)) return VALUE_ERROR;
    const date = /^\d{4}-\d\d?-\d\d?(?= |$)/.exec(text)?.[0];
    if (date) return textToNumber(date, context.conventions) ?? VALUE_ERROR;
    throw unsupported(`calls DATEVALUE on "${text}"`, 'Write the date like 2025-03-31, or use DATE.');
  }),
  DAYS: define('value value', (context, end: Outcome, start: Outcome) => dayOf(context, end) - dayOf(context, start)),
  ISOWEEKNUM: define('value', (context, date: Outcome) => isoWeek(context, dayOf(context, date))),
  WEEKNUM: define('value value?', (context, date: Outcome, kind: Outcome = 1) => {
    const [day, type] = [dayOf(context, date), toWhole(context, kind)];
    if (type === 21) return isoWeek(context, day);
    const firstWeekday = type === 1 ? 6 : type === 2 ? 0 : type - 11;
    if (firstWeekday < 0 || firstWeekday > 6) return NUMBER_ERROR;
    const passed = daysIntoYear(context, day);
    return Math.floor((passed + weekdayOf(context, day - passed - firstWeekday)) / 7) + 1;
  }),
  NETWORKDAYS: define('value value range?', (context, from: Outcome, to: Outcome, holidays?: Operand) => {
    const [start, end, isWorkday] = [dayOf(context, from), dayOf(context, to), workdayTest(context, holidays)];
    context.algebra.spend(Math.abs(end - start));
    let count = 0;
    for (let day = Math.min(start, end); day <= Math.max(start, end); day++) count += Number(isWorkday(day));
    return start <= end ? count : 0 - count;
  }),
  WORKDAY: define('value value range?', (context, from: Outcome, count: Outcome, holidays?: Operand) => {
    const [days, isWorkday] = [toWhole(context, count), workdayTest(context, holidays)];
    let day = dayOf(context, from);
    for (let left = Math.abs(days); left > 0; left -= Number(isWorkday(day))) {
      context.algebra.spend(1);
      day = dayOf(context, day + Math.sign(days));
    }
    return day;
  }),
};
