/** Changes to a model's definition. Each is saved at once, as defined names. */
import {
  areaAddress,
  Fault,
  nameChanges,
  quoteSheet,
  type Area,
  type ModelDefinition,
  type Options,
} from '../../model/index';
import { selectedAreas } from '../../workbook/excel/navigation';
import { saveNames } from '../../workbook/excel/saved-names';
import { getSheet, getState, update, updateSheet } from '../state/store';
import { definitionOf, refresh } from './following';
import { findSheet, inTurn, showFailure, workbook } from './turns';

export type Edit<Definition = ModelDefinition> = (definition: Definition) => Definition;

/** For callers that already have the turn. The edit is made to what is saved now, which Solver may have changed. */
export async function saveEdit(edit: Edit, target = getState().shown): Promise<void> {
  const sheet = await findSheet(target);
  const outline = await workbook.outline();
  const saved = definitionOf(outline, sheet);
  if (!saved) throw new Fault('no-model', `The sheet “${sheet.name}” no longer holds a model.`);
  const definition = edit(saved);
  await saveNames(nameChanges(outline, definition));
  updateSheet(sheet.id, { draft: definition });
}

/** Shows the edit at once and saves it. Rejects if it cannot be saved, and the pane then shows what is. */
export async function editDefinition(edit: Edit): Promise<void> {
  const { shown } = getState();
  const definition = shown && getSheet(shown.id).definition;
  if (!definition) return;
  const edited = edit(definition);
  updateSheet(shown.id, { definition: edited });
  update({ message: undefined });
  try {
    await inTurn(() => saveEdit(edit, shown));
  } catch (error) {
    if (getSheet(shown.id).definition === edited) updateSheet(shown.id, { definition });
    throw error;
  } finally {
    void refresh();
  }
}

/** For controls that have no place of their own to show a failure. */
export function editOrSay(edit: Edit): void {
  editDefinition(edit).catch((error: unknown) => showFailure(error, () => editOrSay(edit)));
}

/** An edit that sets fields of a definition, provided that its layout is still that of `like`. */
export const setting =
  <Definition extends ModelDefinition>(
    like: Definition,
    fields: (definition: Definition) => Partial<Definition>,
  ): Edit =>
  (definition) =>
    definition.layout === like.layout ? { ...definition, ...fields(definition as Definition) } : definition;

export const settingOptions =
  (options: Partial<Options>): Edit =>
  (definition) => ({ ...definition, options: { ...definition.options, ...options } });

/** An area as it would be typed on `sheet`. */
export function localAddress(area: Area, sheet: string): string {
  return areaAddress(area).slice(area.sheet === sheet ? quoteSheet(sheet).length + 1 : 0);
}

export async function selectionText(): Promise<string> {
  const { name } = await findSheet();
  return (await selectedAreas()).map((area) => localAddress(area, name)).join(',');
}
