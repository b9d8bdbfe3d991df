/** The ways to get a model on a sheet that has none. */
import { emptyDefinition, nameChanges, type ModelDefinition } from '../../model/index';
import type { ModelSheet } from '../../report/report';
import { goTo, selectedAreas } from '../../workbook/excel/navigation';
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

/** One selected cell stands for the whole sheet. */
export function detectModel(): void {
  void perform('Looking for a table', async () => {
    const sheet = await findSheet();
    const [area] = await selectedAreas();
    const { definition, notes } = await (await loadDetection()).detectTable(workbook, area);
    await saveNames(nameChanges(await workbook.outline(), definition));
    updateSheet(sheet.id, { assumed: notes });
    await lookAgain();
    update({ tab: 'model' });
  });
}

/** Leaves the model that is shown for the active sheet, which only served it so far. */
export function showActiveSheet(): void {
  void perform('Reading the sheet', async () => {
    update({ shown: getState().active, picking: false });
    await lookAgain();
  });
}
