/** Where the user is in the workbook, and what they do there. */
import { Fault, parseArea, type Area } from '../../model/index';
import { areaOf, EXTENT, inExcel, rangeOf } from './in-excel';

/** The id survives renaming. */
export interface SheetIdentity {
  readonly id: string;
  readonly name: string;
}

export type WorkbookEvent = 'onActivated' | 'onChanged' | 'onDeleted';

export function listSheets(): Promise<{ sheets: SheetIdentity[]; active: SheetIdentity }> {
  return inExcel(async (context) => {
    const { worksheets } = context.workbook;
    const active = worksheets.getActiveWorksheet().load('id,name');
    worksheets.load('items/id,items/name');
    await context.sync();
    const identify = ({ id, name }: Excel.Worksheet): SheetIdentity => ({ id, name });
    return { sheets: worksheets.items.map(identify), active: identify(active) };
  });
}

export function selectedAreas(): Promise<Area[]> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load('name');
    const { areas } = context.workbook.getSelectedRanges();
    areas.load(EXTENT.replace(/\w+/g, 'items/$&'));
    await context.sync();
    return areas.items.map((range) => areaOf(sheet.name, range));
  });
}

/** Brings a sheet to the front, and selects the area if one is given. */
export function goTo(name: string, area?: Area): Promise<void> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(name).load('visibility');
    await context.sync();
    if (sheet.isNullObject) throw new Fault('missing-sheet', `There is no longer a sheet called “${name}”.`);
    if (sheet.visibility !== 'Visible') {
      throw new Fault('hidden-sheet', `The sheet “${name}” is hidden. Unhide it to see its cells.`);
    }
    sheet.activate();
    if (area) rangeOf(context, area).select();
  });
}

export async function selectCells(address: string): Promise<void> {
  const area = parseArea(address);
  if (area) await goTo(area.sheet, area);
}

/** ExcelApi 1.14 has no event for a renamed sheet or a changed name. */
export function watchWorkbook(event: WorkbookEvent, listener: (sheetId: string) => void): Promise<void> {
  return inExcel(async (context) => {
    context.workbook.worksheets[event].add(async ({ worksheetId }) => listener(worksheetId));
  });
}
