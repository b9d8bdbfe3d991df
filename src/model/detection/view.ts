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

function kindOf({ value }: Cell): Item['kind'] | undefined {
  if (typeof value !== 'string') return typeof value === 'boolean' ? 'text' : 'number';
  if (isBlankText(value) || readNotGiven(value)) return undefined;
  return isNumberText(value) || readNoLimit(value) ? 'number' : readRelation(value) ? 'relation' : 'text';
}

export class View {
  /** Each line's items by ascending position, and the lines in ascending order. */
  readonly lines: ReadonlyMap<number, readonly Item[]>;

  /** `cells` come row by row. */
  constructor(
    readonly sheet: string,
    cells: readonly Cell[],
    readonly turned: boolean,
  ) {
    const lines = new Map<number, Item[]>();
    for (const cell of cells) {
      const kind = kindOf(cell);
      if (!kind) continue;
      const [line, position] = turned ? [cell.column, cell.row] : [cell.row, cell.column];
      if (!lines.has(line)) lines.set(line, []);
      const text = kind === 'number' ? '' : plainText(String(cell.value));
      lines.get(line)?.push({ line, position, kind, text, cell });
    }
    this.lines = new Map([...lines].sort(([a], [b]) => a - b));
  }

  items(line: number): readonly Item[] {
    return this.lines.get(line) ?? [];
  }

  all(): Item[] {
    return [...this.lines.values()].flat();
  }

  at(line: number, position: number): Item | undefined {
    return this.items(line).find((item) => item.position === position);
  }

  numbers(line: number, positions: Span): Item[] {
    return this.items(line).filter(({ kind, position }) => kind === 'number' && inSpan(positions, position));
  }

  /** The words of a line that come before a position. */
  label(line: number, position: number): string {
    const words = this.items(line).filter((item) => item.position < position && /\p{L}/u.test(item.text));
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
      return this.turned ? { lines: columns, positions: rows } : { lines: rows, positions: columns };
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

  area([firstLine, lastLine]: Span, [first, last]: Span): Area {
    const { sheet } = this;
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
}
