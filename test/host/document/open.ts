/** Opens an .xlsx file as Excel would. Of formats, only merges and the number formats of cells with content are read. */
import { openXlsx } from '../../../src/workbook/xlsx/index';
import { withIntersections } from '../calculation/parse';
import type { Book } from './book';
import { boxAt, keyOf, WHOLE_SHEET } from './grid';
import { newId, Sheet } from './sheet';

const withoutPrefixes = (formula: string) =>
  formula
    .replace(/_xlfn\.ANCHORARRAY\(([^()]*)\)/g, '$1#')
    .replace(/_xlfn\.SINGLE\(([^()]*)\)/g, '@$1')
    .replace(/_xldudf_([A-Z]+)_/g, '$1.')
    .replace(/_xl(fn|ws|pm)\./g, '');

/** A snapshot does not tell a spill from a legacy array, but these came after legacy arrays. */
const SPILLING = /\b(THETA\.\w+|SEQUENCE|FILTER|SORT|UNIQUE|LET)\(|#/;

export async function fillFromFile(book: Book, bytes: Uint8Array): Promise<void> {
  const file = await openXlsx(bytes);
  const outline = await file.outline();
  book.sheets = outline.sheets.map(({ name }) => new Sheet(name));
  book.names = outline.names.map(({ name, sheet, formula }) => ({
    id: newId(),
    name,
    sheet: sheet === undefined ? undefined : book.sheet(sheet),
    formula: withoutPrefixes(formula),
    visible: !/^(solver_|theta_report$)/i.test(name),
    comment: '',
  }));
  for (const { area, ...table } of outline.tables)
    book.sheet(area.sheet).tables.push({ id: newId(), box: area, ...table });
  book.iterative = outline.iterativeCalculation ?? false;
  book.calculator.manual = outline.manualCalculation;

  for (const { area, cells } of await file.read(outline.sheets.flatMap(({ used }) => used ?? []))) {
    const sheet = book.sheet(area.sheet);
    for (const { row, column, value, formula, array } of cells) {
      const text = formula === undefined ? undefined : withoutPrefixes(formula);
      const anchor = array && (text ?? sheet.cell(array.top, array.left)?.formula ?? '');
      const cell = {
        value: value ?? 0,
        formula: text === undefined || array ? text : withIntersections(text, book, sheet),
        array: array && { box: array, spills: SPILLING.test(anchor!) },
      };
      sheet.cells.set(keyOf(row, column), cell);
      if (text !== undefined && (value === undefined || text.includes('THETA.'))) book.calculator.entered(cell);
    }
    sheet.merges = await file.merges({ ...WHOLE_SHEET, sheet: area.sheet });
    const boxes = cells.map(({ row, column }) => ({ ...boxAt(row, column), sheet: area.sheet }));
    (await file.numberFormats(boxes)).forEach(([numberFormat], at) => {
      if (numberFormat !== 'General') sheet.setFormat(boxes[at], { numberFormat });
    });
    const hidden = await file.hiddenRows(area);
    for (const row of hidden.rows) sheet.hiddenRows.add(row);
    sheet.filtered = hidden.filtered;
  }
}
