/** Chooses the sheet whose model is meant, and detects a table where no names say what the model is. */
import type { CellStore } from '../../formula/cells/cell-store';
import { Fault } from '../../formula/fault';
import { REPORT_MARK, type Detection, type ModelDefinition } from '../definition/definition';
import { fetchLate } from '../offline';
import type { Note } from '../model';
import { listOf } from './notes';
import { modelSheets, readDefinition } from '../definition/read-definition';
import { findSheet, namesIn } from '../definition/sheet-names';

export interface FoundModel {
  readonly definition: ModelDefinition;
  /** The workbook's names do not hold it. */
  readonly unsaved?: boolean;
  readonly notes: readonly Note[];
}

const SHEETS_IN_A_SENTENCE = 12;

const sheetList = (sheets: readonly string[]): string =>
  listOf(
    sheets.map((sheet) => `"${sheet}"`),
    SHEETS_IN_A_SENTENCE,
  );

const severalModels = (sheets: readonly string[]): Fault =>
  new Fault(
    'several-models',
    `The sheets ${sheetList(sheets)} each hold a model. Say which one is meant (--sheet on the command line).`,
  );

/** Solver leaves an objective behind on any sheet where its dialog was merely opened. */
const isMereTrace = (definition: ModelDefinition): boolean =>
  definition.layout === 'cells' && !definition.decisions && definition.constraints.length === 0;

async function detectAmong(store: CellStore, sheets: readonly string[]): Promise<Detection | Fault | undefined> {
  // Fetched late in the add-in, where nearly every model has its names.
  const { detectOnSheet } = await fetchLate(() => import(/* webpackChunkName: "guess" */ '../detection/detect-table'));
  const found: Detection[] = [];
  let nearest: Fault | undefined;
  // A result sheet has relations and limits, but is no model.
  for (const sheet of sheets.filter((name) => !namesIn(store.outline, name).has(REPORT_MARK))) {
    try {
      found.push(await detectOnSheet(store, sheet));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      if (error.code !== 'no-model' || error.cells.length > 0) nearest ??= error;
    }
  }
  if (found.length > 1) throw severalModels(found.map(({ definition }) => definition.sheet));
  return found[0] ?? nearest;
}

export async function findModel(store: CellStore, wanted: string | undefined): Promise<FoundModel> {
  const { outline } = store;
  const all = outline.sheets.map(({ name }) => name);
  const chosen =
    wanted === undefined
      ? undefined
      : (findSheet(outline, wanted) ?? all.find((name) => name.trim() === wanted.trim()));
  if (wanted !== undefined && chosen === undefined) {
    throw new Fault('no-such-sheet', `The workbook has no sheet "${wanted}". Its sheets are ${sheetList(all)}.`);
  }
  const holders = modelSheets(outline);
  // Names of the workbook may point at a sheet that only holds data for another's model.
  const holdsOnlyData = (sheet: string): boolean => !holders.includes(sheet) && namesIn(outline, sheet).size === 0;
  const sheets = chosen === undefined ? holders : holdsOnlyData(chosen) ? [] : [chosen];
  const definitions = sheets.flatMap((sheet) => readDefinition(outline, sheet) ?? []);
  const meant = definitions.filter((definition) => !isMereTrace(definition));
  if (meant.length > 1) throw severalModels(meant.map(({ sheet }) => sheet));
  if (meant.length === 1) return { definition: meant[0], notes: [] };

  const detected = await detectAmong(store, chosen === undefined ? all : [chosen]);
  if (detected && !(detected instanceof Fault)) return { ...detected, unsaved: true };
  if (definitions.length > 0) return { definition: definitions[0], notes: [] };
  const remedy =
    holders.length > 0
      ? `There is one on ${sheetList(holders)}.`
      : 'Set one up in Solver or in the pane, or lay it out as a table with a column of <=, >= or = signs.';
  throw (
    detected ??
    new Fault('no-model', `${chosen === undefined ? 'The workbook' : `Sheet "${chosen}"`} holds no model. ${remedy}`)
  );
}
