/** Saves a model's defined names. */
import type { NameChanges } from '../../model/index';
import { splitList, withEnglishSeparators } from '../../model/definition/name-text';
import { inExcel, isRefusal, type Send } from './in-excel';
import { withEnglishArrays } from './name-arrays';

/** The names that belong to the sheet itself. Some versions of Excel list the workbook's among them. */
export async function ownNames(sheet: Excel.Worksheet): Promise<Excel.NamedItem[]> {
  const names = sheet.names.load('items/name,items/formula,items/scope,items/visible');
  await sheet.context.sync();
  return names.items.filter((item) => item.scope === 'Worksheet');
}

/** Some versions put the sheet before it. */
export const nameOf = (item: Excel.NamedItem): string => item.name.replace(/^.*!/, '');

/** Hands `undo` the changes that lead back, before the first is made. */
function apply(send: Send, changes: NameChanges, undo?: (changes: NameChanges) => void): Promise<void> {
  return send(async (context) => {
    const sheet = context.workbook.worksheets.getItem(changes.sheet);
    const present = new Map((await ownNames(sheet)).map((item) => [nameOf(item).toLowerCase(), item]));
    const find = (name: string): Excel.NamedItem | undefined => present.get(name.toLowerCase());
    const touched = [...changes.set.map(({ name }) => name), ...changes.remove];
    const replaced = touched.flatMap((name) => find(name) ?? []);
    const formulas = await withEnglishArrays(context, replaced);
    undo?.({
      sheet: changes.sheet,
      set: replaced.map((item, index) => ({
        name: nameOf(item),
        formula: withEnglishSeparators(formulas[index]),
        hidden: !item.visible,
      })),
      remove: touched.filter((name) => !find(name)),
    });

    for (const { name, formula, hidden } of changes.set) {
      const item = find(name);
      if (item) item.formula = `=${formula}`;
      else sheet.names.add(name, `=${formula}`).visible = !hidden;
    }
    for (const name of changes.remove) find(name)?.delete();
  });
}

/** Where `;` separates lists, desktop Excel refuses a comma between areas, though it takes English otherwise. */
async function applyInAnyLocale(
  send: Send,
  changes: NameChanges,
  undo?: (changes: NameChanges) => void,
): Promise<void> {
  try {
    await apply(send, changes, undo);
  } catch (error) {
    const set = changes.set.map((name) => ({ ...name, formula: splitList(name.formula).join(';') }));
    const differs = set.some(({ formula }, index) => formula !== changes.set[index].formula);
    if (!differs || !isRefusal(error)) throw error;
    await apply(send, { ...changes, set });
  }
}

/** Excel does not roll back a batch that fails, and half of a change could make a different model, so this does. */
export async function saveNames(changes: NameChanges, send: Send = inExcel): Promise<void> {
  if (changes.set.length + changes.remove.length === 0) return;
  let undo: NameChanges | undefined;
  try {
    await applyInAnyLocale(send, changes, (inverse) => (undo = inverse));
  } catch (error) {
    // The first failure is the one that explains what happened.
    if (undo) await applyInAnyLocale(send, undo).catch(() => undefined);
    throw error;
  }
}
