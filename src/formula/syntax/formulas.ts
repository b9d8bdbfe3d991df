/** The formulas of a workbook's cells, with their places and what they refer to. */
import { cellArea, type CellPosition } from '../address';
import { type CellStore, type Entry } from '../cells/cell-store';
import type { Place } from '../context';
import type { Cell } from '../snapshot';
import { edgesOfDataTable, visitPrecedents, type PrecedentVisitor } from './precedents';
import { Parser, type Syntax } from './syntax';

const NO_NAMES: Place['names'] = [];

export const isComputed = (cell?: Cell): boolean => cell?.formula !== undefined || cell?.array !== undefined;

/** Whether a cell gets its value from the array formula of another. */
export const isArrayMember = ({ array, row, column }: Entry): boolean =>
  array !== undefined && (row !== array.top || column !== array.left);

export const firstOfArray = ({ sheet, array }: Entry): CellPosition => ({
  sheet,
  row: array!.top,
  column: array!.left,
});

export class Formulas {
  private readonly parser = new Parser();
  private readonly trees: (Syntax | undefined)[] = [];

  constructor(readonly store: CellStore) {}

  /** For a cell of an array that of its first cell, which must be loaded. */
  syntax(entry: Entry): Syntax {
    if (isArrayMember(entry)) return this.syntax(this.store.reserve(firstOfArray(entry)));
    return (this.trees[entry.id] ??= this.parser.parse(entry.formula ?? '', entry.row, entry.column));
  }

  place(entry: Entry): Place {
    const { store } = this;
    const { row, column } = entry;
    return {
      store,
      sheet: store.sheet(entry.sheet),
      row,
      column,
      caller: entry.array ?? cellArea(entry),
      names: NO_NAMES,
    };
  }

  visitPrecedents(entry: Entry, visitor: PrecedentVisitor): void {
    if (isArrayMember(entry)) return visitor.area(cellArea(firstOfArray(entry)));
    if (/^\{?=?TABLE\(/.test(entry.formula ?? '')) for (const edge of edgesOfDataTable(entry)) visitor.area(edge);
    visitPrecedents(this.place(entry), this.syntax(entry), visitor);
  }
}
