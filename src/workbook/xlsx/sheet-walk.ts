/** Walks the rows and cells of a sheet's XML as they are written, for reading and for editing alike. */
import { SHEET_COLUMNS, SHEET_ROWS } from '../../model/index';
import { readRuns } from './strings';
import { damaged } from './wrong-file';
import { isTrue } from './xml';
import { XmlScanner } from './xml-scanner';

interface Span {
  readonly start: number;
  readonly end: number;
}

export interface WrittenFormula extends Span {
  readonly text: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
}

export interface WrittenCell extends Span {
  readonly row: number;
  readonly column: number;
  readonly style?: string;
  readonly type?: string;
  readonly value?: string;
  readonly formula?: WrittenFormula;
  readonly contentStart: number;
}

export interface WrittenRow extends Span {
  readonly row: number;
  readonly hidden: boolean;
  /** The format of the cells that the row does not list. */
  readonly style?: string;
  readonly cells: readonly WrittenCell[];
  readonly contentStart: number;
  readonly contentEnd: number;
}

const LETTER_A = 'A'.charCodeAt(0);
const LOWER_CASE_BIT = 0x20;

/** Calls `visit` for each row in the order of the text, and `other` at the start tag of each element outside them. */
export function walkSheet(xml: string, visit: (row: WrittenRow) => void, other?: (scanner: XmlScanner) => void): void {
  const scanner = new XmlScanner(xml);
  let complete = false;
  while (scanner.next()) {
    complete = scanner.name === 'worksheet' && (scanner.closing || scanner.empty);
    if (scanner.closing) continue;
    if (scanner.name !== 'sheetData') other?.(scanner);
    else if (!scanner.empty) {
      for (let previous = -1; scanner.nextChild();) {
        const row = readRow(scanner, previous + 1);
        previous = row.row;
        visit(row);
      }
    }
  }
  if (!complete) throw damaged('one of its sheets ends too early');
}

function readRow(scanner: XmlScanner, following: number): WrittenRow {
  const { start, end: contentStart, empty } = scanner;
  const number = scanner.attribute('r');
  const hidden = isTrue(scanner.attribute('hidden'));
  const style = isTrue(scanner.attribute('customFormat')) ? scanner.attribute('s') : undefined;
  const cells: WrittenCell[] = [];
  let row = number === undefined ? following : Number(number) - 1;
  let column = -1;
  while (!empty && scanner.nextChild()) {
    if (scanner.name !== 'c') {
      scanner.skip();
      continue;
    }
    const cell = readCell(scanner, row, column + 1);
    ({ row, column } = cell);
    cells.push(cell);
  }
  const { end } = scanner;
  const contentEnd = empty ? end : scanner.start;
  return { row, hidden, style, cells, start, contentStart, contentEnd, end };
}

/** `row` and `column` hold where the cell has no address. */
function readCell(scanner: XmlScanner, row: number, column: number): WrittenCell {
  const { start, end: contentStart, empty } = scanner;
  const address = scanner.attribute('r');
  if (address !== undefined) {
    let at = 0;
    for (column = -1; address.charCodeAt(at) >= LETTER_A; at++) {
      column = (column + 1) * 26 + (address.charCodeAt(at) & ~LOWER_CASE_BIT) - LETTER_A;
    }
    row = Number(address.slice(at)) - 1;
  }
  if (!(Number.isInteger(row) && row >= 0 && row < SHEET_ROWS && column >= 0 && column < SHEET_COLUMNS)) {
    throw damaged('a cell lies outside its sheet');
  }
  const style = scanner.attribute('s');
  let type = scanner.attribute('t');
  let value: string | undefined;
  let formula: WrittenFormula | undefined;
  while (!empty && scanner.nextChild()) {
    if (scanner.name === 'v') value = scanner.content();
    else if (scanner.name === 'f') {
      formula = { start: scanner.start, attributes: scanner.attributes(), text: scanner.content(), end: scanner.end };
    } else if (scanner.name === 'is') {
      type = 'inlineStr';
      value = readRuns(scanner);
    } else scanner.skip();
  }
  return { row, column, style, type, value, formula, start, contentStart, end: scanner.end };
}
