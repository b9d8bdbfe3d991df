/** Reads cells in a form that can be entered again, and enters it. */
import type { Area, Cell } from '../../model/index';
import { rangeOf, type Send } from './in-excel';
import type { Content, Grid } from './kept-blocks';
import { readCells } from './read-cells';
import { mapCells } from './rectangles';
import { inPieces } from './requests';
import { writableBlocks } from './writable';

/** A cell that a formula elsewhere spills into. It counts as a formula, and comes back by being cleared. */
const SPILLED = '=';
/** Few enough not to stall the pane. */
const CELLS_PER_REQUEST = 10_000;

export const isFormula = (content: Content): boolean => typeof content === 'string' && content[0] === '=';

function contentOf({ formula, array, value = '' }: Cell): Content {
  if (formula !== undefined) return `=${formula}`;
  if (array) return SPILLED;
  if (typeof value === 'object') return value.error;
  return typeof value === 'string' && value !== '' ? `'${value}` : value;
}

export async function readContents(areas: readonly Area[]): Promise<Content[][][]> {
  return (await readCells(areas)).map(({ cells }, index) => {
    const { top, left } = areas[index];
    const grid = mapCells<Content>(areas[index], () => '');
    for (const cell of cells) grid[cell.row - top][cell.column - left] = contentOf(cell);
    return grid;
  });
}

/** `null` leaves a cell as it is. */
export async function writeContents(
  send: Send,
  areas: readonly Area[],
  grids: readonly Grid<Content | null>[],
): Promise<void> {
  const wanted = areas
    .map((area, index) => ({ ...area, index }))
    .filter(({ index }) => grids[index].some((line) => line.some((each) => each !== null)));
  const enter = async (context: Excel.RequestContext, pieces: Readonly<typeof wanted>): Promise<void> => {
    for (const piece of pieces) {
      const { top, left } = areas[piece.index];
      rangeOf(context, piece).formulas = mapCells(piece, (row, column) => {
        const content = grids[piece.index][row - top][column - left];
        return content === SPILLED ? '' : content;
      });
    }
  };
  await inPieces(await writableBlocks(wanted), CELLS_PER_REQUEST, enter, send);
}
