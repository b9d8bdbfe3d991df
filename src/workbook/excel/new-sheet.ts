/** Adds a sheet so that a failure leaves nothing behind, although Excel does not undo a request that fails half-way. */
import { Fault } from '../../model/index';
import { freeSheetName } from '../result-sheets';
import { inExcel } from './in-excel';

/** The ids of sheets that were added for work that failed, and that Excel would not delete at that moment either. */
const leftovers = new Set<string>();

export async function requireOpenStructure(): Promise<void> {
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
  for (const id of [...leftovers]) {
    await inExcel(async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(id).load('id');
      await context.sync();
      if (sheet.isNullObject) return;
      const used = sheet.getUsedRangeOrNullObject(true).load('rowCount');
      await context.sync();
      if (used.isNullObject) sheet.delete();
    });
    leftovers.delete(id);
  }
}

/** Resolves to the name that the sheet was given. If `setUp` fails, the sheet is deleted again. */
export async function addSheet(wanted: string, setUp: (name: string) => Promise<void>): Promise<string> {
  const { id, name } = await inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load('items/name');
    await context.sync();
    const taken = sheets.items.map((sheet) => sheet.name);
    const name = freeSheetName(wanted, taken);
    // Alone in its request, so that it cannot succeed unnoticed. The id comes with the reply.
    const sheet = sheets.add(name).load('id');
    await context.sync();
    return { id: sheet.id, name };
  });
  try {
    await setUp(name);
    return name;
  } catch (error) {
    await inExcel(async ({ workbook }) => workbook.worksheets.getItem(id).delete()).catch(() => leftovers.add(id));
    throw error;
  }
}
