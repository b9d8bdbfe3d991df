/**
 * Finds the spills and array formulas among cells that were read. Office.js shows a spilled cell as a constant, and each
 * cell of a legacy array as a formula of its own; taken at face value, either would give a different model.
 */
import {
  type Area,
  areaSize,
  type Cell,
  type CellBlock,
  heightOf,
  overlap,
  SHEET_COLUMNS,
  SHEET_ROWS,
  widthOf,
} from '../../model/index';
import { areaOf, EXTENT, rangeOf } from './in-excel';
import { isOwnFormula } from './own-formula';
import { coalesce, type Keyed, mapCells, without } from './rectangles';
import { askEach, inPieces } from './requests';

/** Excel gives true where it holds for all cells, false for none, and null for some. */
type Flags = Readonly<Record<'hasSpill' | 'savedAsArray', boolean | null>>;

/** Each round of questions is a trip to Excel, so an area is cut into many parts at once. */
const PARTS = 8;
const FORMULAS_PER_READ = 50_000;

const keyOf = (row: number, column: number): number => row * SHEET_COLUMNS + column;

/** Cuts across the longer side. */
function cut<T extends Area>(area: T): T[] {
  const [from, to] = heightOf(area) >= widthOf(area) ? (['top', 'bottom'] as const) : (['left', 'right'] as const);
  const step = Math.ceil((area[to] - area[from] + 1) / PARTS);
  const parts: T[] = [];
  for (let start = area[from]; start <= area[to]; start += step) {
    parts.push({ ...area, [from]: start, [to]: Math.min(area[to], start + step - 1) });
  }
  return parts;
}

/** The parts of the areas in which every cell has the flag. */
async function partsWith<T extends Area>(flag: keyof Flags, areas: readonly T[]): Promise<T[]> {
  if (!areas.length) return [];
  const shares = await askEach(areas, (context, area) => {
    const range = rangeOf(context, area).load(flag).untrack();
    return () => range[flag] as boolean | null;
  });
  const mixed = areas.filter((area, index) => shares[index] === null && areaSize(area) > 1);
  return [...areas.filter((_, index) => shares[index]), ...(await partsWith(flag, mixed.flatMap(cut)))];
}

/** The areas hold spilled cells only. Excel names a spill only when asked about a single cell. */
async function spillsIn(areas: readonly Area[], known: readonly Area[] = []): Promise<readonly Area[]> {
  if (!areas.length) return known;
  const anchors = await askEach(areas, (context, area) => {
    const corner = { ...area, bottom: area.top, right: area.left };
    const parent = rangeOf(context, corner).getSpillParentOrNullObject().load(EXTENT);
    return () => (parent.isNullObject ? corner : areaOf(area.sheet, parent));
  });
  const spills = await askEach(anchors, (context, anchor) => {
    const spill = rangeOf(context, anchor).getSpillingToRangeOrNullObject().load(EXTENT);
    return () => (spill.isNullObject ? anchor : areaOf(anchor.sheet, spill));
  });
  // The corner goes in any case, so that an answer that makes no sense cannot keep this going.
  const rest = areas.flatMap((area, index) => {
    const covered = spills[index].top <= area.top && spills[index].left <= area.left && overlap(area, spills[index]);
    return without(area, covered || { ...area, bottom: area.top, right: area.left });
  });
  return spillsIn(rest.flatMap(cut), [...known, ...spills]);
}

function widened(area: Area, rows: number, columns: number): Area {
  const { top, left, bottom, right } = area;
  const sheet = { ...area, top: 0, left: 0, bottom: SHEET_ROWS - 1, right: SHEET_COLUMNS - 1 };
  return overlap(
    { ...area, top: top - rows, left: left - columns, bottom: bottom + rows, right: right + columns },
    sheet,
  )!;
}

/**
 * ExcelApi 1.14 cannot name the extent of a legacy array, so it is taken to be the rectangle of cells with the same
 * formula. `members` are cells saved as arrays. The view grows in each direction in which such a rectangle reaches its edge.
 */
async function legacyArraysIn(
  view: Area,
  members: ReadonlySet<number>,
  formulas: ReadonlySet<string>,
): Promise<Area[]> {
  const cells: Keyed<string>[] = [];
  await inPieces([view], FORMULAS_PER_READ, async (context, pieces) => {
    const ranges = pieces.map((piece) => rangeOf(context, piece).load('formulas'));
    await context.sync();
    pieces.forEach((piece, index) =>
      mapCells(piece, (row, column) => {
        const key = String(ranges[index].formulas[row - piece.top][column - piece.left]);
        if (formulas.has(key)) cells.push({ row, column, key });
      }),
    );
  });
  const arrays = coalesce(view.sheet, cells).filter((array) =>
    mapCells(array, keyOf).some((line) => line.some((key) => members.has(key))),
  );
  const reachesOut = (rows: number, columns: number): boolean =>
    arrays.some((array) => {
      const around = widened(array, rows, columns);
      return areaSize(overlap(around, view)!) < areaSize(around);
    });
  const [down, across] = [reachesOut(1, 0), reachesOut(0, 1)];
  if (!down && !across)
    return arrays.map(({ sheet, top, left, bottom, right }) => ({ sheet, top, left, bottom, right }));
  return legacyArraysIn(
    widened(view, down ? 2 * heightOf(view) : 0, across ? 2 * widthOf(view) : 0),
    members,
    formulas,
  );
}

async function markArrays({ area, cells, hasSpill, savedAsArray }: CellBlock & Flags): Promise<Cell[]> {
  const marked = new Map(cells.map((cell) => [keyOf(cell.row, cell.column), cell]));
  const mark = (array: Area): void => {
    const visible = overlap(area, array);
    if (!visible) return;
    mapCells(visible, (row, column) => {
      const { value = '', formula } = marked.get(keyOf(row, column)) ?? {};
      const isAnchor = row === array.top && column === array.left;
      marked.set(keyOf(row, column), { row, column, value, ...(isAnchor && { formula }), array });
    });
  };
  if (hasSpill !== false) (await spillsIn(await partsWith('hasSpill', [area]))).forEach(mark);

  const members = new Set<number>();
  const formulas = new Set<string>();
  for (const part of savedAsArray === false ? [] : await partsWith('savedAsArray', [area])) {
    mapCells(part, (row, column) => {
      const { formula, array } = marked.get(keyOf(row, column)) ?? {};
      if (formula === undefined || array || isOwnFormula(formula)) return;
      members.add(keyOf(row, column));
      formulas.add(`=${formula}`);
    });
  }
  if (members.size) (await legacyArraysIn(widened(area, 1, 1), members, formulas)).forEach(mark);
  return [...marked.values()].sort((a, b) => a.row - b.row || a.column - b.column);
}

/** The cells of each block, with `array` set where it applies and the formula on the top left cell alone. */
export async function withArrays(blocks: readonly (CellBlock & Flags)[]): Promise<(readonly Cell[])[]> {
  const marked: (readonly Cell[])[] = [];
  for (const block of blocks) {
    marked.push(block.hasSpill === false && block.savedAsArray === false ? block.cells : await markArrays(block));
  }
  return marked;
}
