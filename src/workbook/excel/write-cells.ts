/** Puts numbers into cells of the model. */
import { type Area, areaAddress, cellAddress, Fault, parseArea } from '../../model/index';
import type { CellChange } from '../workbook';
import { rangeOf } from './in-excel';
import { coalesce, mapCells, sizeOf } from './rectangles';
import { askEach, inPieces } from './requests';

const CELLS_PER_WRITE = 50_000;

export function protectedSheet(sheet: string, cells: readonly string[] = []): Fault {
  return new Fault(
    'protected-sheet',
    `The sheet “${sheet}” is protected, so nothing was changed. Choose Unprotect Sheet on the Review tab, then try again.`,
    cells,
  );
}

/** Unlocked cells stay open on a protected sheet, which is how many models are handed out. */
async function requireWritable(sheet: string, areas: readonly Area[]): Promise<void> {
  const [isProtected] = await askEach([sheet], (context) => {
    const protection = context.workbook.worksheets.getItem(sheet).protection.load('protected');
    return () => protection.protected;
  });
  if (!isProtected) return;
  const locked = await askEach(areas, (context, area) => {
    const protection = rangeOf(context, area).format.protection.load('locked');
    return () => (protection.locked === false ? [] : [areaAddress(area)]);
  });
  if (locked.flat().length) throw protectedSheet(sheet, locked.flat());
}

export async function writeCells(changes: readonly CellChange[]): Promise<void> {
  const values = new Map<string, number>();
  const sheets = new Map<string, { row: number; column: number; key: true }[]>();
  for (const { cell, value } of changes) {
    const area = parseArea(cell);
    // Office.js would send NaN as null, and Excel would silently leave the old number in place.
    if (!area?.sheet || sizeOf(area) > 1 || !Number.isFinite(value))
      throw new Error(`Cannot write ${value} to ${cell}.`);
    if (!sheets.has(area.sheet)) sheets.set(area.sheet, []);
    if (!values.has(areaAddress(area))) sheets.get(area.sheet)!.push({ row: area.top, column: area.left, key: true });
    values.set(areaAddress(area), value);
  }
  const blocks: Area[][] = [];
  for (const [sheet, cells] of sheets) {
    blocks.push(
      coalesce(
        sheet,
        cells.sort((a, b) => a.row - b.row || a.column - b.column),
      ),
    );
    await requireWritable(sheet, blocks[blocks.length - 1]);
  }
  await inPieces(blocks.flat(), CELLS_PER_WRITE, async (context, pieces) => {
    for (const piece of pieces) {
      const valueAt = (row: number, column: number): unknown =>
        values.get(cellAddress({ sheet: piece.sheet, row, column }));
      rangeOf(context, piece).values = mapCells(piece, valueAt);
    }
  });
}
