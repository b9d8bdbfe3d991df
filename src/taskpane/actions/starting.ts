/** The ways to get a model on a sheet that has none. */
import { emptyDefinition, nameChanges, type Detection, type ModelDefinition, type Note } from '../../model/index';
import type { ModelSheet } from '../../report/report';
import { goTo, selectedAreas, type SheetIdentity } from '../../workbook/excel/navigation';
import { saveNames } from '../../workbook/excel/saved-names';
import { getState, update, updateSheet } from '../state/store';
import { lookAgain, refresh } from './following';
import { loadDetection } from './late-code';
import { findSheet, perform, workbook } from './turns';

export function addSheet(sheet: ModelSheet, template = false): void {
  void perform('Adding the sheet', async () => {
    await goTo(await workbook.addModelSheet(sheet));
    await lookAgain();
    if (template) update({ tab: 'model' });
  });
}

export function startDraft(layout: ModelDefinition['layout']): void {
  const { shown } = getState();
  if (!shown) return;
  const draft = emptyDefinition(shown.name, layout);
  updateSheet(shown.id, { draft, definition: draft });
  update({ tab: 'model', message: undefined });
}

export function discardDraft(): void {
  const { shown } = getState();
  if (shown) updateSheet(shown.id, { draft: undefined, definition: undefined });
  void refresh();
}

/** Asks what the table's words leave open, one doubt at a time. Nothing is saved until the last is answered. */
async function adopt(sheet: SheetIdentity, { definition, notes, doubts }: Detection): Promise<void> {
  const [doubt, others] = [doubts.at(0), doubts.slice(1)];
  if (!doubt) {
    await saveNames(nameChanges(await workbook.outline(), definition));
    updateSheet(sheet.id, { assumed: notes });
    await lookAgain();
    return update({ tab: 'model' });
  }
  const choices = doubt.answers
    .filter(({ fields }) => !(fields.lower && definition.lower) && !(fields.upper && definition.upper))
    .map(({ label, fields }) => {
      const isSettled = ({ code, cells }: Note): boolean =>
        code === 'assumed-bounds'
          ? Boolean(fields.lower ?? fields.upper)
          : code === doubt.note && cells.at(-1) === doubt.cells[0];
      const answered = {
        definition: { ...definition, ...fields },
        notes: notes.filter((note) => !isSettled(note)),
        doubts: others,
      };
      return { label, act: () => void perform('Saving the model', () => adopt(sheet, answered)) };
    });
  update({ question: { title: 'A question about your table', text: doubt.text, cells: doubt.cells, choices } });
}

/** One selected cell stands for the whole sheet. */
export function detectModel(): void {
  void perform('Looking for a table', async () => {
    const sheet = await findSheet();
    const [area] = await selectedAreas();
    await adopt(sheet, await (await loadDetection()).detectTable(workbook, area));
  });
}

/** Leaves the model that is shown for the active sheet, which only served it so far. */
export function showActiveSheet(): void {
  void perform('Reading the sheet', async () => {
    update({ shown: getState().active, picking: false });
    await lookAgain();
  });
}
