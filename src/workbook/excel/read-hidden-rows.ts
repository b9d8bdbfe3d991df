/** Finds the rows that SUBTOTAL may leave out. */
import type { Area } from '../../model/index';
import { inExcel, rangeOf } from './in-excel';
import { usedParts } from './read-cells';
import { inPieces } from './requests';

/** At about 20 bytes each. */
const ROWS_PER_READ = 50_000;

export async function readHiddenRows(area: Area): Promise<{ rows: number[]; filtered: boolean }> {
  const { mayHide, filtered } = await inExcel(async (context) => {
    const { autoFilter, tables } = context.workbook.worksheets.getItem(area.sheet);
    const range = rangeOf(context, area).load('rowHidden');
    autoFilter.load('isDataFiltered');
    tables.load('items/name');
    await context.sync();
    const filters = [autoFilter, ...tables.items.map((table) => table.autoFilter.load('isDataFiltered'))];
    await context.sync();
    return { mayHide: range.rowHidden !== false, filtered: filters.some((filter) => filter.isDataFiltered) };
  });
  const rows: number[] = [];
  const parts = mayHide ? await usedParts([area]) : [];
  const firstColumn = parts.map((part) => ({ ...part, right: part.left }));
  await inPieces(firstColumn, ROWS_PER_READ, async (context, pieces) => {
    const answers = pieces.map((piece) => rangeOf(context, piece).getRowProperties({ rowHidden: true }));
    await context.sync();
    pieces.forEach(({ top }, index) =>
      answers[index].value.forEach(({ rowHidden }, down) => rowHidden && rows.push(top + down)),
    );
  });
  return { rows, filtered };
}
