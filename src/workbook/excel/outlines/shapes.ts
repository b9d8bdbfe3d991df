/** The shapes that show a model are known by their names alone, so they are found again in a file that was saved. */
import { inExcel } from '../in-excel';

export const OUTLINE_NAME = 'Thetapath outline';

export const isOutline = ({ name }: Excel.Shape): boolean => name.startsWith(OUTLINE_NAME);

export interface SheetShapes {
  readonly sheet: string;
  readonly isProtected: boolean;
  readonly shapes: readonly Excel.Shape[];
}

export async function listShapes(context: Excel.RequestContext): Promise<SheetShapes[]> {
  const sheets = context.workbook.worksheets.load('items/name');
  await context.sync();
  const lists = sheets.items.map(({ name, shapes, protection }) => ({
    sheet: name,
    shapes: shapes.load('items/id,items/name'),
    protection: protection.load('protected'),
  }));
  await context.sync();
  return lists.map(({ sheet, shapes, protection }) => ({
    sheet,
    shapes: shapes.items,
    isProtected: protection.protected,
  }));
}

export const hasOutlines = (): Promise<boolean> =>
  inExcel(async (context) => (await listShapes(context)).some(({ shapes }) => shapes.some(isOutline)));
