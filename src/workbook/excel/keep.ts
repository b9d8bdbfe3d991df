/** The steps of keeping a result that are Excel's own: looking before writing, saving a way back, and writing. */
import { areaAddress, cellAddress, Fault, type Area } from '../../model/index';
import type { CellChange } from '../workbook';
import { outlastingEdits } from './cell-edit';
import { inExcel, type Send } from './in-excel';
import { intoBlocks, shorten, type Content } from './kept-blocks';
import { readContents } from './kept-contents';
import { encodeRecord, saveContent } from './kept-record';
import { prepareRecord, removeRecord, type NewRecord } from './kept-store';
import { inOneStep } from './one-step';
import { prepareRestore } from './restore';
import { prepareCells } from './write-cells';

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

/** All that Restore needs to undo `changes`. */
async function earlierContents(sheet: string, changes: readonly CellChange[], evicts: boolean): Promise<NewRecord> {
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
  return prepareRecord(sheet, encodeRecord(record), anchors, evicts);
}

/** Undoes the Keep with this record, however far it got. Cells that were edited since stay as they are. */
export function takeBack(sheet: string, id: number, manualCalculation: boolean): Promise<void> {
  return outlastingEdits(async () => {
    const restoration = await prepareRestore(sheet);
    await (restoration?.id === id ? restoration.apply(false) : removeRecord(inExcel, sheet, id));
    if (manualCalculation) await recalculate();
  });
}

/**
 * Saves a way back unless told not to, and writes the cells, as one step. Resolves to the id of the record. A model
 * that holds half a result is worse than one that holds none, so a failed write is taken back.
 */
export async function keepCells(
  sheet: string,
  changes: readonly CellChange[],
  { restorable = true, manualCalculation = false, evicts = true } = {},
): Promise<number | undefined> {
  const write = await prepareCells(changes);
  let record: NewRecord | undefined;
  let state = '';

  async function keep(send: Send): Promise<void> {
    record = restorable ? await earlierContents(sheet, changes, evicts) : undefined;
    let unsaved = record;
    await write(async (work) => {
      const answer = await send((context) => {
        unsaved?.queue(context);
        return work(context);
      });
      unsaved = undefined;
      return answer;
    });
    if (manualCalculation) await recalculate(send);
  }

  async function undo(): Promise<void> {
    state = restorable ? '' : ' Some cells may have changed.';
    if (!record) return;
    state = ' Some cells may have changed; Restore puts them back.';
    await takeBack(sheet, record.id, manualCalculation);
    state = ' Every cell is as it was.';
  }

  await inOneStep(keep, undo).catch((error: unknown) => {
    throw error instanceof Fault ? new Fault(error.code, error.message + state, error.cells) : error;
  });
  return record?.id;
}

/** Brings a workbook in manual calculation up to date, and leaves its mode as it is. */
export function recalculate(send: Send = inExcel): Promise<void> {
  return send(async ({ application }) => application.calculate('Recalculate'));
}
