/** The next best plans: asking for them, and keeping one. */
import { keptChanges } from '../../report/index';
import type { SolveResult } from '../../result/result';
import { isStale } from '../state/state';
import { getSheet, update } from '../state/store';
import { changeOutcome, keep, noteContents } from './keeping';
import { startRun } from './running';

/** The best and four others: enough to choose among, and each costs a solve or more. */
const PLANS = 5;

export const listOtherPlans = (): void => void startRun({ task: 'solve', options: { plans: PLANS } });

export function keepOtherPlan(result: SolveResult, at: number): void {
  keep({}, async (sheet) => {
    const { outcome } = getSheet(sheet.id);
    const plan = result.plans?.[at];
    if (!plan || outcome?.result !== result || isStale(getSheet(sheet.id))) return undefined;
    const variables = result.variables.map((variable, index) => ({ ...variable, value: plan.values[index] }));
    return {
      changes: keptChanges({ ...result, variables }),
      contents: outcome.contents,
      objective: plan.objective,
      objectiveName: result.objectiveName,
      objectiveCell: variables.every(({ planCell }) => planCell) ? result.objectiveCell : '',
      done(check) {
        // The best plan is no longer the one in the cells, and may replace this one unasked.
        changeOutcome(sheet.id, { kept: undefined });
        void noteContents(sheet, result);
        update({ message: check });
      },
    };
  });
}
