/** Puts numbers into cells of the model. */
import { areaAddress, areaSize, cellAddress, parseArea } from '../../model/index';
import type { CellChange } from '../workbook';
import { rangeOf } from './in-excel';
import { coalesce, mapCells } from './rectangles';
import { inPieces } from './requests';
import { writableBlocks } from './writable';

const CELLS_PER_WRITE = 50_000;

export async function writeCells(changes: readonly CellChange[]): Promise<void> {
  const values = new Map<string, number>();
  const sheets = new Map<string, { row: number; column: number; key: true }[]>();
  for (const { cell, value } of changes) {
    const area = parseArea(cell);
    // Office.js would send NaN as null, and Excel would silently leave the old number in place.
    if (!area?.sheet || areaSize(area) > 1 || !Number.isFinite(value))
      throw new Error(`Cannot write ${value} to ${cell}.`);
    if (!sheets.has(area.sheet)) sheets.set(area.sheet, []);
    if (!values.has(areaAddress(area))) sheets.get(area.sheet)!.push({ row: area.top, column: area.left, key: true });
    values.set(areaAddress(area), value);
  }
  const areas = [...sheets].flatMap(([sheet, cells]) =>
    coalesce(
      sheet,
      cells.sort((a, b) => a.row - b.row || a.column - b.column),
    ),
  );
  await inPieces(await writableBlocks(areas), CELLS_PER_WRITE, async (context, pieces) => {
    for (const piece of pieces) {
      const valueAt = (row: number, column: number): unknown =>
        values.get(cellAddress({ sheet: piece.sheet, row, column }));
      rangeOf(context, piece).values = mapCells(piece, valueAt);
    }
  });
}
