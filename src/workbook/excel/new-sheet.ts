/** Adds sheets so that a failure leaves nothing behind, although Excel does not undo a request that fails half-way. */
import { Fault } from '../../model/index';
import { freeSheetName } from '../result-sheets';
import { inExcel, type Send } from './in-excel';

/** The names of sheets that work which then failed may have added. */
const leftovers = new Set<string>();

async function requireOpenStructure(): Promise<void> {
  const isProtected = await inExcel(async (context) => {
    const protection = context.workbook.protection.load('protected');
    await context.sync();
    return protection.protected;
  });
  if (!isProtected) return;
  throw new Fault(
    'protected-workbook',
    'The workbook is protected, so no sheet can be added. Turn off Protect Workbook on the Review tab, then try again.',
  );
}

/** Deletes those that are still empty: by now the user may have put one to use. */
export async function removeLeftovers(): Promise<void> {
  for (const name of [...leftovers]) {
    await inExcel(async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(name).load('id');
      await context.sync();
      if (sheet.isNullObject) return;
      const used = sheet.getUsedRangeOrNullObject(true).load('rowCount');
      await context.sync();
      if (used.isNullObject) sheet.delete();
    });
    leftovers.delete(name);
  }
}

/** Deletes sheets that were just added, whatever they hold, and any leftovers. */
export async function discardSheets(names: readonly string[]): Promise<void> {
  for (const name of names) leftovers.add(name);
  await inExcel(async ({ workbook }) => names.forEach((name) => workbook.worksheets.getItem(name).delete()));
  await removeLeftovers();
}

/** Adds all in one request, with what `setUp` queues for each. Resolves to the names that they were given. */
export async function addSheets<Wanted extends { readonly name: string }>(
  send: Send,
  wanted: readonly Wanted[],
  setUp?: (sheet: Excel.Worksheet, wanted: Wanted) => void,
): Promise<string[]> {
  if (wanted.length === 0) return [];
  await requireOpenStructure();
  const names: string[] = [];
  await send(async (context) => {
    const sheets = context.workbook.worksheets.load('items/name');
    await context.sync();
    const taken = sheets.items.map((sheet) => sheet.name);
    wanted.forEach((each, index) => {
      names[index] = freeSheetName(each.name, [...taken, ...names.slice(0, index)]);
      leftovers.add(names[index]);
      const sheet = sheets.add(names[index]);
      setUp?.(sheet, each);
    });
  });
  for (const name of names) leftovers.delete(name);
  return names;
}
