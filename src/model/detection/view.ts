/** A sheet seen with each constraint as a line: a row, or where the table is turned, a column. */
import { areaAddress, cellAddress, parseArea, type Area } from '../../formula/address';
import type { Cell } from '../../formula/snapshot';
import { referencesIn, typedText } from '../definition/name-text';
import { ascending, runsOf } from '../loading/ranges';
import { isBlankText, isNumberText } from '../typed/typed-numbers';
import { plainText, readNoLimit, readNotGiven, readRelation } from '../typed/typed-words';

export interface Item {
  readonly line: number;
  readonly position: number;
  /** An error value or an uncomputed formula counts as a number, so that the loader gets to look at it. */
  readonly kind: 'number' | 'relation' | 'text';
  /** Empty for a number. */
  readonly text: string;
  readonly cell: Cell;
}

/** The first and last of some lines or positions. */
export type Span = readonly [number, number];

export const inSpan = ([first, last]: Span, at: number): boolean => at >= first && at <= last;

export const isSign = ({ value }: Cell): boolean => typeof value === 'string' && readRelation(value) !== undefined;
export const hasFormula = ({ formula }: Cell): boolean => formula !== undefined;

function kindOf({ value }: Cell): Item['kind'] | undefined {
  if (typeof value !== 'string') return typeof value === 'boolean' ? 'text' : 'number';
  if (isBlankText(value) || readNotGiven(value)) return undefined;
  return isNumberText(value) || readNoLimit(value) ? 'number' : readRelation(value) ? 'relation' : 'text';
}

/** How the table lies on the sheet. */
export interface Orientation {
  readonly turned: boolean;
  /** Positions run backwards, and are negative: the coefficients then come before the signs, as they usually do. */
  readonly mirrored: boolean;
}

const NO_ITEMS: readonly Item[] = [];

export class View implements Orientation {
  readonly turned: boolean;
  readonly mirrored: boolean;
  /** Those with any cell, in ascending order. */
  readonly lines: readonly number[];
  private readonly cellsByLine = new Map<number, Cell[]>();
  /** Made on demand, since of most views only a few lines are ever looked at. */
  private readonly itemsByLine = new Map<number, readonly Item[]>();

  /** `cells` come row by row. A sign that is merged over several lines stands in each. */
  constructor(
    readonly sheet: string,
    cells: readonly Cell[],
    { turned, mirrored }: Orientation,
    merges: readonly Area[] = [],
  ) {
    [this.turned, this.mirrored] = [turned, mirrored];
    for (const cell of cells) {
      const line = turned ? cell.column : cell.row;
      if (!this.cellsByLine.get(line)?.push(cell)) this.cellsByLine.set(line, [cell]);
    }
    this.lines = ascending(this.cellsByLine.keys());
    for (const merged of merges) this.spreadSign(merged);
  }

  /** By ascending position. */
  items(line: number): readonly Item[] {
    const cells = this.cellsByLine.get(line);
    if (!cells) return NO_ITEMS;
    if (!this.itemsByLine.has(line)) {
      const items = cells.flatMap((cell) => this.itemOf(cell, line) ?? []);
      this.itemsByLine.set(line, this.mirrored ? items.reverse() : items);
    }
    return this.itemsByLine.get(line)!;
  }

  /** The lines that have such a cell. */
  linesWith(test: (cell: Cell) => boolean): number[] {
    return this.lines.filter((line) => this.cellsByLine.get(line)!.some(test));
  }

  itemsWith(test: (cell: Cell) => boolean): Item[] {
    return this.linesWith(test).flatMap((line) => this.items(line).filter(({ cell }) => test(cell)));
  }

  at(line: number, position: number): Item | undefined {
    const items = this.items(line);
    for (let [low, high] = [0, items.length]; low < high;) {
      const middle = (low + high) >> 1;
      if (items[middle].position === position) return items[middle];
      if (items[middle].position < position) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  numbers(line: number, positions: Span): Item[] {
    return this.items(line).filter(({ kind, position }) => kind === 'number' && inSpan(positions, position));
  }

  /** The words of a line that come before a position. A mirrored table may have kept its labels on the other side. */
  label(line: number, position: number): string {
    const all = this.items(line).filter(({ text }) => text !== '' && /\p{L}/u.test(text));
    const before = all.filter((item) => item.position < position);
    const words = this.mirrored && before.length === 0 ? all.slice(-1) : before;
    return words.map(({ text }) => text).join(' ');
  }

  /** The parts of this sheet that an item's formula names. */
  references({ cell }: Item): { lines: Span; positions: Span }[] {
    return referencesIn(cell.formula ?? '', this.sheet).flatMap((text) => {
      const area = parseArea(text);
      if (!area || area.sheet) return [];
      const [rows, columns]: Span[] = [
        [area.top, area.bottom],
        [area.left, area.right],
      ];
      return { lines: this.turned ? columns : rows, positions: this.oriented(this.turned ? rows : columns) };
    });
  }

  /** The single lines that an item's formula names, from one of these positions on. */
  linesNamed(item: Item, span: Span): number[] {
    return this.references(item)
      .filter(({ lines, positions }) => lines[0] === lines[1] && inSpan(span, positions[0]))
      .map(({ lines }) => lines[0]);
  }

  address({ cell: { row, column } }: Item): string {
    return cellAddress({ sheet: this.sheet, row, column });
  }

  area([firstLine, lastLine]: Span, positions: Span): Area {
    const { sheet } = this;
    const [first, last] = this.oriented(positions);
    return this.turned
      ? { sheet, top: first, bottom: last, left: firstLine, right: lastLine }
      : { sheet, top: firstLine, bottom: lastLine, left: first, right: last };
  }

  /** As a definition holds it. Empty lines between those given are taken in, since the loader passes over them. */
  range(lines: readonly number[], positions: Span, content: Span = positions): string {
    const sorted = ascending(lines);
    const runs: [number, number][] = [];
    for (const run of runsOf(sorted)) {
      const last = runs.at(-1);
      const isEmpty = (line: number): boolean => !this.items(line).some(({ position }) => inSpan(content, position));
      const gap = last ? Array.from({ length: run[0] - last[1] - 1 }, (_, at) => last[1] + 1 + at) : [];
      if (last && gap.every(isEmpty)) last[1] = run[1];
      else runs.push(run);
    }
    return runs.map((run) => typedText(areaAddress(this.area(run, positions)), this.sheet)).join(',');
  }

  /** Rows or columns as positions, and back. */
  private oriented([first, last]: Span): Span {
    return this.mirrored ? [0 - last, 0 - first] : [first, last];
  }

  private itemOf(cell: Cell, line: number): Item | undefined {
    const kind = kindOf(cell);
    const place = this.turned ? cell.row : cell.column;
    const text = kind === 'number' ? '' : plainText(String(cell.value));
    return kind && { line, position: this.mirrored ? 0 - place : place, kind, text, cell };
  }

  private spreadSign({ top, left, bottom, right }: Area): void {
    const [first, last, place] = this.turned ? [left, right, top] : [top, bottom, left];
    const sign = first < last ? this.at(first, this.oriented([place, place])[0]) : undefined;
    if (sign?.kind !== 'relation') return;
    for (const line of this.lines.filter((other) => other > first && other <= last)) {
      const items = [...this.items(line).filter(({ position }) => position !== sign.position), { ...sign, line }];
      this.itemsByLine.set(
        line,
        items.sort((a, b) => a.position - b.position),
      );
      this.cellsByLine.get(line)!.push(sign.cell);
    }
  }
}
