/**
 * Where named results are saved. Each has a workbook setting, `thetapath.saved.ID`, and a hidden name `theta_saved_ID`
 * on the model's sheet, by which it follows that sheet when it is renamed, copied or deleted.
 */
import { Fault } from '../../model/index';
import type { SavedResult } from '../../report/comparison';
import { inExcel } from './in-excel';
import { pack, unpack } from './packed';
import { readOutline } from './read-outline';
import { saveNames } from './saved-names';

const SETTING = 'thetapath.saved.';
const MARK = 'theta_saved_';
const VERSION = 1;
/** With Restore's records, this stays clear of the 1 MB at which settings have been seen to fail. */
const MOST_CHARACTERS = 300_000;
/** A result that is larger is saved without the numbers that are not inputs, so that several still fit. */
const MOST_WITH_NUMBERS = MOST_CHARACTERS / 4;

export interface StoredResult {
  readonly id: number;
  /** Absent where it is damaged, or a newer version saved it. */
  readonly result?: SavedResult;
}

/** The marks on all sheets. */
async function readMarks(): Promise<{ id: number; sheet?: string }[]> {
  return (await readOutline()).names
    .filter(({ name }) => name.toLowerCase().startsWith(MARK))
    .map(({ name, sheet }) => ({ id: Number(name.slice(MARK.length)), sheet }));
}

/** By id, oldest first. */
function readTexts(): Promise<Map<number, string>> {
  return inExcel(async (context) => {
    const settings = context.workbook.settings.load('items/key,items/value');
    await context.sync();
    const entries = settings.items
      .filter(({ key }) => key.startsWith(SETTING))
      .map(({ key, value }) => [Number(key.slice(SETTING.length)), String(value)] as const);
    return new Map(entries.sort(([a], [b]) => a - b));
  });
}

function decode(text: string): SavedResult | undefined {
  const { version, data } = unpack(text);
  const result = data as Partial<SavedResult> | undefined;
  const isWhole = [result?.inputs, result?.numbers, result?.plan].every(Array.isArray);
  return version === VERSION && isWhole ? (result as SavedResult) : undefined;
}

/** Oldest first. */
export async function listResults(sheet: string): Promise<StoredResult[]> {
  const ids = new Set((await readMarks()).filter((mark) => mark.sheet === sheet).map(({ id }) => id));
  if (ids.size === 0) return [];
  return [...(await readTexts())].filter(([id]) => ids.has(id)).map(([id, text]) => ({ id, result: decode(text) }));
}

/** No other result ever makes way for it. `id` is that of a result which is brought back. */
export async function addResult(sheet: string, result: SavedResult, id?: number): Promise<void> {
  let text = pack(VERSION, result);
  if (text.length > MOST_WITH_NUMBERS) text = pack(VERSION, { ...result, numbers: [] });
  const texts = await readTexts();
  const marked = new Set((await readMarks()).map((mark) => mark.id));
  const ofDeletedSheets = [...texts.keys()].filter((other) => !marked.has(other));
  const used = [...marked].reduce((sum, other) => sum + (texts.get(other)?.length ?? 0), 0);
  if (used + text.length > MOST_CHARACTERS) {
    throw new Fault(
      'too-large-to-save',
      text.length > MOST_CHARACTERS
        ? 'This plan is too large to save in the workbook. Write its report, and copy the Plan sheet.'
        : 'The workbook has no room for another saved result. Delete one on the Saved tab first.',
    );
  }
  id ??= Math.max(Date.now(), ...[...texts.keys(), ...marked].map((other) => other + 1));
  // The mark comes first: without its setting it is ignored, whereas a setting without a mark would be cleared away.
  await saveNames({ sheet, set: [{ name: MARK + id, formula: 'TRUE', hidden: true }], remove: [] });
  await inExcel(async ({ workbook }) => {
    for (const other of ofDeletedSheets) workbook.settings.getItem(SETTING + other).delete();
    workbook.settings.add(SETTING + id, text);
  });
}

/** A copy of the sheet has the same mark, so the setting stays until the last sheet has done with it. */
export async function removeResult(sheet: string, id: number): Promise<void> {
  await saveNames({ sheet, set: [], remove: [MARK + id] });
  if ((await readMarks()).some((mark) => mark.id === id) || !(await readTexts()).has(id)) return;
  await inExcel(async ({ workbook }) => workbook.settings.getItem(SETTING + id).delete());
}
