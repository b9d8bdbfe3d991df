/** What the models with known optima are built from. */
import type { Book, Cells } from '../model/workbooks';

export interface Spelling {
  name: string;
  book: Book;
  best: number;
}

export const upTo = (count: number, first = 1) => Array.from({ length: count }, (_, at) => at + first);
export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
export const down = (letter: string, count: number, cell: (row: number) => Cells[string]): Cells =>
  Object.fromEntries(upTo(count).map((row) => [`${letter}${row}`, cell(row)]));
export const column = (letter: string, values: number[]) => down(letter, values.length, (row) => values[row - 1]);
export const tuples = (values: number[], count: number): number[][] =>
  count === 0 ? [[]] : tuples(values, count - 1).flatMap((rest) => values.map((value) => [...rest, value]));
export const least = (values: number[]) => values.reduce((a, b) => (b < a ? b : a), Infinity);
export const most = (values: number[]) => -least(values.map((value) => -value));
export const each = (name: string, best: number, formulas: string[], make: (formula: string) => Book): Spelling[] =>
  formulas.map((formula) => ({ name: `${name}: ${formula}`, book: make(formula), best }));
export const filled = (formula: string) => (row: number) => `=${formula.replace(/#/g, String(row))}`;

/** Golden section, for a function with one valley. */
export function valley(f: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < 90; step++) {
    const [a, b] = [low + 0.382 * (high - low), low + 0.618 * (high - low)];
    [low, high] = f(a) < f(b) ? [low, b] : [a, high];
  }
  return f(low);
}
