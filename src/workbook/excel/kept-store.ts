/**
 * Where the contents that Keep replaces are saved. Each Keep has one workbook setting, `thetapath.kept.ID`, and hidden
 * names `theta_kept_ID_N` on the model's sheet. The names are anchors: Excel moves them with their cells.
 */
import { areaAddress, Fault, parseArea, type Area } from '../../model/index';
import { withEnglishSeparators } from '../../model/definition/name-text';
import { inExcel, type Send } from './in-excel';
import { nameOf, ownNames } from './saved-names';

const SETTING = 'thetapath.kept.';
const ANCHOR = /^theta_kept_(\d+)_(\d+)$/i;
/** Half of the 1 MB at which settings have been seen to fail. Older records make way for a new one. */
const MOST_CHARACTERS = 500_000;
const MOST_RECORDS = 10;

interface StoredRecord {
  readonly id: number;
  readonly text: string;
  /** Where the anchors are now; undefined where their cells were deleted. */
  readonly anchors: readonly (Area | undefined)[];
}

interface Anchor {
  readonly name: string;
  readonly id: number;
  readonly index: number;
  readonly area?: Area;
}

async function anchorsOf(context: Excel.RequestContext, sheet: string): Promise<Anchor[]> {
  return (await ownNames(context.workbook.worksheets.getItem(sheet))).flatMap((item) => {
    const name = nameOf(item);
    const match = ANCHOR.exec(name);
    if (!match) return [];
    const area = parseArea(withEnglishSeparators(String(item.formula).slice(1)));
    return [{ name, id: Number(match[1]), index: Number(match[2]), area }];
  });
}

/** Newest first. */
async function recordsOf(
  context: Excel.RequestContext,
  select: string,
): Promise<{ id: number; item: Excel.Setting }[]> {
  const settings = context.workbook.settings.load(select);
  await context.sync();
  return settings.items
    .filter(({ key }) => key.startsWith(SETTING))
    .map((item) => ({ id: Number(item.key.slice(SETTING.length)), item }))
    .sort((a, b) => b.id - a.id);
}

/** How many times Keep can be undone on this sheet. */
export function countRecords(sheet: string): Promise<number> {
  return inExcel(async (context) => {
    const ids = new Set((await anchorsOf(context, sheet)).map(({ id }) => id));
    return ids.size && (await recordsOf(context, 'items/key')).filter(({ id }) => ids.has(id)).length;
  });
}

export function latestRecord(sheet: string): Promise<StoredRecord | undefined> {
  return inExcel(async (context) => {
    const all = await anchorsOf(context, sheet);
    const records = await recordsOf(context, 'items/key,items/value');
    const latest = records.find(({ id }) => all.some((anchor) => anchor.id === id));
    if (!latest) return undefined;
    const anchors: (Area | undefined)[] = [];
    for (const { id, index, area } of all) if (id === latest.id) anchors[index] = area;
    return { id: latest.id, text: String(latest.item.value), anchors };
  });
}

export interface NewRecord {
  readonly id: number;
  /** The setting comes last, so a record either exists whole or does not exist. */
  queue(context: Excel.RequestContext): void;
}

/**
 * Changes nothing yet, so that the record can go to Excel together with the cells that it is for. `evicts`: older
 * records make way for it.
 */
export async function prepareRecord(
  sheet: string,
  text: string,
  anchors: readonly Area[],
  evicts: boolean,
): Promise<NewRecord> {
  if (text.length > MOST_CHARACTERS) {
    throw new Fault('too-large-to-restore', 'These cells hold too much for Restore to save in the workbook.');
  }
  const [records, present] = await inExcel(
    async (context) => [await recordsOf(context, 'items/key,items/value'), await anchorsOf(context, sheet)] as const,
  );
  let size = text.length;
  const staying = records.filter(
    ({ item }, index) =>
      !evicts || ((size += String(item.value).length) <= MOST_CHARACTERS && index < MOST_RECORDS - 1),
  );
  const orphans = present.filter((anchor) => !staying.some((record) => record.id === anchor.id));
  // A copied sheet brings its anchors along, so an id must never come round again.
  const id = Math.max(Date.now(), (records[0]?.id ?? 0) + 1);
  return {
    id,
    queue({ workbook: { settings, worksheets } }) {
      const { names } = worksheets.getItem(sheet);
      anchors.forEach((area, index) => {
        names.add(`theta_kept_${id}_${index}`, `=${areaAddress(area, true)}`).visible = false;
      });
      for (const { name } of orphans) names.getItem(name).delete();
      for (const { item } of records.slice(staying.length)) settings.getItem(item.key).delete();
      settings.add(SETTING + id, text);
    },
  };
}

/** A copy of the sheet has the same anchors, so the setting stays until the last sheet has done with it. */
export function removeRecord(send: Send, sheet: string, id: number): Promise<void> {
  return send(async (context) => {
    const { settings, worksheets } = context.workbook;
    worksheets.load('items/name');
    const setting = settings.getItemOrNullObject(SETTING + id).load('key');
    const isAnchor = (item: Excel.NamedItem): boolean => Number(ANCHOR.exec(nameOf(item))?.[1]) === id;
    const own = (await ownNames(worksheets.getItem(sheet))).filter(isAnchor);
    const others = worksheets.items.filter(({ name }) => name !== sheet).map(({ names }) => names.load('items/name'));
    await context.sync();
    if (!setting.isNullObject && !others.some(({ items }) => items.some(isAnchor))) setting.delete();
    for (const item of own) item.delete();
  });
}
