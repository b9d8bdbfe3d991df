/** Writes result sheets and sample sheets. */
import { Fault, type Outline } from '../../model/index';
import { quoteText } from '../../model/definition/name-text';
import { type ModelSheet, type Report, REPORT_MARK } from '../../report/report';
import { nameFormula } from '../name-formula';
import { findMarked } from '../result-sheets';
import { inExcel } from './in-excel';
import { addSheet, removeLeftovers, requireOpenStructure } from './new-sheet';
import { readOutline } from './read-outline';
import { askEach } from './requests';
import { saveNames } from './saved-names';
import { protectedSheet } from './writable';
import { emptySheets, fillSheet } from './write-sheet';

async function requireRefillable({ tables }: Outline, sheets: readonly string[]): Promise<void> {
  const [locked] = (
    await askEach(sheets, (context, sheet) => {
      const protection = context.workbook.worksheets.getItem(sheet).protection.load('protected');
      return () => (protection.protected ? [sheet] : []);
    })
  ).flat();
  if (locked !== undefined) throw protectedSheet(locked);
  const table = tables.find(({ area }) => sheets.includes(area.sheet));
  if (!table) return;
  throw new Fault(
    'table-on-result-sheet',
    `The result sheet “${table.area.sheet}” holds the table ${table.name}, which new results would break. ` +
      'Choose Convert to Range on the Table Design tab, then try again.',
  );
}

function mark(sheet: string, key: string): Promise<void> {
  return inExcel(async ({ workbook }) => {
    workbook.worksheets.getItem(sheet).names.add(REPORT_MARK, `=${quoteText(key)}`).visible = false;
  });
}

/**
 * Whatever can be refused is checked before anything changes. All old results are then cleared before any new one is
 * written, so that a failure cannot leave the figures of two runs side by side.
 */
export async function writeReport({ sheets, outdated }: Report): Promise<string[]> {
  await removeLeftovers();
  const outline = await readOutline();
  const all = [...sheets, ...outdated];
  const names = all.map((content) => findMarked(outline.names, content));
  const refilled = names.filter((name) => name !== undefined);
  await requireRefillable(outline, refilled);
  if (names.slice(0, sheets.length).includes(undefined)) await requireOpenStructure();

  const written: string[] = [];
  for (const [index, { name, key }] of sheets.entries()) {
    written.push((names[index] ??= await addSheet(name, (sheet) => mark(sheet, key))));
  }
  await emptySheets(names.filter((name) => name !== undefined));
  for (const [index, name] of names.entries()) if (name !== undefined) await fillSheet(name, all[index]);
  return written;
}

export async function addModelSheet(content: ModelSheet): Promise<string> {
  await removeLeftovers();
  await requireOpenStructure();
  return addSheet(content.name, async (sheet) => {
    const set = Object.entries(content.names).map(([name, definition]) => ({
      name,
      formula: nameFormula(definition, sheet),
      hidden: /^solver_/i.test(name),
    }));
    // Names come first, because the formulas use them.
    await saveNames({ sheet, set, remove: [] });
    await fillSheet(sheet, content);
  });
}
