/** Sheets described without reference to a host, so that the pane and the command line write the same thing. */

export { REPORT_MARK } from '../model/definition/definition';

/** Excel allows no longer text in a cell, in characters, and no taller row, in points. */
export const LONGEST_TEXT = 32_767;
export const TALLEST_ROW = 409;

/** Colours are `#RRGGBB`. */
export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: 'left' | 'center' | 'right';
  readonly wrap?: boolean;
  /** The colour of a thin line under the cell. */
  readonly underline?: string;
  /** An Excel number format. */
  readonly format?: string;
}

export interface SheetCell {
  /** A string is always written as text, whatever it looks like. A number is always finite. */
  readonly value: string | number | null;
  /** Only samples and templates have formulas: English, without the equals sign. */
  readonly formula?: string;
  readonly style?: Style;
  /** Merge this many columns, starting here. */
  readonly span?: number;
}

/** Rows `top` to `bottom` of one column of the same sheet, counted from 0. */
export interface ColumnRange {
  readonly column: number;
  readonly top: number;
  readonly bottom: number;
}

/** An XY chart with straight lines. Empty cells are gaps. */
export interface Chart {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly yFormat?: string;
  /** Where the upright axis starts; without it, the host chooses. */
  readonly yLowest?: number;
  readonly series: readonly {
    readonly name: string;
    readonly x: ColumnRange;
    readonly y: ColumnRange;
    readonly color: string;
    /** It picks out some points of another series, with large markers however many there are. */
    readonly marks?: boolean;
  }[];
  /** The cells that it covers, counted from 0, the last row and column included. */
  readonly place: { readonly top: number; readonly left: number; readonly bottom: number; readonly right: number };
}

export interface SheetContent {
  /** The name to give a new sheet. Where another sheet has it, a number is added. */
  readonly name: string;
  /** From A1; rows may differ in length. */
  readonly rows: readonly (readonly (SheetCell | null)[])[];
  /** In characters. */
  readonly columnWidths: readonly number[];
  /** In points, by row, for rows that need more than the default. */
  readonly rowHeights?: Readonly<Record<number, number>>;
  readonly frozenRows?: number;
  readonly charts?: readonly Chart[];
  /** It prints upright on exactly one page. */
  readonly onePage?: boolean;
}

export interface ReportSheet extends SheetContent {
  /** Such as `summary` or `path`. A sheet whose mark holds this key is refilled in place, whatever it is called. */
  readonly key: string;
}

export interface Report {
  readonly sheets: readonly ReportSheet[];
  /** What to leave in marked sheets that an earlier run filled and this one outdates. Never created anew. */
  readonly outdated: readonly ReportSheet[];
}

/** A sample or template: one new sheet with a model. Formulas name no sheet, and nor do the references in `names`. */
export interface ModelSheet extends SheetContent {
  /** Sheet-level names. A reference lists its areas, such as `$B$4:$B$6`. */
  readonly names: Readonly<Record<string, { readonly areas: readonly string[] } | string | number>>;
}
