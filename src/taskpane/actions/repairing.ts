/** From a model without a plan to the cheapest way of giving it one. */
import { Fault } from '../../model/index';
import { runJob } from '../../worker/index';
import { getSheet, getState } from '../state/store';
import { asking, noteAsk } from './asking';
import { saveEdit } from './defining';
import { lookAgain } from './following';
import { adding, asInputs } from './inputs';
import { MOST_PICKED_CELLS } from './picking';
import { startRun } from './running';
import { findSheet, perform, workbook } from './turns';

/** Makes inputs of the numbers behind the limits in conflict, and asks for the least change of them that gives a plan. */
export async function repair(): Promise<void> {
  let isSet = false;
  await perform('Finding the limits to loosen', async () => {
    const sheet = await findSheet();
    const { loosen = [] } = await runJob({
      task: 'levers',
      source: workbook,
      request: { sheet: sheet.name },
    });
    if (loosen.length === 0 && !getSheet(sheet.id).definition?.inputs.length) {
      throw new Fault(
        'nothing-to-loosen',
        'The limits in conflict are typed into the constraints themselves. Put those that could change into cells, and point the constraints at them.',
      );
    }
    const inputs = asInputs(loosen.slice(0, MOST_PICKED_CELLS));
    const settings = noteAsk('repair');
    await saveEdit((definition) => asking('repair', settings)(adding(inputs)(definition)), sheet);
    await lookAgain();
    isSet = true;
  });
  if (isSet && !getState().message) await startRun({ task: 'optimize' });
}
