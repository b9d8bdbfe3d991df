import { withIntersections } from '../calculation/parse';
import { isError } from '../calculation/values';
import { clearContents, enter, type Entry } from '../document/entry';
import {
  around,
  type Box,
  boxAt,
  encloses,
  height,
  keysIn,
  overlap,
  size,
  tabulate,
  WHOLE_SHEET,
  width,
} from '../document/grid';
import { shiftRows } from '../document/references';
import { invalid, oneOf, refuse } from '../document/refusal';
import type { StoredCell } from '../document/sheet';
import { RangeAreasApi } from './range-areas';
import { type CellProperties, FormatApi, formatFrom } from './format';
import { RangeExtent } from './range-extent';
import { WorksheetApi } from './worksheet';

/** Beyond this, and for whole rows and columns, Excel gives null without an error. */
const MOST_CELLS_READ = 5_000_000;

/** In Excel on the web. */
const MOST_CELLS_CHANGED = 33_554_000;

const MOST_MERGES = 512;

const valueOf = (cell?: StoredCell) => (isError(cell?.value) ? cell.value.error : (cell?.value ?? ''));

function typeOf(cell?: StoredCell): string {
  if (!cell) return 'Empty';
  return { number: 'Double', string: 'String', boolean: 'Boolean' }[typeof cell.value as string] ?? 'Error';
}

/** True where all lines from `first` to `last` are hidden, false for none, null for some. */
function hiddenShare(hidden: ReadonlySet<number>, first: number, last: number): boolean | null {
  const count = [...hidden].filter((line) => line >= first && line <= last).length;
  return count === 0 ? false : count === last - first + 1 || null;
}

export class RangeApi extends RangeExtent {
  private part(box: Box): RangeApi {
    return new RangeApi(this.session, this.sheet, box);
  }

  private read<T>(at: (cell: StoredCell | undefined, row: number, column: number) => T): T[][] | null {
    if (this.unbounded || size(this.box) > MOST_CELLS_READ) return null;
    this.session.book.calculator.settle();
    const { sheet } = this;
    return tabulate(this.box, (row, column) => at(sheet.cell(row, column), row, column));
  }

  /** One value stands for every cell; an array must have the shape of the range. */
  private spread<T>(given: T | T[][]): (row: number, column: number) => T {
    if (this.unbounded) invalid('Whole rows and columns cannot be filled.');
    if (!Array.isArray(given)) return () => given;
    for (const row of given.length ? given : [[]])
      this._ValidateArraySize(given.length, Array.isArray(row) ? row.length : 0);
    return (row, column) => given[row - this.box.top][column - this.box.left];
  }

  /** True for all cells, false for none, null for some. */
  private share(test: (cell: StoredCell) => boolean): boolean | null {
    this.session.book.calculator.settle();
    const count = keysIn(this.sheet.cells, this.box).filter((key) => test(this.sheet.cells.get(key)!)).length;
    return count === 0 ? false : count === size(this.box) || null;
  }

  private spillAround(): Box | undefined {
    this.session.book.calculator.settle();
    const array = size(this.box) === 1 ? this.sheet.cell(this.box.top, this.box.left)?.array : undefined;
    return array?.spills ? array.box : undefined;
  }

  get Worksheet() {
    return new WorksheetApi(this.session, this.sheet);
  }

  get Format() {
    return new FormatApi(this.sheet, this.box);
  }

  get Values(): Entry | Entry[][] {
    return this.read(valueOf);
  }

  /** Under a filter, a block that is partly hidden gets its first entry in each visible cell, as users have reported. */
  set Values(entries) {
    const { sheet, box } = this;
    const entryAt = this.spread(entries);
    const filtered = sheet.filtered || sheet.tables.some((table) => table.filtered);
    const misplaced = (row: number, column: number) =>
      sheet.hiddenRows.has(row) || sheet.hiddenColumns.has(column) ? null : entryAt(box.top, box.left);
    const partlyHidden = filtered && (this.RowHidden === null || this.ColumnHidden === null);
    enter(this.session.book, sheet, box, partlyHidden ? misplaced : entryAt);
  }

  /** Every cell of a legacy array gives its formula, and spilled cells look like constants. */
  get Formulas(): Entry | Entry[][] {
    return this.read((cell) => {
      const { formula } =
        (cell?.array?.spills === false ? this.sheet.cell(cell.array.box.top, cell.array.box.left) : cell) ?? {};
      return formula === undefined ? valueOf(cell) : `=${formula}`;
    });
  }

  set Formulas(entries) {
    this.Values = entries;
  }

  get ValueTypes() {
    return this.read(typeOf);
  }

  get NumberFormat(): string | null | (string | null)[][] {
    return this.read((_, row, column) => this.sheet.format(row, column).numberFormat ?? 'General');
  }

  set NumberFormat(formats) {
    this.sheet.demandUnprotected();
    const formatAt = this.spread(formats);
    tabulate(this.box, (row, column) => {
      const numberFormat = formatAt(row, column);
      if (numberFormat !== null) this.sheet.setFormat(boxAt(row, column), { numberFormat });
    });
  }

  get ColumnHidden() {
    return hiddenShare(this.sheet.hiddenColumns, this.box.left, this.box.right);
  }

  get RowHidden() {
    return hiddenShare(this.sheet.hiddenRows, this.box.top, this.box.bottom);
  }

  set RowHidden(hidden) {
    this.sheet.demandUnprotected();
    for (let row = this.box.top; row <= this.box.bottom; row++) this.sheet.hiddenRows[hidden ? 'add' : 'delete'](row);
  }

  get HasSpill() {
    return this.share((cell) => cell.array?.spills === true);
  }

  /** Also for a formula of one cell that older versions of Excel would compute differently. */
  get SavedAsArray() {
    const differs = (formula: string) => withIntersections(formula, this.session.book, this.sheet) !== formula;
    return this.share(({ array, formula }) => array !== undefined || (formula !== undefined && differs(formula)));
  }

  _ValidateArraySize(rows: number, columns: number) {
    if (rows === height(this.box) && columns === width(this.box)) return;
    invalid("The number of rows or columns in the input array doesn't match the size or dimensions of the range.");
  }

  GetCell(row: number, column: number) {
    return this.part(boxAt(this.box.top + row, this.box.left + column));
  }

  GetRow(row: number) {
    if (row >= height(this.box)) invalid('The row is outside the range.');
    return this.part(boxAt(this.box.top + row, this.box.left, 1, width(this.box)));
  }

  GetBoundingRect(other: RangeApi) {
    return this.part(around(this.box, other.box));
  }

  GetUsedRangeOrNullObject(valuesOnly = false) {
    this.session.book.calculator.settle();
    const used = this.sheet.used(valuesOnly, this.box);
    return used ? this.part(used) : null;
  }

  /** As users report, only the merges whose first cell lies in the range. The reference sets the limit. */
  GetMergedAreasOrNullObject() {
    const merges = this.sheet.merges.filter(({ top, left }) => encloses(this.box, boxAt(top, left)));
    if (merges.length > MOST_MERGES) refuse('GeneralException', 'There was an internal error.');
    return merges.length > 0 ? new RangeAreasApi(this.session, this.sheet, merges) : null;
  }

  GetSpillParentOrNullObject() {
    const spill = this.spillAround();
    const isAnchor = spill?.top === this.box.top && spill.left === this.box.left;
    // By the reference, only a cell that is spilled into has a parent.
    return spill && !isAnchor ? this.part(boxAt(spill.top, spill.left)) : null;
  }

  GetSpillingToRangeOrNullObject() {
    const spill = this.spillAround();
    return spill?.top === this.box.top && spill.left === this.box.left ? this.part(spill) : null;
  }

  GetRowProperties(wanted: object) {
    oneOf(Object.keys(wanted).join(), ['rowHidden']);
    const rows = tabulate({ ...this.box, right: this.box.left }, (row) => ({
      rowHidden: this.sheet.hiddenRows.has(row),
    }));
    return rows.flat();
  }

  SetCellProperties(properties: CellProperties[][]) {
    this.sheet.demandUnprotected();
    const propertiesAt = this.spread(properties);
    tabulate(this.box, (row, column) =>
      this.sheet.setFormat(boxAt(row, column), formatFrom(propertiesAt(row, column))),
    );
  }

  Clear(what = 'All') {
    const { sheet, box } = this;
    if (oneOf(what, ['All', 'Formats', 'Contents']) !== 'Contents') {
      this.Unmerge();
      for (const key of keysIn(sheet.formats, box)) sheet.formats.delete(key);
    }
    if (what !== 'Formats') clearContents(this.session.book, sheet, box);
  }

  /** Only the top left cell keeps its contents. */
  Merge(across = false) {
    if (across) invalid('The simulated Excel does not merge across.');
    this.Unmerge();
    for (const key of keysIn(this.sheet.cells, this.box)) {
      if (this.sheet.cells.get(key) !== this.sheet.cell(this.box.top, this.box.left)) this.sheet.cells.delete(key);
    }
    this.sheet.merges.push(this.box);
  }

  Unmerge() {
    if (size(this.box) > MOST_CELLS_CHANGED)
      refuse('OperationCellsExceedLimit', 'The operation affects too many cells.');
    this.sheet.demandUnprotected();
    this.sheet.merges = this.sheet.merges.filter((merge) => !overlap(merge, this.box));
  }

  Insert(shift: string) {
    this.shiftWholeRows(oneOf(shift, ['Down']) && 1);
    return this.part(this.box);
  }

  Delete(shift: string) {
    this.shiftWholeRows(oneOf(shift, ['Up']) && -1);
  }

  private shiftWholeRows(sign: number): void {
    if (width(this.box) < width(WHOLE_SHEET)) refuse('ApiNotFound', 'The simulated Excel moves only whole rows.');
    shiftRows(this.session.book, this.sheet, this.box.top, sign * height(this.box));
  }

  Select() {
    this.session.book.select(this.sheet, [this.box]);
  }
}
