/** Groups kept cells into rectangles, and finds a rectangle's cells again after rows or columns came or went. */
import { cellAddress, parseArea, type Area } from '../../model/index';
import type { CellChange } from '../workbook';
import { areasOfCells, mapCells } from './rectangles';

/** What to enter in a cell to get it back: a formula with its `=`, text behind an apostrophe, `''` for a blank. */
export type Content = string | number | boolean;
export type Grid<Value> = readonly (readonly Value[])[];

export interface Block {
  readonly area: Area;
  readonly values: Grid<number>;
}

/** Up to this many cells are tracked singly, which follows them even when one is cut and pasted. */
const MOST_SINGLE_CELLS = 24;
/** Enough to tell a kept number from any that a person would type over it, in half the space of a whole double. */
const KEPT_DIGITS = 8;

export const shorten = (value: number): number => Number(value.toPrecision(KEPT_DIGITS));

/** Whether a cell still holds the number that was kept. Excel may have rounded it to 15 digits. */
export const stillHolds = (content: Content, kept: number): boolean =>
  typeof content === 'number' && Math.abs(content - kept) <= Math.abs(kept) * 10 ** (1 - KEPT_DIGITS);

export function intoBlocks(changes: readonly CellChange[]): Block[] {
  const values = new Map(changes.map(({ cell, value }) => [cell, value]));
  const cells = [...values.keys()];
  const areas =
    cells.length <= MOST_SINGLE_CELLS ? cells.flatMap((cell) => parseArea(cell) ?? []) : areasOfCells(cells);
  return areas.map((area) => ({
    area,
    values: mapCells(area, (row, column) => values.get(cellAddress({ sheet: area.sheet, row, column })) ?? 0),
  }));
}

/**
 * Where each of `before` lines is among `now` lines, given that lines were only inserted or only deleted. The shorter
 * list is matched into the longer from both ends, and a line counts as found only where the two agree.
 */
function matchLines(before: number, now: number, same: (was: number, is: number) => boolean): (number | undefined)[] {
  const sweep = (step: 1 | -1): (number | undefined)[] => {
    const found = new Array<number | undefined>(before).fill(undefined);
    let was = step > 0 ? 0 : before - 1;
    let is = step > 0 ? 0 : now - 1;
    while (was >= 0 && was < before && is >= 0 && is < now) {
      const matches = same(was, is);
      if (matches) found[was] = is;
      if (matches || before > now) was += step;
      if (matches || before < now) is += step;
    }
    return found;
  };
  const backwards = sweep(-1);
  return sweep(1).map((line, index) => (line === backwards[index] ? line : undefined));
}

/** For each row and each column of what was kept, its place in what the block holds now, if that can be told. */
export function locate(kept: Grid<number>, now: Grid<Content>): Record<'rows' | 'columns', (number | undefined)[]> {
  const sameHeight = kept.length === now.length;
  const sameWidth = kept[0].length === now[0].length;
  const sameRow = (was: number, is: number): boolean =>
    sameWidth && kept[was].every((value, column) => stillHolds(now[is][column], value));
  const sameColumn = (was: number, is: number): boolean =>
    sameHeight && kept.every((values, row) => stillHolds(now[row][is], values[was]));
  return {
    rows: sameHeight ? [...kept.keys()] : matchLines(kept.length, now.length, sameRow),
    columns: sameWidth ? [...kept[0].keys()] : matchLines(kept[0].length, now[0].length, sameColumn),
  };
}
