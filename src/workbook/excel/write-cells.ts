/** Puts numbers into cells of the model. */
import { areaAddress, areaSize, cellAddress, parseArea, type Area } from '../../model/index';
import type { CellChange } from '../workbook';
import { rangeOf, type Send } from './in-excel';
import { inOneStep } from './one-step';
import { areasOfCells, mapCells } from './rectangles';
import { inPieces } from './requests';
import { writableBlocks } from './writable';

const CELLS_PER_WRITE = 50_000;

/** Checks that the cells can be written, and resolves to what writes them. */
export async function prepareCells(changes: readonly CellChange[]): Promise<(send: Send) => Promise<void>> {
  const values = new Map<string, number>();
  for (const { cell, value } of changes) {
    const area = parseArea(cell);
    // Office.js would send NaN as null, and Excel would silently leave the old number in place.
    if (!area?.sheet || areaSize(area) > 1 || !Number.isFinite(value))
      throw new Error(`Cannot write ${value} to ${cell}.`);
    values.set(areaAddress(area), value);
  }
  const blocks = await writableBlocks(areasOfCells(values.keys()));
  const enter = async (context: Excel.RequestContext, pieces: readonly Area[]): Promise<void> => {
    for (const piece of pieces) {
      const valueAt = (row: number, column: number): unknown =>
        values.get(cellAddress({ sheet: piece.sheet, row, column }));
      rangeOf(context, piece).values = mapCells(piece, valueAt);
    }
  };
  return (send) => inPieces(blocks, CELLS_PER_WRITE, enter, send);
}

export async function writeCells(changes: readonly CellChange[]): Promise<void> {
  await inOneStep(await prepareCells(changes));
}
