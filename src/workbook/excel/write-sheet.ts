/** Empties and fills one sheet of ours. */
import type { SheetCell, SheetContent, Style } from '../../report/report';
import { CHART_NAME } from '../result-sheets';
import { inExcel, rangeOf } from './in-excel';
import { mapCells } from './rectangles';
import { inPieces } from './requests';
import { writeChart } from './write-charts';
import { writeStyles } from './write-styles';

/** About 1 MB with their number formats, and little enough work not to stall the pane. */
const CELLS_PER_WRITE = 20_000;
const LONGEST_TEXT = 32_767;
/** Excel's limits, in characters and in points. */
const WIDEST_COLUMN = 250;
const TALLEST_ROW = 409;
/** What Excel adds to a column beside its characters, in characters. */
const COLUMN_PADDING = 0.71;

/** Stands in A1 until all else is written, since Excel does not undo a write that fails half-way. */
export const UNFINISHED = 'This sheet is not complete. If it stays so, write the results again from Thetapath.';

/** An apostrophe keeps `=1+1`, `-5`, `3/4` and `TRUE` from being read as anything but text. */
function entryOf(cell: SheetCell | null | undefined): string | number {
  if (cell?.formula !== undefined) return `=${cell.formula}`;
  const value = cell?.value ?? '';
  if (typeof value === 'number') return Number.isFinite(value) ? value : '';
  return value && `'${value.slice(0, LONGEST_TEXT)}`;
}

/** The cells under a merge take its style, since a line is drawn only under those that have it themselves. */
function styleIn(line: SheetContent['rows'][number], column: number): Style | undefined {
  let start = column;
  while (start > 0 && !line[start]) start--;
  return column < start + (line[start]?.span ?? 1) ? line[start]?.style : undefined;
}

/** Cells are cleared and never deleted, so that formulas that point at them keep working. */
export function emptySheets(names: readonly string[]): Promise<void> {
  return inExcel(async (context) => {
    const sheets = names.map((name) => context.workbook.worksheets.getItem(name));
    for (const sheet of sheets) {
      sheet.charts.load('items/name');
      sheet.autoFilter.load('enabled');
    }
    await context.sync();
    for (const sheet of sheets) {
      // A filter that the user set for the old results would hide some of the new ones.
      if (sheet.autoFilter.enabled) sheet.autoFilter.remove();
      // Excel on the web refuses operations on all the cells of a sheet.
      const used = sheet.getUsedRange().getBoundingRect(sheet.getCell(0, 0));
      used.set({ rowHidden: false, format: { useStandardHeight: true, useStandardWidth: true } });
      used.unmerge();
      used.clear('All');
      sheet.getCell(0, 0).values = [[UNFINISHED]];
      sheet.freezePanes.unfreeze();
      for (const chart of sheet.charts.items) if (chart.name.startsWith(CHART_NAME)) chart.delete();
    }
  });
}

function layOut(name: string, { columnWidths, rowHeights = {}, frozenRows }: SheetContent): Promise<void> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItem(name).load('standardWidth');
    // Widths are set in points, of which a character has more or fewer by font and platform.
    const standard = sheet.getCell(0, 0).format.load('columnWidth');
    await context.sync();
    const pointsPerCharacter = standard.columnWidth / (sheet.standardWidth + COLUMN_PADDING);
    columnWidths.forEach((characters, column) => {
      sheet.getCell(0, column).format.columnWidth =
        (Math.min(characters, WIDEST_COLUMN) + COLUMN_PADDING) * pointsPerCharacter;
    });
    for (const [row, points] of Object.entries(rowHeights)) {
      sheet.getCell(Number(row), 0).format.rowHeight = Math.min(points, TALLEST_ROW);
    }
    sheet.showGridlines = false;
    if (frozenRows) sheet.freezePanes.freezeRows(frozenRows);
  });
}

/** The sheet must be new or emptied. */
export async function fillSheet(sheet: string, content: SheetContent): Promise<void> {
  const { rows, charts = [] } = content;
  const width = rows.reduce((widest, line) => Math.max(widest, line.length - 1 + (line.at(-1)?.span ?? 1)), 1);
  const whole = { sheet, top: 0, left: 0, bottom: Math.max(0, rows.length - 1), right: width - 1 };
  await layOut(sheet, content);
  const entryAt = (row: number, column: number): string | number =>
    row || column ? entryOf(rows[row][column]) : UNFINISHED;
  const styleAt = (row: number, column: number): Style | undefined => styleIn(rows[row] ?? [], column);
  await inPieces([whole], CELLS_PER_WRITE, async (context, pieces) => {
    for (const piece of pieces) {
      const range = rangeOf(context, piece);
      range.formulas = mapCells(piece, entryAt);
      range.numberFormat = mapCells(piece, (row, column) => styleAt(row, column)?.format ?? null);
    }
  });
  await writeStyles(whole, styleAt);

  const merges = rows.flatMap((line, top) =>
    line.flatMap((cell, left) =>
      cell?.span && cell.span > 1 ? { sheet, top, left, bottom: top, right: left + cell.span - 1 } : [],
    ),
  );
  await inPieces(merges, Infinity, async (context, areas) => areas.forEach((area) => rangeOf(context, area).merge()));
  for (const [index, chart] of charts.entries()) if (chart.series.length) await writeChart(sheet, chart, index);
  await inExcel(async (context) => {
    context.workbook.worksheets.getItem(sheet).getCell(0, 0).formulas = [[entryOf(rows[0]?.[0])]];
  });
}
