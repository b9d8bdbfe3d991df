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
import { runJob } from '../../worker/index';
import { getSheet, getState, update, updateSheet } from '../state/store';
import { definitionOf, refresh } from './following';
import { findSheet, inTurn, showFailure, workbook } from './turns';

export type Edit<Definition = ModelDefinition> = (definition: Definition) => Definition;

/** For callers that already have the turn. The edit is made to what is saved now, which Solver may have changed. */
export async function saveEdit(
  edit: Edit,
  target = getState().shown,
  vet?: (saved: ModelDefinition) => Promise<void>,
): Promise<void> {
  const sheet = await findSheet(target);
  const outline = await workbook.outline();
  const saved = definitionOf(outline, sheet);
  if (!saved) throw new Fault('no-model', `The sheet “${sheet.name}” no longer holds a model.`);
  await vet?.(saved);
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

/** What is wrong with the model under a definition that is not saved. */
function faultWith(definition: ModelDefinition): Promise<Fault | undefined> {
  return runJob({ task: 'check', source: workbook, request: { sheet: definition.sheet, definition } }).then(
    () => undefined,
    (error: unknown) => (error instanceof Fault ? error : Promise.reject(error)),
  );
}

/** The fault that `after` has and `before` had not. An edit may be one of several that mend a model. */
export async function newFault(before: ModelDefinition, after: ModelDefinition): Promise<Fault | undefined> {
  const fault = await faultWith(after);
  return fault && fault.message !== (await faultWith(before))?.message ? fault : undefined;
}

/** Saves and shows an edit only once `vet` has accepted it, given the definition as it is saved. */
export async function editIfSound(edit: Edit, vet: (saved: ModelDefinition) => Promise<void>): Promise<void> {
  const { shown } = getState();
  if (!shown) return;
  update({ message: undefined });
  await inTurn(async () => {
    await saveEdit(edit, shown, vet);
    const { definition } = getSheet(shown.id);
    if (definition) updateSheet(shown.id, { definition: edit(definition) });
  });
  void refresh();
}

/** Rejects, and saves nothing, where the edit would spoil the model. */
export function editOrRefuse(edit: Edit): Promise<void> {
  return editIfSound(edit, async (saved) => {
    const fault = await newFault(saved, edit(saved));
    if (fault) throw fault;
  });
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
