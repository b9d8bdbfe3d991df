/** The cells of one sheet, as the values and formulas of a snapshot. */
import {
  areaAddress,
  areaSize,
  cellAddress,
  cellArea,
  parseArea,
  SHEET_COLUMNS,
  type Area,
  type Cell,
  type CellValue,
} from '../../model/index';
import { CellStyles } from './cell-styles';
import { MAX_SHEET_CELLS, tooLarge } from './limits';
import { movableFormula, type MovedFormula } from './shared-formula';
import { walkSheet, type WrittenCell, type WrittenFormula } from './sheet-walk';
import { decodeString } from './strings';
import { damaged } from './wrong-file';
import { isTrue } from './xml';

export interface SheetCells {
  /** Row by row. */
  readonly cells: readonly Cell[];
  readonly used?: Area;
  readonly hiddenRows: readonly number[];
  /** A filter of the sheet's own is in use. Those of tables are not counted. */
  readonly filtered: boolean;
  readonly merges: readonly Area[];
  readonly styles: CellStyles;
}

/** What a sheet needs to know of its workbook. */
interface SheetContext {
  readonly sheet: string;
  readonly sharedString: (index: number) => string | undefined;
  readonly date1904: boolean;
  readonly calculatesOnOpening: boolean;
}

type OpenCell = { -readonly [Key in keyof Cell]: Cell[Key] };

const MILLISECONDS_PER_DAY = 86_400_000;
/** Excel takes 1900 for a leap year, so its dates before this one, 1 March 1900, are a day off. */
const FIRST_TRUE_DATE = 61;

/** Orders the cells of a sheet row by row. */
export function cellKey({ row, column }: { readonly row: number; readonly column: number }): number {
  return row * SHEET_COLUMNS + column;
}

export function readSheetCells(xml: string, context: SheetContext): SheetCells {
  const { sheet } = context;
  const cells: OpenCell[] = [];
  const hiddenRows: number[] = [];
  const arrays: Area[] = [];
  const originals = new Map<string | undefined, { cell: Cell; move?: MovedFormula }>();
  const copies: { cell: OpenCell; group?: string }[] = [];
  const merges: Area[] = [];
  const styles = new CellStyles();
  let filtered = false;

  const readCell = (written: WrittenCell): void => {
    const { row, column, formula } = written;
    const value = readValue(written, context);
    if (value === undefined && !formula) return;
    const cell: OpenCell = value === undefined ? { row, column } : { row, column, value };
    cells.push(cell);
    if (!formula) return;
    const { t: kind, si: group, ref = '' } = formula.attributes;
    if (formula.text) cell.formula = decodeString(formula.text).replace(/^=/, '');
    if (kind === 'shared' && !formula.text) copies.push({ cell, group });
    else if (kind === 'shared' && !originals.has(group)) originals.set(group, { cell });
    else if (kind === 'dataTable' || (kind === 'array' && formula.text)) {
      const area = parseArea(ref, sheet) ?? cellArea({ sheet, row, column });
      if (kind === 'dataTable') cell.formula = dataTableFormula(formula, area);
      arrays.push(area);
    }
  };
  walkSheet(
    xml,
    (row) => {
      if (row.hidden) hiddenRows.push(row.row);
      row.cells.forEach(readCell);
      styles.addRow(row);
    },
    (scanner) => {
      filtered ||= scanner.name === 'filterColumn' || isTrue(scanner.attribute('filterMode'));
      const merged = scanner.name === 'mergeCell' && parseArea(scanner.attribute('ref') ?? '', sheet);
      if (merged) merges.push(merged);
      if (scanner.name === 'col') styles.addColumns(scanner.attributes());
    },
  );

  for (const { cell, group } of copies) {
    const original = originals.get(group);
    if (!original) throw damaged(`the formula of ${cellAddress({ sheet, ...cell })} is missing`);
    original.move ??= movableFormula(original.cell.formula ?? '');
    cell.formula = original.move(cell.row - original.cell.row, cell.column - original.cell.column);
  }
  markArrays(cells, arrays, sheet);
  if (context.calculatesOnOpening) dropPlaceholders(cells);
  const filled = cells.filter((cell) => cell.value !== undefined || cell.formula || cell.array);
  filled.sort((a, b) => cellKey(a) - cellKey(b));
  return { cells: filled, used: extent(filled, sheet), hiddenRows, filtered, merges, styles };
}

/** The cells that lie in an area, at a cost that does not grow with those outside it. */
export function cellsWithin(cells: readonly Cell[], { top, left, bottom, right }: Area): Cell[] {
  const firstFrom = (row: number, low: number): number => {
    const key = cellKey({ row, column: left });
    for (let high = cells.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (cellKey(cells[middle]) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const found: Cell[] = [];
  for (let at = firstFrom(top, 0); at < cells.length && cells[at].row <= bottom;) {
    const { row, column } = cells[at];
    if (column < left) at = firstFrom(row, at);
    else if (column > right) at = firstFrom(row + 1, at);
    else found.push(cells[at++]);
  }
  return found;
}

function readValue({ row, column, type, value }: WrittenCell, context: SheetContext): CellValue | undefined {
  if (value === undefined || type === 'inlineStr') return value;
  if (type === 'str') return decodeString(value);
  const text = value.trim();
  if (text === '') return undefined;
  if (type === 'b') return isTrue(text.toLowerCase());
  if (type === 'e') return { error: text };
  const number = type === 'd' ? dateSerial(text, context.date1904) : Number(text);
  if (type !== 's') return Number.isFinite(number) ? number : { error: '#NUM!' };
  const shared = context.sharedString(number);
  if (shared !== undefined) return shared;
  throw damaged(`the text of ${cellAddress({ sheet: context.sheet, row, column })} is missing`);
}

/** An ISO 8601 date, time or both, as the number of days that Excel computes with. */
function dateSerial(text: string, date1904: boolean): number {
  const [, date, time = '00:00'] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?/.exec(text) ?? [];
  const dayPart = Date.parse(`1970-01-01T${time}Z`) / MILLISECONDS_PER_DAY;
  if (!date) return text.includes(':') ? dayPart : NaN;
  const days = (Date.parse(date) - Date.parse(date1904 ? '1904-01-01' : '1899-12-30')) / MILLISECONDS_PER_DAY;
  return (!date1904 && days > 0 && days < FIRST_TRUE_DATE ? days - 1 : days) + dayPart;
}

/**
 * A what-if table computes the formulas along its upper or left edge with other values in its input cells. Excel shows
 * only those cells as arguments; the edges are added so that whatever feeds them is seen to feed the table.
 */
function dataTableFormula({ attributes: { r1, r2 } }: WrittenFormula, area: Area): string {
  const top = Math.max(area.top - 1, 0);
  const left = Math.max(area.left - 1, 0);
  const edges = [areaAddress({ ...area, top, left, bottom: top }), areaAddress({ ...area, left, right: left })];
  return `TABLE(${[r1, r2, ...edges].filter(Boolean).join(',')})`;
}

/** Where an array has no saved values, the file does not list its cells, so they are added. */
function markArrays(cells: OpenCell[], arrays: readonly Area[], sheet: string): void {
  const claimed = arrays.reduce((sum, array) => sum + areaSize(array), 0);
  if (Math.max(cells.length, claimed) > MAX_SHEET_CELLS) {
    throw tooLarge(`The sheet "${sheet}" fills more than ${MAX_SHEET_CELLS.toLocaleString('en-US')} cells.`);
  }
  if (arrays.length === 0) return;
  const byKey = new Map(cells.map((cell) => [cellKey(cell), cell]));
  for (const array of arrays) {
    for (let row = array.top; row <= array.bottom; row++) {
      for (let column = array.left; column <= array.right; column++) {
        const cell = byKey.get(cellKey({ row, column }));
        if (!cell) cells.push({ row, column, array });
        else {
          cell.array = array;
          if (row !== array.top || column !== array.left) delete cell.formula;
        }
      }
    }
  }
}

/** Libraries that cannot calculate, such as XlsxWriter, save 0 for every formula and ask Excel to calculate. */
function dropPlaceholders(cells: readonly OpenCell[]): void {
  const computed = cells.filter((cell) => cell.formula || cell.array);
  if (computed.every((cell) => cell.value === 0)) {
    for (const cell of computed) delete cell.value;
  }
}

function extent(cells: readonly Cell[], sheet: string): Area | undefined {
  if (cells.length === 0) return undefined;
  const left = cells.reduce((least, cell) => Math.min(least, cell.column), SHEET_COLUMNS);
  const right = cells.reduce((most, cell) => Math.max(most, cell.column), 0);
  return { sheet, top: cells[0].row, left, bottom: cells[cells.length - 1].row, right };
}
