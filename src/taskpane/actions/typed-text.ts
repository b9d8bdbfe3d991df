/** Numbers as the user types and edits them, with the decimal mark of their Excel. */
import { Fault } from '../../model/index';
import { readingsOf, type DecimalMark } from '../../model/typed/typed-numbers';
import { getState } from '../state/store';

const decimalMark = (): DecimalMark => (getState().separators?.decimal === ',' ? ',' : '.');

export function typedNumber(text: string): number | undefined {
  const readings = readingsOf(text);
  return readings[decimalMark()] ?? readings['.'] ?? readings[','];
}

export const editableNumber = (value: number): string => String(value).replace('.', decimalMark());

/** A range or formula, without the equals sign that habit puts before it. */
export const typedFormula = (text: string): string => text.trim().replace(/^=\s*/, '');

/** A number, a range or formula, or nothing. */
export function typedLimit(text: string): number | string | undefined {
  const formula = typedFormula(text);
  return formula === '' ? undefined : (typedNumber(formula) ?? formula);
}

/** Whether a fault says that text could not be read at all, which it does in terms of the defined names. */
export const isUnreadable = ({ code }: Fault): boolean =>
  ['broken-name', 'bad-range', 'unknown-name', 'unsupported-formula'].includes(code);

export const notANumber = (text: string): string =>
  `“${text.trim()}” is not a number, a cell or a name in this workbook.`;

/** A failure to save a typed number or cell, speaking of what was typed. */
export function inOwnWords(error: unknown, text: string): unknown {
  if (!(error instanceof Fault)) return error;
  if (isUnreadable(error)) return new Fault(error.code, notANumber(text));
  return error.code === 'unequal-sizes' ? new Fault(error.code, 'Pick a single cell.') : error;
}
