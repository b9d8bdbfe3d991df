/** Undoes the latest Keep on a sheet. */
import { cellAddress } from '../../model/index';
import { locate, stillHolds, type Content } from './kept-blocks';
import { readContents, writeContents } from './kept-contents';
import { decodeRecord, reviveContent } from './kept-record';
import { latestRecord, removeRecord } from './kept-store';
import { inOneStep } from './one-step';

interface Restoration {
  /** Of the record. */
  readonly id: number;
  /** How many cells still hold what was kept. */
  readonly untouched: number;
  /** Cells that were changed after Keep. */
  readonly edited: readonly string[];
  /** How many cells were deleted, or cannot be told from their neighbours any more. */
  readonly lost: number;
  /** Writes the earlier contents and then forgets them. After a failure it can be prepared and applied again. */
  apply(overwriteEdits: boolean): Promise<void>;
}

/** Looks at the cells without changing any. Undefined where there is nothing to restore. */
export async function prepareRestore(sheet: string): Promise<Restoration | undefined> {
  const stored = await latestRecord(sheet);
  if (!stored) return undefined;
  const { id } = stored;
  const record = decodeRecord(stored.text);
  const blocks = record.flatMap((block, index) => {
    const area = stored.anchors[index];
    return area ? [{ ...block, area }] : [];
  });
  const areas = blocks.map(({ area }) => area);
  const present = await readContents(areas);

  const blank = (): (Content | null)[][][] => present.map((grid) => grid.map((line) => line.map(() => null)));
  const withoutEdits = blank();
  const withEdits = blank();
  const edited: string[] = [];
  let untouched = 0;
  let lost = record.reduce((sum, { after }) => sum + after.length * after[0].length, 0);

  blocks.forEach(({ area, before, after }, index) => {
    const { rows, columns } = locate(after, present[index]);
    rows.forEach((row, keptRow) =>
      columns.forEach((column, keptColumn) => {
        if (row === undefined || column === undefined) return;
        lost--;
        const earlier = reviveContent(before[keptRow][keptColumn], area.sheet, stored.anchors);
        const now = present[index][row][column];
        if (now === earlier) return;
        withEdits[index][row][column] = earlier;
        if (stillHolds(now, after[keptRow][keptColumn])) {
          withoutEdits[index][row][column] = earlier;
          untouched++;
        } else {
          edited.push(cellAddress({ sheet: area.sheet, row: area.top + row, column: area.left + column }));
        }
      }),
    );
  });

  async function apply(overwriteEdits: boolean): Promise<void> {
    await inOneStep(async (send) => {
      await writeContents(send, areas, overwriteEdits ? withEdits : withoutEdits);
      await removeRecord(send, sheet, id);
    });
  }
  return { id, untouched, edited, lost, apply };
}
