/** Restore: undoes the latest Keep. */
import { counted } from '../../report/index';
import { outlastingEdits } from '../../workbook/excel/cell-edit';
import type { Question } from '../state/state';
import { update } from '../state/store';
import { checkModel } from './checking';
import { lookAgain } from './following';
import { changeOutcome } from './keeping';
import { loadKeep } from './late-code';
import { findSheet, perform, workbook } from './turns';

interface Consent {
  readonly asked: ReadonlySet<string>;
  readonly overwrite: boolean;
}

function editsQuestion(cells: readonly string[]): Question {
  const answer = (overwrite: boolean) => () => restore({ asked: new Set(cells), overwrite });
  const several = cells.length > 1;
  return {
    title: several ? 'Overwrite your edits?' : 'Overwrite your edit?',
    text: `${counted(cells.length, 'cell')} ${several ? 'were' : 'was'} edited after the result was kept. Overwriting cannot be undone.`,
    cells,
    choices: [
      { label: `Leave ${several ? 'them' : 'it'}, restore the rest`, act: answer(false) },
      { label: 'Overwrite', act: answer(true), final: true },
    ],
  };
}

async function restoreContents(consent?: Consent): Promise<void> {
  const sheet = await findSheet();
  const { prepareRestore, recalculate } = await loadKeep();
  const restoration = await prepareRestore(sheet.name);
  if (!restoration) {
    update({ message: { tone: 'neutral', text: 'There is nothing to restore on this sheet.' } });
    return lookAgain();
  }
  const { untouched, edited, lost } = restoration;
  if (edited.some((cell) => !consent?.asked.has(cell))) return update({ question: editsQuestion(edited) });

  const overwrite = consent?.overwrite ?? false;
  await restoration.apply(overwrite);
  const count = untouched + (overwrite ? edited.length : 0);
  const unchanged =
    edited.length + lost === 0 ? 'Restored. The cells already held their earlier contents.' : 'No cell was changed.';
  const done = count > 0 ? `Restored the earlier contents of ${counted(count, 'cell')}.` : unchanged;
  const missed =
    lost > 0 ? ` ${counted(lost, 'cell')} could not be found again, after rows or columns were changed.` : '';
  update({ message: { tone: lost > 0 ? 'warning' : 'good', text: done + missed } });

  // The record is gone by now, so trying again after a failure here would undo the Keep before this one.
  await outlastingEdits(settle).catch(() => undefined);
  async function settle(): Promise<void> {
    if ((await workbook.outline()).manualCalculation) await recalculate();
    await checkModel(sheet);
    changeOutcome(sheet.id, { kept: undefined });
    await lookAgain();
  }
}

export function restore(consent?: Consent): void {
  void perform('Restoring', () => outlastingEdits(() => restoreContents(consent)), 'Restore did not finish. ');
}
