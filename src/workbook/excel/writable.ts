/** What must be seen to before the user's own cells are written: protection, and filters. */
import { type Area, areaAddress, areaSize, Fault, heightOf, widthOf } from '../../model/index';
import { rangeOf } from './in-excel';
import { askEach } from './requests';

export function protectedSheet(sheet: string, cells: readonly string[] = []): Fault {
  return new Fault(
    'protected-sheet',
    `The sheet “${sheet}” is protected, so nothing was changed. Choose Unprotect Sheet on the Review tab, then try again.`,
    cells,
  );
}

export async function firstProtected(sheets: readonly string[]): Promise<string | undefined> {
  const answers = await askEach(sheets, (context, sheet) => {
    const protection = context.workbook.worksheets.getItem(sheet).protection.load('protected');
    return () => protection.protected;
  });
  return sheets.find((_, at) => answers[at]);
}

/** Unlocked cells stay open on a protected sheet, which is how many models are handed out. */
async function requireWritable(sheet: string, areas: readonly Area[]): Promise<void> {
  if ((await firstProtected([sheet])) === undefined) return;
  const locked = await askEach(areas, (context, area) => {
    const protection = rangeOf(context, area).format.protection.load('locked');
    return () => (protection.locked === false ? [] : [areaAddress(area)]);
  });
  if (locked.flat().length) throw protectedSheet(sheet, locked.flat());
}

const rowsOf = <T extends Area>(area: T): T[] =>
  Array.from({ length: heightOf(area) }, (_, down) => ({ ...area, top: area.top + down, bottom: area.top + down }));

const columnsOf = <T extends Area>(area: T): T[] =>
  Array.from({ length: widthOf(area) }, (_, along) => ({ ...area, left: area.left + along, right: area.left + along }));

/**
 * The areas in blocks that each take an array, or a Fault if any is protected. Under a filter, Excel skips the hidden
 * cells of a block and misplaces the other values without an error (OfficeDev/office-js#224). A single line is safe.
 */
export async function writableBlocks<T extends Area>(areas: readonly T[]): Promise<T[]> {
  for (const sheet of new Set(areas.map((area) => area.sheet))) {
    await requireWritable(
      sheet,
      areas.filter((area) => area.sheet === sheet),
    );
  }
  const blocks = await askEach(areas, (context, area) => {
    if (areaSize(area) === 1) return () => [area];
    const range = rangeOf(context, area).load('rowHidden,columnHidden');
    return () => {
      const parts = range.rowHidden === false ? [area] : rowsOf(area);
      return range.columnHidden === false ? parts : parts.flatMap(columnsOf);
    };
  });
  return blocks.flat();
}
