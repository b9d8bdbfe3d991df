/** Decides when formulas are computed, and places arrays and spills. Work is put off until someone looks. */
import type { Book } from '../document/book';
import {
  type Box,
  boxAt,
  boxText,
  columnOf,
  keyOf,
  keysIn,
  rowOf,
  size,
  tabulate,
  WHOLE_SHEET,
} from '../document/grid';
import type { Sheet, StoredCell } from '../document/sheet';
import { CustomFunctionCalls } from './custom-functions';
import { Evaluation, Unknown } from './evaluate';
import { elementAt, type Matrix, type Scalar } from './values';

export class Calculator {
  manual = false;
  readonly customFunctions = new CustomFunctionCalls(() => this.answered());
  private stale = false;
  /** New formulas are computed even in manual mode. */
  private readonly fresh = new Set<StoredCell>();
  /** The sheets that hold formulas or are read by them, once known. A change elsewhere needs no work. */
  private involved?: Set<Sheet>;
  private pending = new Set<StoredCell>();
  private spillsMoved = false;
  private knownLastRow?: number;

  constructor(private readonly book: Book) {}

  invalidate(sheet?: Sheet): void {
    if (!sheet || (this.involved?.has(sheet) ?? true)) this.stale = true;
  }

  /** The answer of a custom function reaches its cell in manual calculation too. */
  private answered(): void {
    this.invalidate();
    if (!this.manual) return;
    for (const [, , cell] of this.book.formulaCells()) if (cell.formula!.includes('THETA.')) this.fresh.add(cell);
  }

  entered(cell: StoredCell): void {
    this.fresh.add(cell);
    this.involved = undefined;
  }

  settle(): void {
    if (this.stale && !this.manual) this.calculateAll();
    else if (this.fresh.size) this.calculate((cell) => this.fresh.has(cell));
  }

  calculateAll(): void {
    this.involved = new Set();
    do this.customFunctions.cancellingUnused(() => this.calculate(() => true));
    while (this.spillsMoved);
    this.stale = false;
  }

  calculateSheet(sheet: Sheet): void {
    for (const cell of sheet.cells.values()) if (cell.formula !== undefined) this.fresh.add(cell);
    this.settle();
  }

  read(sheet: Sheet, row: number, column: number): Scalar {
    this.involved?.add(sheet);
    const { top = row, left = column } = sheet.cell(row, column)?.array?.box ?? {};
    const anchor = sheet.cell(top, left);
    if (anchor && this.pending.has(anchor)) this.compute(sheet, top, left, anchor);
    return sheet.cell(row, column)?.value ?? null;
  }

  lastRow(): number {
    this.knownLastRow ??= Math.max(...this.book.sheets.map((sheet) => sheet.used(true, WHOLE_SHEET)?.bottom ?? 0));
    return this.knownLastRow;
  }

  unspill(sheet: Sheet, box: Box): void {
    for (const key of keysIn(sheet.cells, box)) {
      const cell = sheet.cells.get(key)!;
      if (cell.formula === undefined && cell.array) sheet.cells.delete(key);
    }
    delete sheet.cell(box.top, box.left)?.array;
  }

  private calculate(wanted: (cell: StoredCell) => boolean): void {
    const cells = [...this.book.formulaCells()].filter(([, , cell]) => wanted(cell));
    this.pending = new Set(cells.map(([, , cell]) => cell));
    this.spillsMoved = false;
    this.knownLastRow = undefined;
    for (const [sheet, key] of cells) this.read(sheet, rowOf(key), columnOf(key));
    this.fresh.clear();
    for (const sheet of new Set(cells.map(([sheet]) => sheet))) this.book.announce('Calculated', sheet);
  }

  private compute(sheet: Sheet, row: number, column: number, cell: StoredCell): void {
    // In a circular reference, the cell is then read with its earlier value.
    this.pending.delete(cell);
    const evaluation = new Evaluation(this.book, sheet, row, column);
    let result: Matrix;
    try {
      result = evaluation.matrix(evaluation.formula(cell.formula!));
    } catch (error) {
      if (!(error instanceof Unknown)) throw error;
      // What Excel saved in the file is better than anything that could be computed here.
      if (!this.fresh.has(cell)) return;
      result = [[{ error: '#NAME?' }]];
    }
    if (!cell.array || cell.array.spills)
      return this.spill(sheet, boxAt(row, column, result.length, result[0].length), cell, result);
    tabulate(cell.array.box, (r, c) => {
      const value = elementAt(result, r - row, c - column) ?? 0;
      sheet.cells.set(keyOf(r, c), Object.assign(sheet.cell(r, c) ?? { array: cell.array }, { value }));
    });
  }

  private spill(sheet: Sheet, box: Box, anchor: StoredCell, result: Matrix): void {
    const before = anchor.array?.box;
    if (before) this.unspill(sheet, before);
    anchor.value = result[0][0] ?? 0;
    if (size(box) > 1 && keysIn(sheet.cells, box).length > 1) anchor.value = { error: '#SPILL!' };
    else if (size(box) > 1) {
      const array = (anchor.array = { box, spills: true });
      tabulate(box, (row, column) => {
        const value = result[row - box.top][column - box.left] ?? 0;
        if (row > box.top || column > box.left) sheet.cells.set(keyOf(row, column), { value, array });
      });
    }
    this.spillsMoved ||= (before && boxText(before)) !== (anchor.array && boxText(anchor.array.box));
  }
}
