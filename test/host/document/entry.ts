/** What Excel makes of the things that are entered into cells, by a user or through the API. */
import { parseFormula } from '../calculation/parse';
import type { Book } from './book';
import { type Box, boxText, encloses, keyOf, keysIn, overlap, tabulate } from './grid';
import { invalid, refuse } from './refusal';
import type { Sheet, StoredCell } from './sheet';

export type Entry = string | number | boolean | null;

const LONGEST_TEXT = 32_767;
const LONGEST_FORMULA = 8192;
const ERRORS = ['#NULL!', '#DIV/0!', '#VALUE!', '#REF!', '#NAME?', '#NUM!', '#N/A'];
const NUMBER = /^([+-]?)\$?((?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?)\s*(%?)$/i;
const DATE =
  /^(\d{4}-\d\d?-\d\d?|\d\d?[/-]\d\d?([/-]\d{2,4})?|(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[ -]\d\d?)$/i;

/** The number that text stands for in the US notation, dates included. */
export function numberIn(text: string): number | undefined {
  const [, sign, digits, percent] = NUMBER.exec(text.trim()) ?? [];
  if (digits && /^\.?\d/.test(digits)) return Number(sign + digits.replaceAll(',', '')) / (percent ? 100 : 1);
  const time = DATE.test(text.trim()) ? Date.parse(`${text} UTC`) : NaN;
  return Number.isNaN(time) ? undefined : (time - Date.UTC(1899, 11, 30)) / 86_400_000;
}

function parseEntry(entry: NonNullable<Entry>, asText: boolean): StoredCell | undefined {
  if (typeof entry === 'object') invalid('A cell cannot hold an object.');
  if (typeof entry !== 'string') return { value: entry };
  if (entry === '') return undefined;
  if (entry.replace(/^'/, '').length > LONGEST_TEXT) invalid('The text is too long for a cell.');
  if (asText) return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  const number = numberIn(entry);
  if (number !== undefined) return { value: number };
  if (/^(TRUE|FALSE)$/i.test(entry)) return { value: /^T/i.test(entry) };
  if (ERRORS.includes(entry.toUpperCase())) return { value: { error: entry.toUpperCase() } };
  if (!/^[=+\-@]./s.test(entry)) return { value: entry };
  const formula = entry.replace(/^=/, '');
  if (formula.length > LONGEST_FORMULA || !parseFormula(formula)) invalid(`${entry} is not a formula.`);
  return { value: 0, formula };
}

function remove(book: Book, sheet: Sheet, key: number): void {
  const { array, formula } = sheet.cells.get(key) ?? {};
  if (array?.spills && formula !== undefined) book.calculator.unspill(sheet, array.box);
  sheet.cells.delete(key);
}

function demandWholeArrays(sheet: Sheet, changed: Box, within: Box): void {
  for (const key of keysIn(sheet.cells, changed)) {
    const { array } = sheet.cells.get(key)!;
    if (array && !array.spills && !encloses(within, array.box)) {
      refuse('InvalidOperation', 'You cannot change part of an array.');
    }
  }
}

function announceChange(book: Book, sheet: Sheet, box: Box): void {
  book.calculator.invalidate(sheet);
  book.announce('DataChanged', sheet, { address: boxText(box), changeType: 'RangeEdited' });
}

/** Null leaves a cell as it is. */
export function enter(book: Book, sheet: Sheet, box: Box, entryAt: (row: number, column: number) => Entry): void {
  const changes = tabulate(box, (row, column) => ({ row, column, entry: entryAt(row, column) }))
    .flat()
    .filter(({ entry }) => entry !== null)
    .map(({ row, column, entry }) => {
      const place = { top: row, left: column, bottom: row, right: column };
      sheet.demandUnprotected(place);
      if (sheet.cell(row, column)?.array) demandWholeArrays(sheet, place, box);
      return { row, column, place, cell: parseEntry(entry!, sheet.format(row, column).numberFormat === '@') };
    });
  const merges = sheet.merges.filter((merge) => overlap(merge, box));
  for (const { row, column, place, cell } of changes) {
    if (merges.some((merge) => encloses(merge, place) && (row > merge.top || column > merge.left))) continue;
    remove(book, sheet, keyOf(row, column));
    if (cell) sheet.cells.set(keyOf(row, column), cell);
    if (cell?.formula !== undefined) book.calculator.entered(cell);
  }
  announceChange(book, sheet, box);
}

/** As with Ctrl+Shift+Enter. */
export function enterArray(book: Book, sheet: Sheet, box: Box, formula: string): void {
  clearContents(book, sheet, box);
  const array = { box, spills: false };
  tabulate(box, (row, column) => sheet.cells.set(keyOf(row, column), { value: 0, array }));
  book.calculator.entered(Object.assign(sheet.cell(box.top, box.left)!, { formula }));
}

export function clearContents(book: Book, sheet: Sheet, box: Box): void {
  sheet.demandUnprotected(box);
  demandWholeArrays(sheet, box, box);
  for (const key of keysIn(sheet.cells, box)) remove(book, sheet, key);
  announceChange(book, sheet, box);
}
