/** Rectangles of cells: each one costs a call to Excel, whatever its size. */
import { type Area, heightOf, overlap, parseArea, widthOf } from '../../model/index';

/** What is left of an area without `part`, in up to four rectangles. */
export function without<T extends Area>(area: T, part: Area): T[] {
  const hole = overlap(area, part);
  if (!hole) return [area];
  return [
    { ...hole, left: area.left, right: hole.left - 1 },
    { ...hole, left: hole.right + 1, right: area.right },
    { ...area, bottom: hole.top - 1 },
    { ...area, top: hole.bottom + 1 },
  ].filter((rest) => heightOf(rest) > 0 && widthOf(rest) > 0);
}

export function mapCells<T>(area: Area, at: (row: number, column: number) => T): T[][] {
  return Array.from({ length: heightOf(area) }, (_, row) =>
    Array.from({ length: widthOf(area) }, (_, column) => at(area.top + row, area.left + column)),
  );
}

export interface Keyed<Key> {
  readonly row: number;
  readonly column: number;
  readonly key: Key;
}

/** Joins cells with the same key into runs along each row, and equal runs of adjacent rows. Cells come row by row. */
export function coalesce<Key>(sheet: string, cells: Iterable<Keyed<Key>>): (Area & { readonly key: Key })[] {
  const runs: { sheet: string; top: number; left: number; bottom: number; right: number; key: Key }[] = [];
  for (const { row, column, key } of cells) {
    const last = runs.at(-1);
    if (last?.top === row && last.right === column - 1 && last.key === key) last.right++;
    else runs.push({ sheet, top: row, left: column, bottom: row, right: column, key });
  }
  const lowest = new Map<number, (typeof runs)[number]>();
  return runs.filter((run) => {
    const above = lowest.get(run.left);
    const continues = above?.bottom === run.top - 1 && above.right === run.right && above.key === run.key;
    if (continues) above.bottom++;
    else lowest.set(run.left, run);
    return !continues;
  });
}

/** Few rectangles that cover exactly the cells with these addresses. */
export function areasOfCells(addresses: Iterable<string>): Area[] {
  const sheets = new Map<string, Keyed<true>[]>();
  for (const { sheet, top, left } of [...new Set(addresses)].flatMap((address) => parseArea(address) ?? [])) {
    if (!sheets.has(sheet)) sheets.set(sheet, []);
    sheets.get(sheet)!.push({ row: top, column: left, key: true });
  }
  const byRows = (a: Keyed<true>, b: Keyed<true>): number => a.row - b.row || a.column - b.column;
  return [...sheets].flatMap(([sheet, cells]) => coalesce(sheet, cells.sort(byRows)));
}
