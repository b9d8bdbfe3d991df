/** The text functions from which keys and criteria are made. */
import type { Context } from '../context';
import { Op, operate } from '../graph/operations';
import { toFlag, toNumber, toText, toWhole } from '../values/coercion';
import { forEachPlace, type Operand } from '../values/grid';
import { toGrid } from '../values/operands';
import { caught, ErrorValue, unsupported, VALUE_ERROR, type Outcome } from '../values/scalar';
import { wildcardPattern } from './criteria';
import { define, type Definition, type Definitions } from './definition';

const LONGEST_TEXT = 32_767;

function withinLength(text: string): string {
  if (text.length > LONGEST_TEXT) throw VALUE_ERROR;
  return text;
}

function textsOf(context: Context, operands: readonly Operand[], skipEmpty: boolean): string[] {
  const texts: string[] = [];
  for (const operand of operands) {
    const grid = toGrid(operand);
    forEachPlace([grid], (row, column, times) => {
      const text = toText(context, grid.at(row, column));
      if (text === '' && skipEmpty) return;
      if (texts.length + times > LONGEST_TEXT) throw VALUE_ERROR;
      for (let copy = 0; copy < times; copy++) texts.push(text);
    });
  }
  return texts;
}

const ofText = (compute: (text: string) => string | number): Definition =>
  define('value', (context, value: Outcome) => compute(toText(context, value)));

function count(context: Context, value: Outcome, least: number): number {
  const number = toWhole(context, value);
  if (number < least) throw VALUE_ERROR;
  return number;
}

const finder = (isLoose: boolean): Definition =>
  define('value value value?', (context, needle: Outcome, haystack: Outcome, start: Outcome = 1) => {
    const [part, text] = [needle, haystack].map((value) => toText(context, value));
    const pattern = isLoose ? wildcardPattern(`${part}*`)! : (rest: string): boolean => rest.startsWith(part);
    for (let position = count(context, start, 1); position <= Math.max(1, text.length); position++) {
      if (pattern(text.slice(position - 1))) return position;
    }
    return VALUE_ERROR;
  });

function substitute(context: Context, whole: Outcome, old: Outcome, replacement: Outcome, instance?: Outcome): string {
  const [text, from, to] = [whole, old, replacement].map((value) => toText(context, value));
  const pieces = from === '' ? [text] : text.split(from);
  if (instance === undefined) return withinLength(pieces.join(to));
  const nth = count(context, instance, 1);
  return nth < pieces.length ? pieces.slice(0, nth).join(from) + to + pieces.slice(nth).join(from) : text;
}

export const TEXT: Definitions = {
  '&': define('value value', (context, a: Outcome, b: Outcome) =>
    withinLength(toText(context, a) + toText(context, b)),
  ),
  CONCATENATE: define('value ... value', (context, ...values: Outcome[]) =>
    withinLength(textsOf(context, values, true).join('')),
  ),
  CONCAT: define('range ... range', (context, ...operands: Operand[]) =>
    withinLength(textsOf(context, operands, true).join('')),
  ),
  TEXTJOIN: define(
    'value value range ... range',
    (context, separator: Outcome, skipEmpty: Outcome, ...operands: Operand[]) =>
      withinLength(textsOf(context, operands, toFlag(context, skipEmpty ?? true)).join(toText(context, separator))),
  ),
  LEFT: define('value value?', (context, text: Outcome, length: Outcome = 1) =>
    toText(context, text).slice(0, count(context, length, 0)),
  ),
  RIGHT: define('value value?', (context, value: Outcome, length: Outcome = 1) => {
    const text = toText(context, value);
    return text.slice(Math.max(0, text.length - count(context, length, 0)));
  }),
  MID: define('value value value', (context, text: Outcome, start: Outcome, length: Outcome) =>
    toText(context, text)
      .slice(count(context, start, 1) - 1)
      .slice(0, count(context, length, 0)),
  ),
  LEN: ofText((text) => text.length),
  UPPER: ofText((text) => text.toUpperCase()),
  LOWER: ofText((text) => text.toLowerCase()),
  TRIM: ofText((text) => text.split(' ').filter(Boolean).join(' ')),
  EXACT: define('value value', (context, a: Outcome, b: Outcome) => toText(context, a) === toText(context, b)),
  FIND: finder(false),
  SEARCH: finder(true),
  SUBSTITUTE: define('value value value value?', substitute),
  T: define('value', (_, value: Outcome) => (typeof value === 'string' ? value : '')),
  VALUE: define('value', (context, value: Outcome) =>
    typeof value === 'boolean' ? VALUE_ERROR : toNumber(context, value),
  ),
  TEXT: define('value value', (context, value: Outcome, format: Outcome) => {
    const zeros = toText(context, format);
    if (!/^0+$/.test(zeros))
      throw unsupported(`calls TEXT with the format "${zeros}"`, 'Move that call into a cell of its own.');
    const number = caught(() => toNumber(context, value));
    if (number instanceof ErrorValue || typeof value === 'boolean') return toText(context, value);
    const whole = operate(Op.Round, context.algebra.settle(number), 0, 0);
    return (whole < 0 ? '-' : '') + String(Math.abs(whole)).padStart(zeros.length, '0');
  }),
};
