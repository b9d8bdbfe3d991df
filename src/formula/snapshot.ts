/** A workbook as plain data, whichever host it came from. */
import type { Area } from './address';

/** An error value, such as `#DIV/0!`. */
export interface CellError {
  readonly error: string;
}

export type CellValue = number | string | boolean | CellError;

export interface Cell {
  readonly row: number;
  readonly column: number;
  /** What Excel computed or the user typed; absent where a file holds a formula without a saved value. */
  readonly value?: CellValue;
  /** English, in A1 notation, without the equals sign. It may carry a file's prefixes, such as `_xlfn.`. */
  readonly formula?: string;
  /** On every cell of an array formula or spill: its whole extent. Only the top left cell has the `formula`. */
  readonly array?: Area;
}

export interface DefinedName {
  readonly name: string;
  /** Absent for a name of the workbook. */
  readonly sheet?: string;
  /** Without the equals sign. From desktop Excel it may be localized: `;` between areas, `0,5` for a half. */
  readonly formula: string;
  /** Where the host knows that the name is a constant. */
  readonly value?: number | string | boolean;
}

export interface Table {
  readonly name: string;
  /** With its header and totals rows. */
  readonly area: Area;
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
}

export interface SheetOutline {
  readonly name: string;
  /** A rectangle that holds every cell with content; absent for an empty sheet. It may be too large. */
  readonly used?: Area;
}

/** What a file has saved of another workbook that its formulas refer to. */
export interface LinkedWorkbook {
  /** Named as formulas name them, such as `[1]Rates`. They can be read like the workbook's own. */
  readonly sheets: readonly SheetOutline[];
  /** The cells that its names stand for, by the name in lower case. */
  readonly names: Readonly<Record<string, Area | undefined>>;
}

/** All that is known of a workbook before any cell is read. */
export interface Outline {
  readonly sheets: readonly SheetOutline[];
  readonly names: readonly DefinedName[];
  readonly tables: readonly Table[];
  /** In the order of their numbers, from `[1]` on. Office.js gives none. */
  readonly links?: readonly LinkedWorkbook[];
  readonly manualCalculation: boolean;
  /** Whether circular references are allowed, which lets those among constants keep Excel's values. */
  readonly iterativeCalculation?: boolean;
  /**
   * How an ordinary formula treats a range where one value is expected. A file's formulas intersect it with their own
   * row or column, unless they are marked as arrays; those of Office.js compute over all of it, unless they say `@`.
   */
  readonly implicitIntersection: boolean;
  /** Whether day 0 is 1 January 1904. */
  readonly date1904?: boolean;
  /** The separators of the user's locale, where known. */
  readonly separators?: { readonly decimal: string; readonly thousands: string };
}

/** The cells with content in one area. */
export interface CellBlock {
  readonly area: Area;
  readonly cells: readonly Cell[];
}

/** Reads a workbook on demand, so that only what a model needs is fetched. */
export interface WorkbookSource {
  outline(): Promise<Outline>;
  /** One block for each area, in order. The source splits large areas to suit its host. */
  read(areas: readonly Area[]): Promise<CellBlock[]>;
  /** The hidden rows of an area, for SUBTOTAL. `filtered`: a filter may be what hides them. */
  hiddenRows(area: Area): Promise<{ readonly rows: readonly number[]; readonly filtered: boolean }>;
  /** The merged areas that overlap an area. */
  merges?(area: Area): Promise<readonly Area[]>;
  /** For each area the number formats of its cells, row by row, as English codes such as `#,##0.00` or `General`. */
  numberFormats?(areas: readonly Area[]): Promise<readonly (readonly string[])[]>;
}
