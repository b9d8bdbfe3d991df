/** Lists of areas, read in the workbook format's order: areas in turn, each row by row. */
import {
  areaAddress,
  areaSize,
  cellArea,
  enclosing,
  parseArea,
  SHEET_ROWS,
  widthOf,
  type Area,
  type CellPosition,
} from '../../formula/address';

export const addressesOf = (areas: readonly Area[]): string[] => areas.map((area) => areaAddress(area));

export const cellCount = (areas: readonly Area[]): number => areas.reduce((count, area) => count + areaSize(area), 0);

export function cellsOf(areas: readonly Area[]): CellPosition[] {
  const cells: CellPosition[] = [];
  for (const { sheet, top, left, bottom, right } of areas) {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) cells.push({ sheet, row, column });
    }
  }
  return cells;
}

/** Numbers cells in the order in which they are first added. */
export class CellIndex {
  readonly cells: CellPosition[] = [];
  private readonly sheets = new Map<string, Map<number, number>>();

  constructor(cells: Iterable<CellPosition> = []) {
    for (const cell of cells) this.add(cell);
  }

  indexOf({ sheet, row, column }: CellPosition): number | undefined {
    return this.sheets.get(sheet)?.get(column * SHEET_ROWS + row);
  }

  has(cell: CellPosition): boolean {
    return this.indexOf(cell) !== undefined;
  }

  add(cell: CellPosition): number {
    let numbers = this.sheets.get(cell.sheet);
    if (!numbers) this.sheets.set(cell.sheet, (numbers = new Map()));
    const key = cell.column * SHEET_ROWS + cell.row;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    numbers.set(key, this.cells.length);
    return this.cells.push(cell) - 1;
  }
}

/** The cell at one place in the order of `cellsOf`. */
export function cellAt(areas: readonly Area[], index: number): CellPosition | undefined {
  for (const area of areas) {
    const width = widthOf(area);
    if (index < areaSize(area)) {
      return { sheet: area.sheet, row: area.top + Math.floor(index / width), column: area.left + (index % width) };
    }
    index -= areaSize(area);
  }
  return undefined;
}

export const contains = (area: Area, { sheet, row, column }: CellPosition): boolean =>
  sheet === area.sheet && row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;

/** Ascending numbers as [first, last] pairs, where a step of more than `step` starts a new pair. */
export function runsOf(numbers: readonly number[], step = 1): [number, number][] {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const last = runs.at(-1);
    if (last && number - last[1] <= step) last[1] = number;
    else runs.push([number, number]);
  }
  return runs;
}

export const ascending = (numbers: Iterable<number>): number[] => [...new Set(numbers)].sort((a, b) => a - b);

/** For each sheet, the smallest area that holds those of the cells that lie on it. */
export function boundsOf(cells: readonly CellPosition[]): Area[] {
  const bounds = new Map<string, Area>();
  for (const cell of cells) {
    const known = bounds.get(cell.sheet);
    if (!known || !contains(known, cell)) bounds.set(cell.sheet, enclosing(known ?? cellArea(cell), cellArea(cell)));
  }
  return [...bounds.values()];
}

/** The cells as few rectangles: runs along each row, joined with equal runs below. No cell may come twice. */
export function rectanglesOf(cells: readonly CellPosition[]): Area[] {
  const rectangles: { -readonly [Key in keyof Area]: Area[Key] }[] = [];
  for (const sheet of new Set(cells.map((cell) => cell.sheet))) {
    const rows = new Map<number, number[]>();
    for (const { row, column } of cells.filter((cell) => cell.sheet === sheet)) {
      if (!rows.get(row)?.push(column)) rows.set(row, [column]);
    }
    const latest = new Map<number, (typeof rectangles)[number]>();
    for (const row of ascending(rows.keys())) {
      for (const [left, right] of runsOf(ascending(rows.get(row)!))) {
        const above = latest.get(left);
        if (above?.right === right && above.bottom === row - 1) above.bottom = row;
        else latest.set(left, rectangles[rectangles.push({ sheet, top: row, left, bottom: row, right }) - 1]);
      }
    }
  }
  return rectangles;
}

/** The first cell of an address; nothing for an empty one. */
export function positionOf(address: string): CellPosition | undefined {
  const area = parseArea(address);
  return area && { sheet: area.sheet, row: area.top, column: area.left };
}
