/** Cells and rectangles of a workbook, and their addresses. Rows and columns count from 0. */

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

export const heightOf = (area: Area): number => area.bottom - area.top + 1;
export const widthOf = (area: Area): number => area.right - area.left + 1;
export const areaSize = (area: Area): number => heightOf(area) * widthOf(area);

export function cellArea({ sheet, row, column }: CellPosition): Area {
  return { sheet, top: row, left: column, bottom: row, right: column };
}

export function wholeSheet(sheet: string): Area {
  return { sheet, top: 0, left: 0, bottom: SHEET_ROWS - 1, right: SHEET_COLUMNS - 1 };
}

/** The smallest area that has these rows and columns. */
export function spanning(sheet: string, rows: readonly number[], columns: readonly number[]): Area {
  const [top, left] = [Math.min(...rows), Math.min(...columns)];
  return { sheet, top, left, bottom: Math.max(...rows), right: Math.max(...columns) };
}

/** The smallest area that holds both, on the sheet of the first. */
export function enclosing(a: Area, b: Area): Area {
  return spanning(a.sheet, [a.top, a.bottom, b.top, b.bottom], [a.left, a.right, b.left, b.right]);
}

/** The rows and columns that both have, on the sheet of the first. */
export function overlap<T extends Area>(a: T, b: Area): T | undefined {
  const top = Math.max(a.top, b.top);
  const left = Math.max(a.left, b.left);
  const bottom = Math.min(a.bottom, b.bottom);
  const right = Math.min(a.right, b.right);
  return top <= bottom && left <= right ? { ...a, top, left, bottom, right } : undefined;
}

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

export const unquoteSheet = (sheet: string): string =>
  sheet.startsWith("'") ? sheet.slice(1, -1).replaceAll("''", "'") : sheet;

/** `B4`, without a sheet. */
export const localAddress = ({ row, column }: Omit<CellPosition, 'sheet'>): string =>
  `${columnLetters(column)}${row + 1}`;

/** `Model!B4` or `'Product data'!B4`: the form of every address that the product shows. */
export function cellAddress(cell: CellPosition): string {
  return `${quoteSheet(cell.sheet)}!${localAddress(cell)}`;
}

/** `Model!B4:C6`, or with `absolute` the `Model!$B$4:$C$6` that a defined name needs. */
export function areaAddress({ sheet, top, left, bottom, right }: Area, absolute = false): string {
  const mark = absolute ? '$' : '';
  const corner = (row: number, column: number): string => `${mark}${columnLetters(column)}${mark}${row + 1}`;
  const end = top === bottom && left === right ? '' : `:${corner(bottom, right)}`;
  return `${quoteSheet(sheet)}!${corner(top, left)}${end}`;
}

const AREA = /^(?:('(?:[^']|'')+'|[^'!]+)!)?\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?$/i;

/** Reads one cell or rectangle in A1 notation; `sheet` stands in where the text names none. */
export function parseArea(text: string, sheet = ''): Area | undefined {
  const match = AREA.exec(text.trim());
  if (!match) return undefined;
  const [, named, fromColumn, fromRow, toColumn = fromColumn, toRow = fromRow] = match;
  const rows = [Number(fromRow) - 1, Number(toRow) - 1];
  const columns = [columnNumber(fromColumn), columnNumber(toColumn)];
  const area = spanning(named === undefined ? sheet : unquoteSheet(named), rows, columns);
  return area.top >= 0 && area.bottom < SHEET_ROWS && area.right < SHEET_COLUMNS ? area : undefined;
}
