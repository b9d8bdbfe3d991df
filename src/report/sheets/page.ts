/** Lays a result sheet out from top to bottom. Text spans the tables, whose width is known only at the end. */
import { SHEET_ROWS } from '../../model/index';
import type { Heading } from '../../result/result';
import { HEADING, INK, REMARK, TITLE, WARNING } from '../look';
import { formatNumber } from '../numbers';
import type { Chart, ReportSheet, SheetCell, Style } from '../report';
import { rowHeights } from '../text-size';
import { type Columns, layColumn } from './table';

export const SHEET_NAMES = {
  proposal: 'Proposal',
  frontier: 'Frontier',
  summary: 'Summary',
  plan: 'Plan',
  constraints: 'Constraints',
  plans: 'Best plans',
  path: 'Path',
  conflict: 'Conflict',
  suggestions: 'Suggestions',
  levers: 'Levers',
  sweep: 'Sweep',
  comparison: 'Comparison',
} as const;

export type SheetKey = keyof typeof SHEET_NAMES;
export type UnplacedChart = Omit<Chart, 'place'>;
/** The columns in which charts stand one under another. */
type Stall = Pick<Chart['place'], 'left' | 'right'>;

/** Sentences are given this much width at least and at most, in characters. */
const TEXT_WIDTH = { least: 84, most: 130 };
const MOST_CHARTS_ABREAST = 3;
const CHART = { width: 64, leastWidth: 50, rows: 16, gap: 3 };
/** A chart beside a wider table would be off the screen, and so would one under a longer table. */
const ON_SCREEN = { width: 120, rows: 24 };
/** A chart across the page is wider, and so needs more height. */
const ACROSS_CHART_ROWS = 24;
const MOST_TABLE_ROWS = SHEET_ROWS - 1000;
const GAP_HEIGHT = 9;

export class Page {
  private readonly rows: (SheetCell | null)[][] = [];
  private readonly widths: number[] = [];
  private readonly gaps: Record<number, number> = {};
  /** The rows whose last cell runs on to the right. */
  private readonly running: (SheetCell | null)[][] = [];
  private frozenRows?: number;
  private chartRow?: number;
  /** The first column of what stands beside the table. */
  private asideColumn?: number;

  /** The title is row 1. */
  constructor(
    private readonly key: SheetKey,
    title: string,
  ) {
    this.text(title, { ...TITLE, wrap: true });
  }

  /** The row that comes next, counted from 0. */
  get nextRow(): number {
    return this.rows.length;
  }

  text(text: string, style: Style = { wrap: true }): this {
    this.running.push(this.row([{ value: text, style }]));
    return this;
  }

  /** The sentence that the sheet leads with. */
  lead(text: string, isWarning = false): this {
    return this.text(text, { bold: true, size: 13, wrap: true, ...(isWarning && { color: WARNING }) });
  }

  /** The sheet's one chart goes here, across the page, and not beside or under the tables. */
  leaveRoomForChart(): this {
    this.chartRow = this.gap().nextRow;
    for (let row = 0; row < ACROSS_CHART_ROWS; row++) this.row([]);
    return this;
  }

  remark(text: string): this {
    return this.text(text, REMARK);
  }

  gap(): this {
    this.gaps[this.nextRow] = GAP_HEIGHT;
    this.row([]);
    return this;
  }

  /** A heading with its sentences, or nothing where there are none. */
  section(heading: string, sentences: readonly string[]): this {
    if (sentences.length > 0) this.heading(heading);
    for (const sentence of sentences) this.text(sentence);
    return this;
  }

  notes({ notes }: Heading): this {
    const messages = notes.map(({ message }) => message);
    return this.section('Notes on the model', messages);
  }

  heading(text: string): this {
    return this.gap().text(text, { ...HEADING, underline: INK });
  }

  /** A few words in the first column, and a sentence beside them. */
  labelled(label: string, color: string, text: string): this {
    const style = { bold: true, wrap: true, color };
    this.running.push(
      this.row([
        { value: label, style },
        { value: text, style: { wrap: true } },
      ]),
    );
    return this;
  }

  row(cells: (SheetCell | null)[]): (SheetCell | null)[] {
    this.rows.push(cells);
    return cells;
  }

  /** Makes a column at least this wide. */
  widen(column: number, width: number): this {
    this.widths[column] = Math.max(this.widths[column] ?? 0, width);
    return this;
  }

  /** Keeps the rows so far, and `more`, in view. */
  freeze(more = 0): this {
    this.frozenRows = this.nextRow + more;
    return this;
  }

  /** A header row, and a row for each item. */
  table<Item>(columns: Columns<Item>, all: readonly Item[]): this {
    const items = all.slice(0, MOST_TABLE_ROWS);
    const laid = columns.map((column) => layColumn(column, items));
    laid.forEach(({ width }, column) => this.widen(column, width));
    this.row(laid.map(({ header }) => header));
    items.forEach((_, index) => this.row(laid.map(({ cells }) => cells[index])));
    if (all.length > items.length)
      this.remark(`The sheet has no room for the last ${formatNumber(all.length - items.length)}.`);
    return this;
  }

  /** Puts rows to the right of the table, from its header down. Sentences do not run on over them. */
  beside(rows: readonly (readonly (SheetCell | null)[])[], widths: readonly number[]): this {
    const left = (this.asideColumn = this.widths.push(CHART.gap));
    this.widths.push(...widths);
    rows.forEach((cells, down) => {
      const row = (this.rows[(this.frozenRows ?? 1) - 1 + down] ??= []);
      while (row.length < left) row.push(null);
      for (const cell of cells) row.push(cell);
    });
    return this;
  }

  /** The usual shape of a sheet: one remark, then a table whose header is row 4 and stays in view. */
  list<Item>(remark: string, columns: Columns<Item>, items: readonly Item[]): this {
    return this.remark(remark).gap().freeze(1).table(columns, items);
  }

  finish(charts: readonly UnplacedChart[] = []): ReportSheet {
    const { key, rows, widths, frozenRows } = this;
    const lacking = (charts.length > 0 ? CHART.width : TEXT_WIDTH.least) - this.widthOf(widths.length);
    if (lacking > 0) widths.push(Math.ceil(lacking));
    const textColumns = Math.min(this.columnsFor(TEXT_WIDTH.most), this.asideColumn ?? Infinity);
    for (const cells of this.running) {
      const last = cells.length - 1;
      const cell = cells[last];
      if (cell && textColumns - last > 1) cells[last] = { ...cell, span: textColumns - last };
    }
    const heights = { ...rowHeights(rows, widths), ...this.gaps };
    const placed = this.place(charts);
    return { key, name: SHEET_NAMES[key], rows, columnWidths: widths, rowHeights: heights, frozenRows, charts: placed };
  }

  private place(charts: readonly UnplacedChart[]): Chart[] {
    if (charts.length === 0) return [];
    const { widths, chartRow: top } = this;
    if (top !== undefined)
      return [{ ...charts[0], place: { top, left: 0, bottom: top + ACROSS_CHART_ROWS - 1, right: widths.length - 1 } }];
    const width = this.widthOf(widths.length);
    const beside = width <= ON_SCREEN.width || (this.nextRow > ON_SCREEN.rows && charts.length <= 2);
    const first = beside ? (this.frozenRows ?? 0) : this.nextRow + 1;
    const stalls = beside ? this.addStalls(charts.length > 2 ? 2 : 1) : this.stallsUnderTable();
    return charts.map((chart, index) => {
      const top = first + Math.floor(index / stalls.length) * (CHART.rows + 1);
      return { ...chart, place: { top, bottom: top + CHART.rows - 1, ...stalls[index % stalls.length] } };
    });
  }

  private addStalls(count: number): Stall[] {
    return Array.from({ length: count }, () => {
      const column = this.widths.push(CHART.gap, CHART.width) - 1;
      return { left: column, right: column };
    });
  }

  private stallsUnderTable(): Stall[] {
    const stalls: Stall[] = [];
    for (let [left, right] = [0, 0]; right < this.widths.length && stalls.length < MOST_CHARTS_ABREAST; right++) {
      if (this.widthOf(right + 1) - this.widthOf(left) < CHART.leastWidth) continue;
      stalls.push({ left, right });
      left = right + 1;
    }
    return stalls;
  }

  private widthOf(columns: number): number {
    return this.widths.slice(0, columns).reduce((sum, width) => sum + width, 0);
  }

  /** How many columns it takes to reach a width; all of them if they do not. */
  private columnsFor(width: number): number {
    let columns = 1;
    while (columns < this.widths.length && this.widthOf(columns) < width) columns++;
    return columns;
  }
}
