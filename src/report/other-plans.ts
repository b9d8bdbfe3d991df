/** Whether other plans are as good, and how the next best compare. */
import type { SolveResult } from '../result/result';
import { formatNumber } from './numbers';
import { cellsOf, counted, MOST_NAMED, namesOf, objectiveInSentence, type Statement } from './phrases';

/** The decisions that do not have the same value in all listed plans, by their positions. */
export function differingDecisions({ variables, plans = [] }: SolveResult): number[] {
  return [...variables.keys()].filter((j) => new Set(plans.map(({ values }) => formatNumber(values[j]))).size > 1);
}

export function aboutOtherPlans(result: SolveResult): Statement[] {
  const { unique, tiedIn = [], plans = [], objective, objectiveFormat, sense } = result;
  const statements: Statement[] = [];
  if (unique === false) {
    const text = `Other plans are equally good. One of them differs in ${namesOf(tiedIn)}.`;
    statements.push({ text, cells: cellsOf(tiedIn.slice(0, MOST_NAMED)) });
  }
  if (plans.length < 2 || objective === null) return statements;
  const best = plans.filter((plan) => plan.objective === objective).length;
  const next = plans.at(best);
  const tied =
    best === 1
      ? unique
        ? 'No other plan is as good. '
        : ''
      : `${next ? `The first ${best} of the` : 'All'} ${counted(plans.length, 'plan')} listed are equally good. `;
  const loss = next && formatNumber(Math.abs(objective - next.objective), objectiveFormat);
  const worse = loss
    ? `With the next best, ${objectiveInSentence(result)} would be ${loss} ${sense === 'max' ? 'lower' : 'higher'}.`
    : '';
  return [...statements, { text: (tied + worse).trim(), cells: [] }];
}
