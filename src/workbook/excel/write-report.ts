/** Writes result sheets and sample sheets. */
import { Fault, type Outline } from '../../model/index';
import { quoteText } from '../../model/definition/name-text';
import { type ModelSheet, type Report, REPORT_MARK } from '../../report/report';
import { nameFormula } from '../name-formula';
import { findMarked } from '../result-sheets';
import { outlastingEdits } from './cell-edit';
import type { Send } from './in-excel';
import { addSheets, discardSheets, removeLeftovers } from './new-sheet';
import { inOneStep } from './one-step';
import { readOutline } from './read-outline';
import { saveNames } from './saved-names';
import { firstProtected, protectedSheet } from './writable';
import { fillSheets } from './write-sheet';

async function requireRefillable({ tables }: Outline, sheets: readonly string[]): Promise<void> {
  const locked = await firstProtected(sheets);
  if (locked !== undefined) throw protectedSheet(locked);
  const table = tables.find(({ area }) => sheets.includes(area.sheet));
  if (!table) return;
  throw new Fault(
    'table-on-result-sheet',
    `The result sheet “${table.area.sheet}” holds the table ${table.name}, which new results would break. ` +
      'Choose Convert to Range on the Table Design tab, then try again.',
  );
}

/** Whatever can be refused is checked before anything changes. */
async function fillReport(send: Send, { sheets, outdated }: Report): Promise<string[]> {
  const outline = await readOutline();
  const all = [...sheets, ...outdated];
  const marked = all.map((content) => findMarked(outline.names, content));
  await requireRefillable(
    outline,
    marked.filter((name) => name !== undefined),
  );
  const missing = sheets.filter((_, index) => marked[index] === undefined);
  const added = await addSheets(send, missing, (sheet, { key }) => {
    sheet.names.add(REPORT_MARK, `=${quoteText(key)}`).visible = false;
  });
  const fillings = all.flatMap((content, index) => {
    const sheet: string | undefined = marked[index] ?? added[missing.indexOf(content)];
    return sheet === undefined ? [] : [{ sheet, content }];
  });
  await fillSheets(send, fillings);
  return fillings.slice(0, sheets.length).map(({ sheet }) => sheet);
}

export function writeReport(report: Report): Promise<string[]> {
  return outlastingEdits(async () => {
    await removeLeftovers();
    return inOneStep((send) => fillReport(send, report), removeLeftovers);
  });
}

export async function addModelSheet(content: ModelSheet): Promise<string> {
  await removeLeftovers();
  let added: string[] = [];
  const add = async (send: Send): Promise<string> => {
    const [sheet] = (added = await addSheets(send, [content]));
    const set = Object.entries(content.names).map(([name, definition]) => ({
      name,
      formula: nameFormula(definition, sheet),
      hidden: /^solver_/i.test(name),
    }));
    // Names come first, because the formulas use them.
    await saveNames({ sheet, set, remove: [] }, send);
    await fillSheets(send, [{ sheet, content }]);
    return sheet;
  };
  return inOneStep(add, () => discardSheets(added.splice(0)));
}
