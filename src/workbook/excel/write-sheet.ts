/** Empties and fills sheets of ours. */
import type { Area } from '../../model/index';
import { LONGEST_TEXT, type SheetCell, type SheetContent, type Style, TALLEST_ROW } from '../../report/report';
import { CHART_NAME } from '../result-sheets';
import { isRefusal, rangeOf, type Send } from './in-excel';
import { mapCells } from './rectangles';
import { inPieces } from './requests';
import { decorateCharts, drawCharts, namedCharts } from './write-charts';
import { writeStyles } from './write-styles';

/** About 1 MB with their number formats, and little enough work not to stall the pane. */
const CELLS_PER_WRITE = 20_000;
/** Excel's limit, in characters. */
const WIDEST_COLUMN = 250;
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

/** A sheet that exists, and what it is to hold. */
export interface Filling {
  readonly sheet: string;
  readonly content: SheetContent;
}

/**
 * Cells are cleared and never deleted, so that formulas that point at them keep working. Resolves to the points that a
 * character is wide on each sheet, which vary by font and platform.
 */
function emptySheets(send: Send, fillings: readonly Filling[]): Promise<number[]> {
  return send(async (context) => {
    const sheets = fillings.map(({ sheet }) => context.workbook.worksheets.getItem(sheet).load('standardWidth'));
    for (const sheet of sheets) {
      sheet.charts.load('items/name');
      sheet.autoFilter.load('enabled');
    }
    await context.sync();
    const standard = sheets.map((sheet) => {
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
      return sheet.getCell(0, 0).format.load('columnWidth');
    });
    await context.sync();
    return sheets.map((sheet, index) => standard[index].columnWidth / (sheet.standardWidth + COLUMN_PADDING));
  });
}

function layOut(sheet: Excel.Worksheet, content: SheetContent, pointsPerCharacter: number): void {
  const { columnWidths, rowHeights = {}, frozenRows } = content;
  columnWidths.forEach((characters, column) => {
    sheet.getCell(0, column).format.columnWidth =
      (Math.min(characters, WIDEST_COLUMN) + COLUMN_PADDING) * pointsPerCharacter;
  });
  for (const [row, points] of Object.entries(rowHeights)) {
    sheet.getCell(Number(row), 0).format.rowHeight = Math.min(points, TALLEST_ROW);
  }
  sheet.showGridlines = false;
  if (frozenRows) sheet.freezePanes.freezeRows(frozenRows);
}

/** Excel may refuse page settings where no printer is installed, and the sheet is of use without them. */
async function fitToPages(send: Send, fillings: readonly Filling[]): Promise<void> {
  const fitted = fillings.filter(({ content }) => content.onePage);
  if (fitted.length === 0) return;
  await send(async ({ workbook }) => {
    for (const { sheet } of fitted) {
      const { pageLayout } = workbook.worksheets.getItem(sheet);
      pageLayout.orientation = 'Portrait';
      pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 1 };
    }
  }).catch(() => undefined);
}

function extentOf({ sheet, content: { rows } }: Filling): Area {
  const width = rows.reduce((widest, line) => Math.max(widest, line.length - 1 + (line.at(-1)?.span ?? 1)), 1);
  return { sheet, top: 0, left: 0, bottom: Math.max(0, rows.length - 1), right: width - 1 };
}

const mergesOf = ({ sheet, content: { rows } }: Filling): Area[] =>
  rows.flatMap((line, top) =>
    line.flatMap((cell, left) =>
      cell?.span && cell.span > 1 ? { sheet, top, left, bottom: top, right: left + cell.span - 1 } : [],
    ),
  );

/**
 * All the sheets pass through each stage together, so that their number does not add to the requests. All are emptied
 * before any is filled, so that a failure cannot leave the figures of two runs side by side.
 */
export async function fillSheets(send: Send, fillings: readonly Filling[]): Promise<void> {
  const widths = await emptySheets(send, fillings);
  const areas = fillings.map((filling, index) => ({
    ...extentOf(filling),
    content: filling.content,
    pointsPerCharacter: widths[index],
    styleAt: (row: number, column: number) => styleIn(filling.content.rows[row] ?? [], column),
  }));
  const enter = async (context: Excel.RequestContext, pieces: Readonly<typeof areas>): Promise<void> => {
    for (const piece of pieces) {
      const { sheet, top, left, content, pointsPerCharacter, styleAt } = piece;
      if (top === 0 && left === 0) layOut(context.workbook.worksheets.getItem(sheet), content, pointsPerCharacter);
      const range = rangeOf(context, piece);
      range.formulas = mapCells(piece, (row, column) =>
        row || column ? entryOf(content.rows[row][column]) : UNFINISHED,
      );
      range.numberFormat = mapCells(piece, (row, column) => styleAt(row, column)?.format ?? null);
    }
  };
  await inPieces(areas, CELLS_PER_WRITE, enter, send);
  await writeStyles(send, areas);
  await inPieces(
    fillings.flatMap(mergesOf),
    Infinity,
    async (context, merges) => merges.forEach((area) => rangeOf(context, area).merge()),
    send,
  );

  const charts = fillings.flatMap(({ sheet, content }) => namedCharts(sheet, content.charts ?? []));
  await drawCharts(send, charts);
  await fitToPages(send, fillings);
  const finish = (decorated: boolean): Promise<void> =>
    send(async (context) => {
      if (decorated) decorateCharts(context, charts);
      for (const { sheet, content } of fillings) {
        context.workbook.worksheets.getItem(sheet).getCell(0, 0).formulas = [[entryOf(content.rows[0]?.[0])]];
      }
    });
  // Some builds of Excel have refused marker styles, and a plainer chart is better than no report.
  await finish(true).catch((error: unknown) => (isRefusal(error) ? finish(false) : Promise.reject(error)));
}
