/** Reads how cells look, as far as a model needs it: which are merged, and their number formats. */
import { type Area, Fault, heightOf, overlap, SHEET_COLUMNS, SHEET_ROWS } from '../../model/index';
import { areaOf, EXTENT, inExcel, isRefusal, rangeOf } from './in-excel';
import { inPieces } from './requests';

/** Excel fails to answer for a range with more merged areas than this. */
const MOST_MERGES = 512;
/** A merge that a range cuts through may be reported by its first cell alone, so the range reaches this much further. */
const MARGIN = 256;
/** Enough for tens of thousands of merged areas. An Excel that fails for another reason is asked no more often. */
const MOST_FAILURES = 64;
/** An accounting format takes about 50 bytes. */
const FORMATS_PER_READ = 20_000;

/** Nothing where there may be more than Excel can list. */
async function mergesStartingIn(area: Area): Promise<Area[] | undefined> {
  try {
    return await inExcel(async (context) => {
      const merged = rangeOf(context, area).getMergedAreasOrNullObject().load('areaCount');
      await context.sync();
      if (merged.isNullObject) return [];
      if (merged.areaCount >= MOST_MERGES) return undefined;
      const areas = merged.areas.load(EXTENT.replace(/\w+/g, 'items/$&'));
      await context.sync();
      return areas.items.map((range) => areaOf(area.sheet, range));
    });
  } catch (error) {
    if (isRefusal(error) || (error instanceof Fault && error.code === 'excel-failed')) return undefined;
    throw error;
  }
}

/** Excel reports a merge only for a range that holds its first cell, so the question starts at A1. */
export async function readMerges(area: Area): Promise<Area[]> {
  const bottom = Math.min(area.bottom + MARGIN, SHEET_ROWS - 1);
  const waiting = [{ ...area, top: 0, left: 0, bottom, right: Math.min(area.right + MARGIN, SHEET_COLUMNS - 1) }];
  const merges: Area[] = [];
  for (let failures = 0; waiting.length > 0 && failures < MOST_FAILURES;) {
    const part = waiting.pop()!;
    const found = await mergesStartingIn(part);
    merges.push(...(found ?? []).filter((merged) => overlap(merged, area)));
    if (found || heightOf(part) === 1) continue;
    failures++;
    const middle = part.top + Math.floor(heightOf(part) / 2);
    waiting.push({ ...part, bottom: middle - 1 });
    if (middle <= area.bottom) waiting.push({ ...part, top: middle });
  }
  return merges;
}

export async function readNumberFormats(areas: readonly Area[]): Promise<string[][]> {
  const formats = areas.map((): string[][] => []);
  const owned = areas.map((area, owner) => ({ ...area, owner }));
  await inPieces(owned, FORMATS_PER_READ, async (context, pieces) => {
    const ranges = pieces.map((piece) => rangeOf(context, piece).load('numberFormat'));
    await context.sync();
    pieces.forEach(({ owner }, at) => formats[owner].push(ranges[at].numberFormat.flat().map(String)));
  });
  return formats.map((pieces) => pieces.flat());
}
