/** Numbers stored as text, which Excel's sums pass over although the user meant them. */
import { cellArea, parseArea } from '../../formula/address';
import type { NumberCell, SkippedText } from '../../formula/compilation';
import type { Compiler } from '../../formula/compiler';
import { referencesIn } from '../definition/name-text';
import { CellIndex, cellsOf, contains } from './ranges';
import { placeOf } from './block';
import type { Reading } from './reading';

/** Over a column that is summed as a whole, a year is text on purpose, and so is any heading of an Excel table. */
function isHeading({ store }: Reading, skipped: SkippedText): boolean {
  const headsTable = store.outline.tables.some(
    ({ area, hasHeader }) => hasHeader && area.top === skipped.row && contains(area, skipped),
  );
  const area = headsTable || /^\s*(19|20)\d\d\s*$/.test(skipped.text) ? parseArea(skipped.usedBy) : undefined;
  const formula = area && store.get(cellsOf([area])[0])?.formula;
  return referencesIn(formula ?? '', '').some((reference) => !parseArea(reference));
}

/** The cells, other than those known, that formulas skipped as text and that read as numbers. */
export async function skippedNumbers(
  reading: Reading,
  compiler: Compiler,
  known: readonly NumberCell[],
): Promise<NumberCell[]> {
  const corrected = new CellIndex(known);
  const found: NumberCell[] = [];
  for (const skipped of compiler.skippedTexts()) {
    const { sheet, row, column, text } = skipped;
    if (corrected.has(skipped) || isHeading(reading, skipped)) continue;
    const place = placeOf(skipped);
    const value = reading.texts.number(text, place);
    if (value === undefined || !Number.isFinite(value)) {
      // "Week 1" is a heading, but "30 kg" was meant to count.
      if (/^\P{L}*\d/u.test(text)) {
        reading.notes.add(
          'ignored-text',
          place,
          (list) => `The text in ${list} is not a number, so the formulas that add it up count it as 0, as Excel does.`,
        );
      }
      continue;
    }
    // A formula may give that text only at the present inputs, which the compiler refuses when asked for its value.
    if (reading.store.get(skipped)?.formula !== undefined) await compiler.values([cellArea(skipped)]);
    reading.notes.add(
      'text-as-number',
      place,
      (list) =>
        `Numbers stored as text in ${list} were read as numbers. Excel's own formulas skip or refuse them, so its totals will differ until you convert them.`,
    );
    found.push({ sheet, row, column, value });
  }
  return found;
}
