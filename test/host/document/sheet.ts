import { randomUUID } from 'node:crypto';
import { quoteSheet } from '../../../src/formula/address';
import type { CellValue } from '../../../src/formula/snapshot';
import { around, type Box, boxAt, boxText, columnOf, keyOf, keysIn, rowOf, size, tabulate } from './grid';
import { refuse } from './refusal';

export interface StoredCell {
  value: CellValue;
  /** Without the equals sign. In an array or a spill, only the top left cell has it. */
  formula?: string;
  /** On every cell of a legacy array formula or a spill. */
  array?: { box: Box; spills: boolean };
}

export interface CellFormat {
  numberFormat?: string;
  bold?: boolean;
  italic?: boolean;
  size?: number;
  color?: string;
  fill?: string;
  align?: string;
  verticalAlign?: string;
  wrap?: boolean;
  bottomStyle?: string;
  bottomColor?: string;
  bottomWeight?: string;
  locked?: boolean;
}

export interface StoredSeries {
  name: string;
  x?: string;
  y?: string;
  /** Everything else that was set, by its path, such as `Format.Line.Color`. */
  readonly look: Record<string, unknown>;
}

export interface StoredChart {
  readonly id: string;
  readonly type: string;
  name: string;
  place?: Box;
  series: StoredSeries[];
  /** Everything else that was set, by its path, such as `Title.Text`. */
  readonly look: Record<string, unknown>;
}

export interface StoredShape {
  readonly id: string;
  name: string;
  /** By path, such as `Left` or `LineFormat.Color`. */
  readonly look: Record<string, unknown>;
}

export interface StoredTable {
  readonly id: string;
  readonly name: string;
  box: Box;
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
  filtered?: boolean;
}

/** Formats are kept cell by cell, which is too slow for whole columns. */
const MOST_FORMATTED_CELLS = 1_000_000;

export const newId = () => `{${randomUUID().toUpperCase()}}`;

export class Sheet {
  readonly id = newId();
  cells = new Map<number, StoredCell>();
  formats = new Map<number, CellFormat>();
  /** In points. */
  readonly columnWidths = new Map<number, number>();
  readonly rowHeights = new Map<number, number>();
  readonly hiddenRows = new Set<number>();
  readonly hiddenColumns = new Set<number>();
  merges: Box[] = [];
  charts: StoredChart[] = [];
  shapes: StoredShape[] = [];
  /** `Orientation` and `Zoom`. */
  readonly page: Record<string, unknown> = {};
  readonly tables: StoredTable[] = [];
  selection: Box[] = [boxAt(0, 0)];
  frozenRows = 0;
  gridlines = true;
  filtered = false;
  protected = false;
  deleted = false;
  visibility = 'Visible';

  constructor(public name: string) {}

  cell(row: number, column: number): StoredCell | undefined {
    return this.cells.get(keyOf(row, column));
  }

  format(row: number, column: number): CellFormat {
    return this.formats.get(keyOf(row, column)) ?? {};
  }

  setFormat(box: Box, change: CellFormat): void {
    if (size(box) > MOST_FORMATTED_CELLS) refuse('ApiNotFound', 'The simulated Excel cannot format so many cells.');
    tabulate(box, (row, column) => {
      const key = keyOf(row, column);
      this.formats.set(key, Object.assign(this.formats.get(key) ?? {}, change));
    });
  }

  /** The smallest box around the cells with content, or also those with a format. */
  used(valuesOnly: boolean, within: Box): Box | undefined {
    let box: Box | undefined;
    for (const map of valuesOnly ? [this.cells] : [this.cells, this.formats]) {
      for (const key of keysIn(map, within)) {
        const cell = boxAt(rowOf(key), columnOf(key));
        box = box ? around(box, cell) : cell;
      }
    }
    return box;
  }

  address(box: Box): string {
    return `${quoteSheet(this.name)}!${boxText(box)}`;
  }

  /** Protection leaves only the contents of unlocked cells open. */
  demandUnprotected(contentsOf?: Box): void {
    if (!this.protected) return;
    const unlocked =
      contentsOf && keysIn(this.formats, contentsOf).filter((key) => this.formats.get(key)!.locked === false);
    if (contentsOf && unlocked?.length === size(contentsOf)) return;
    refuse('AccessDenied', 'You cannot perform the requested operation.');
  }
}
