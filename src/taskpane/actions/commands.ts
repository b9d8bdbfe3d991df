/** What the add-in's items in Excel's own menus do. */
import { shownSheet } from '../state/state';
import { getState, update } from '../state/store';
import { refresh } from './following';
import { addSelectedInputs } from './picking';

const say = (text: string): void => update({ message: { tone: 'neutral', text } });

/** The pane may have rested until now, or not have read the workbook at all. */
export async function addAsInput(): Promise<void> {
  await refresh(true);
  const state = getState();
  if (!state.shown) return;
  if (state.running || state.busy) return say('Thetapath is busy. Choose Add as input again when it has finished.');
  if (state.activeIsReport) return say('This is a report. Choose Add as input on a number of the model.');
  if (!shownSheet(state).definition) {
    return say(
      'An input belongs to a model, and this sheet has none. Set one up here, or first go to the sheet that has it.',
    );
  }
  addSelectedInputs();
}
