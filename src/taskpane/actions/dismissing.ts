/** The cells that the user cannot change, and wants no suggestions for. A hidden name on the model's sheet holds them. */
import { areaAddress, type Area, type Outline } from '../../model/index';
import { SheetNames } from '../../model/definition/sheet-names';
import type { Suggestion } from '../../result/result';
import { saveNames } from '../../workbook/excel/saved-names';
import { getSheet, getState, updateSheet } from '../state/store';
import { areasIn, holds } from './input-cells';
import { findSheet, inTurn, showFailure } from './turns';

const NAME = 'theta_dismissed';
/** The latest are kept, so that their addresses fit in a name's formula. */
const MOST_AREAS = 120;

export const readDismissed = (outline: Outline, sheet: string): Area[] =>
  areasIn(new SheetNames(outline, sheet).text(NAME), sheet);

/** A pair is worth nothing without either half. */
export function isDismissed({ form, changes }: Suggestion, dismissed: readonly Area[] = []): boolean {
  return changes[form === 'pair' ? 'some' : 'every'](({ cell }) => holds(dismissed, cell));
}

function setDismissed(change: (earlier: readonly Area[]) => readonly Area[]): void {
  const { shown } = getState();
  if (!shown) return;
  const dismissed = change(getSheet(shown.id).dismissed ?? []).slice(-MOST_AREAS);
  const formula = dismissed.map((area) => areaAddress(area, true)).join(',');
  updateSheet(shown.id, { dismissed });
  inTurn(async () => {
    const { name: sheet } = await findSheet(shown);
    await saveNames({
      sheet,
      set: formula ? [{ name: NAME, formula, hidden: true }] : [],
      remove: formula ? [] : [NAME],
    });
    updateSheet(shown.id, { dismissed });
  }).catch(showFailure);
}

export function dismissSuggestion({ range, changes }: Suggestion): void {
  setDismissed((earlier) => [...earlier, ...areasIn(range ?? changes.map(({ cell }) => cell).join(','))]);
}

export const bringBackSuggestions = (): void => setDismissed(() => []);
