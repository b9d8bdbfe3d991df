/** Whether other plans are as good, and how the next best compare. */
import type { Labelled } from '../model/index';
import type { SolveResult } from '../result/result';
import { formatNumber } from './numbers';
import { cellsOf, counted, MOST_NAMED, namesOf, objectiveInSentence, objectiveLabel, type Statement } from './phrases';

/** One figure, with its value in each listed plan. */
export interface PlansRow extends Labelled {
  readonly values: readonly number[];
}

/** The objective, then each decision that does not have the same value in all listed plans. */
export function plansSideBySide(result: SolveResult): PlansRow[] {
  const { variables, plans = [], objectiveCell: cell, objectiveFormat: format } = result;
  const decisions = variables.flatMap((variable, j) => {
    const values = plans.map((plan) => plan.values[j]);
    return new Set(values.map((value) => formatNumber(value))).size > 1 ? [{ ...variable, values }] : [];
  });
  return [
    { name: objectiveLabel(result), cell, format, values: plans.map(({ objective }) => objective) },
    ...decisions,
  ];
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
