/** Places in a workbook. Rows and columns count from 0. */

export interface CellPosition {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

/** A rectangle, its last row and column included. */
export interface Area {
  readonly sheet: string;
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export function columnLetters(column: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}

export function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters.toUpperCase()) number = number * 26 + letter.charCodeAt(0) - 64;
  return number - 1;
}

/** A sheet's name as a formula writes it. */
export function quoteSheet(sheet: string): string {
  const plain = /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(sheet) && !/^([A-Z]{1,3}\d+|(R\d*)?(C\d*)?|TRUE|FALSE)$/i.test(sheet);
  return plain ? sheet : `'${sheet.replaceAll("'", "''")}'`;
}

/** `Model!B4` or `'Product data'!B4`: the form of every address that the product shows. */
export function cellAddress({ sheet, row, column }: CellPosition): string {
  return `${quoteSheet(sheet)}!${columnLetters(column)}${row + 1}`;
}

/** `Model!B4:C6`, or with `absolute` the `Model!$B$4:$C$6` that a defined name needs. */
export function areaAddress({ sheet, top, left, bottom, right }: Area, absolute = false): string {
  const mark = absolute ? '$' : '';
  const corner = (row: number, column: number): string => `${mark}${columnLetters(column)}${mark}${row + 1}`;
  const end = top === bottom && left === right ? '' : `:${corner(bottom, right)}`;
  return `${quoteSheet(sheet)}!${corner(top, left)}${end}`;
}

const AREA = /^(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?$/i;

/** Reads one cell or rectangle in A1 notation; `sheet` stands in where the text names none. */
export function parseArea(text: string, sheet = ''): Area | undefined {
  const match = AREA.exec(text.trim());
  if (!match) return undefined;
  const [, quoted, bare, fromColumn, fromRow, toColumn = fromColumn, toRow = fromRow] = match;
  const rows = [Number(fromRow) - 1, Number(toRow) - 1];
  const columns = [columnNumber(fromColumn), columnNumber(toColumn)];
  const area = {
    sheet: quoted?.replaceAll("''", "'") ?? bare ?? sheet,
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
  };
  return area.top >= 0 && area.bottom < SHEET_ROWS && area.right < SHEET_COLUMNS ? area : undefined;
}
