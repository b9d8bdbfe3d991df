/** Reads the values and formulas of areas. */
import { type Area, areaAddress, areaSize, type Cell, type CellBlock, Fault, overlap } from '../../model/index';
import { areaOf, EXTENT, rangeOf } from './in-excel';
import { withArrays } from './read-arrays';
import { askEach, inPieces } from './requests';

/** A number takes up to 20 bytes in each of two arrays, which leaves room for formulas of ordinary length. */
const CELLS_PER_READ = 50_000;

interface Piece extends Area {
  /** The index of the area that it is part of. */
  readonly owner: number;
}

/** Leaves out the empty parts of large areas, such as whole columns. */
export async function usedParts(areas: readonly Area[]): Promise<Piece[]> {
  const large = new Set(areas.filter((area) => areaSize(area) > CELLS_PER_READ).map((area) => area.sheet));
  const used = new Map(
    await askEach([...large], (context, sheet) => {
      const range = context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true).load(EXTENT);
      return () => [sheet, range.isNullObject ? undefined : areaOf(sheet, range)] as const;
    }),
  );
  return areas.flatMap((area, owner) => {
    const within = large.has(area.sheet) ? used.get(area.sheet) : area;
    return (within && overlap({ ...area, owner }, within)) ?? [];
  });
}

const mayBeError = (value: unknown): boolean => typeof value === 'string' && value.startsWith('#');

function cellsOf(piece: Area, range: Excel.Range): Cell[] {
  const { values, formulas } = range;
  const cells: Cell[] = [];
  values.forEach((line, down) =>
    line.forEach((shown: string | number | boolean, across) => {
      const entered: unknown = formulas[down][across];
      const [row, column] = [piece.top + down, piece.left + across];
      const value = mayBeError(shown) && range.valueTypes[down][across] !== 'String' ? { error: String(shown) } : shown;
      // Text that was entered as '=x comes back without its apostrophe, but then it is its own value.
      const isFormula = typeof entered === 'string' && entered.startsWith('=') && entered !== shown;
      if (isFormula) cells.push({ row, column, value, formula: entered.slice(1) });
      else if (shown !== '') cells.push({ row, column, value });
    }),
  );
  return cells;
}

export async function readCells(areas: readonly Area[]): Promise<CellBlock[]> {
  const cells = areas.map((): (readonly Cell[])[] => []);
  await inPieces(await usedParts(areas), CELLS_PER_READ, async (context, pieces) => {
    const ranges = pieces.map((piece) => rangeOf(context, piece).load('values,formulas,hasSpill,savedAsArray'));
    await context.sync();
    ranges.forEach((range, index) => {
      if (!range.values || !range.formulas) {
        const address = areaAddress(pieces[index]);
        throw new Fault('excel-failed', `Excel did not give the contents of ${address}. Try again.`, [address]);
      }
      // Types would add half to every response, and are needed only to tell #N/A from text.
      if (range.values.some((line) => line.some(mayBeError))) range.load('valueTypes');
    });
    await context.sync();

    const read = await withArrays(
      ranges.map((range, index) => ({
        area: pieces[index],
        cells: cellsOf(pieces[index], range),
        hasSpill: range.hasSpill,
        savedAsArray: range.savedAsArray,
      })),
    );
    pieces.forEach(({ owner }, index) => cells[owner].push(read[index]));
  });
  return areas.map((area, owner) => ({ area, cells: cells[owner].flat() }));
}
