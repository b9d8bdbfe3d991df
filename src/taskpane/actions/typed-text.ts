/** Numbers as the user types and edits them, with the decimal mark of their Excel. */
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
