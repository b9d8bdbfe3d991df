/** Finds the cells whose saved values are out of date once other cells have changed. */
import { type Area, type Cell, type CellPosition, SHEET_ROWS } from '../../model/index';
import type { Contents } from './contents';
import { FormulaAreas } from './formula-areas';
import { cellKey, cellsWithin } from './sheet-cells';

interface Reader {
  readonly sheet: string;
  readonly cell: Cell;
  stale: boolean;
}

interface Watch {
  readonly left: number;
  readonly right: number;
  readonly reader: Reader;
}

/**
 * Which formulas read each cell of one sheet. Ranges hang in a segment tree over the rows and are let go once their
 * formula is stale, so that 10,000 running totals do not cost 10,000² steps.
 */
class Readers {
  private readonly ofCell = new Map<number, Reader[]>();
  private readonly ofRows = new Map<number, Watch[]>();

  add({ top, left, bottom, right }: Area, reader: Reader): void {
    if (top === bottom && left === right) return addTo(this.ofCell, cellKey({ row: top, column: left }), reader);
    const watch = { left, right, reader };
    // Row r is leaf SHEET_ROWS + r, and the parent of a node is its half.
    const [first, end] = [top + SHEET_ROWS, Math.min(bottom + 1, SHEET_ROWS) + SHEET_ROWS];
    for (let low = first, high = end; low < high; low >>= 1, high >>= 1) {
      if (low & 1) addTo(this.ofRows, low++, watch);
      if (high & 1) addTo(this.ofRows, --high, watch);
    }
  }

  visit(position: CellPosition, outdate: (reader: Reader) => void): void {
    this.ofCell.get(cellKey(position))?.forEach(outdate);
    for (let node = position.row + SHEET_ROWS; node >= 1; node >>= 1) {
      const watches = this.ofRows.get(node);
      if (!watches) continue;
      for (const { left, right, reader } of watches)
        if (left <= position.column && position.column <= right) outdate(reader);
      this.ofRows.set(
        node,
        watches.filter(({ reader }) => !reader.stale),
      );
    }
  }
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The formula and array cells that depend on the `changed` cells or on anything in the `refilled` sheets, by sheet. */
export function findDependents(
  contents: Contents,
  changed: readonly CellPosition[],
  refilled: readonly string[],
): Map<string, Cell[]> {
  const sheets = contents.structure.sheets.filter(({ name }) => !refilled.includes(name));
  const readers = new Map(sheets.map(({ name }) => [name, new Readers()]));
  const dependents = new Map<string, Cell[]>();
  const pending = [...changed];
  const outdate = (reader: Reader): void => {
    if (reader.stale) return;
    reader.stale = true;
    const { sheet, cell } = reader;
    for (const member of cell.array ? cellsWithin(contents.cells(contents.sheet(sheet)).cells, cell.array) : [cell]) {
      addTo(dependents, sheet, member);
      pending.push({ sheet, row: member.row, column: member.column });
    }
  };

  const formulaAreas = new FormulaAreas(contents.structure);
  for (const worksheet of sheets) {
    if (!contents.hasFormulas(worksheet)) continue;
    const sheet = worksheet.name;
    for (const cell of contents.cells(worksheet).cells) {
      if (!cell.formula) continue;
      const reader = { sheet, cell, stale: false };
      for (const area of formulaAreas.of(cell.formula, { sheet, row: cell.row, column: cell.column })) {
        if (refilled.includes(area.sheet)) outdate(reader);
        else readers.get(area.sheet)?.add(area, reader);
      }
    }
  }
  for (const position of pending) readers.get(position.sheet)?.visit(position, outdate);
  return dependents;
}
