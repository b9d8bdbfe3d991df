/** The steps of keeping a result that are Excel's own: looking before writing, saving a way back, and checking. */
import { areaAddress, cellAddress, parseArea, type Area } from '../../model/index';
import type { CellChange } from '../workbook';
import { inExcel, rangeOf } from './in-excel';
import { intoBlocks, shorten, type Content } from './kept-blocks';
import { readContents } from './kept-contents';
import { encodeRecord, saveContent } from './kept-record';
import { addRecord } from './kept-store';

/** What the cells hold now, by address. */
export async function presentContents(changes: readonly CellChange[]): Promise<Map<string, Content>> {
  const areas = intoBlocks(changes).map(({ area }) => area);
  const contents = new Map<string, Content>();
  (await readContents(areas)).forEach((grid, index) => {
    const { sheet, top, left } = areas[index];
    grid.forEach((line, row) =>
      line.forEach((content, column) =>
        contents.set(cellAddress({ sheet, row: top + row, column: left + column }), content),
      ),
    );
  });
  return contents;
}

/** Saves in the workbook all that Restore needs to undo `changes`. */
export async function saveEarlierContents(sheet: string, changes: readonly CellChange[]): Promise<void> {
  const blocks = intoBlocks(changes);
  const anchors = blocks.map(({ area }) => area);
  const grids = await readContents(anchors);
  const referenced = new Map<string, number>();
  const anchor = (area: Area): number => {
    const address = areaAddress(area);
    const index = referenced.get(address) ?? anchors.push(area) - 1;
    referenced.set(address, index);
    return index;
  };
  const record = blocks.map(({ area, values }, index) => ({
    before: grids[index].map((line) => line.map((content) => saveContent(content, area.sheet, anchor))),
    after: values.map((line) => line.map(shorten)),
  }));
  await addRecord(sheet, encodeRecord(record), anchors);
}

/** Brings a workbook in manual calculation up to date, and leaves its mode as it is. */
export function recalculate(): Promise<void> {
  return inExcel(async ({ application }) => application.calculate('Recalculate'));
}

export function readValue(cell: string): Promise<Content | undefined> {
  return inExcel(async (context) => {
    const area = parseArea(cell);
    if (!area) return undefined;
    const range = rangeOf(context, area).load('values');
    await context.sync();
    return range.values[0][0] as Content;
  });
}
