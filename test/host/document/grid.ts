/** Rectangles of cells, as the simulated Excel addresses them. */
import { parseA1Range } from '@borgar/fx';
import { columnLetters, SHEET_COLUMNS, SHEET_ROWS } from '../../../src/formula/address';

/** Counted from 0, the last row and column included. */
export interface Box {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const WHOLE_SHEET: Box = { top: 0, left: 0, bottom: SHEET_ROWS - 1, right: SHEET_COLUMNS - 1 };

export const keyOf = (row: number, column: number) => row * SHEET_COLUMNS + column;
export const rowOf = (key: number) => Math.floor(key / SHEET_COLUMNS);
export const columnOf = (key: number) => key % SHEET_COLUMNS;

export const height = (box: Box) => box.bottom - box.top + 1;
export const width = (box: Box) => box.right - box.left + 1;
export const size = (box: Box) => height(box) * width(box);

export function boxAt(top: number, left: number, rows = 1, columns = 1): Box {
  return { top, left, bottom: top + rows - 1, right: left + columns - 1 };
}

export function holds(box: Box, row: number, column: number): boolean {
  return row >= box.top && row <= box.bottom && column >= box.left && column <= box.right;
}

export const encloses = (outer: Box, inner: Box) =>
  holds(outer, inner.top, inner.left) && holds(outer, inner.bottom, inner.right);

export function overlap(a: Box, b: Box): Box | undefined {
  const [top, left] = [Math.max(a.top, b.top), Math.max(a.left, b.left)];
  const [bottom, right] = [Math.min(a.bottom, b.bottom), Math.min(a.right, b.right)];
  return top <= bottom && left <= right ? { top, left, bottom, right } : undefined;
}

export function around(a: Box, b: Box): Box {
  const [top, left] = [Math.min(a.top, b.top), Math.min(a.left, b.left)];
  return { top, left, bottom: Math.max(a.bottom, b.bottom), right: Math.max(a.right, b.right) };
}

export function tabulate<T>(box: Box, at: (row: number, column: number) => T): T[][] {
  const rows: T[][] = [];
  for (let row = box.top; row <= box.bottom; row++) {
    const line: T[] = [];
    for (let column = box.left; column <= box.right; column++) line.push(at(row, column));
    rows.push(line);
  }
  return rows;
}

/** The keys of a sparse map that lie in a box, without walking through whole columns. */
export function keysIn(map: ReadonlyMap<number, unknown>, box: Box): number[] {
  if (size(box) > map.size) return [...map.keys()].filter((key) => holds(box, rowOf(key), columnOf(key)));
  return tabulate(box, keyOf)
    .flat()
    .filter((key) => map.has(key));
}

/** Reads `B4`, `B4:C6`, `B:C` or `4:6`. */
export function parseBox(text: string): Box | undefined {
  const range = parseA1Range(text);
  if (!range) return undefined;
  const { top, left, bottom, right } = range;
  return {
    top: top ?? 0,
    left: left ?? 0,
    bottom: bottom ?? WHOLE_SHEET.bottom,
    right: right ?? WHOLE_SHEET.right,
  };
}

export function boxText(box: Box): string {
  const [left, right] = [columnLetters(box.left), columnLetters(box.right)];
  if (width(box) === SHEET_COLUMNS) return `${box.top + 1}:${box.bottom + 1}`;
  if (height(box) === SHEET_ROWS) return `${left}:${right}`;
  return size(box) === 1 ? `${left}${box.top + 1}` : `${left}${box.top + 1}:${right}${box.bottom + 1}`;
}
