import type { Result } from '../result/result';
import type { Verdict } from './verdicts';

const UNCONFIRMED: Omit<Verdict, 'topic'> = {
  title: 'Not yet confirmed',
  text:
    'Excel has not yet confirmed the model: the sheet has 0 for decisions that this plan uses, and a misread formula ' +
    'does not show at 0. Keep the plan to have Excel calculate it.',
  tone: 'neutral',
};

/** Apart from the verdicts, because it ceases to hold when the result is kept. */
export const confirmation = (result: Result): Omit<Verdict, 'topic'>[] =>
  'unconfirmed' in result && result.unconfirmed && !result.contradicted ? [UNCONFIRMED] : [];

/** It stands in place of every other verdict. */
export function contradiction(result: Result): Verdict | undefined {
  if (!('contradicted' in result) || !result.contradicted) return undefined;
  const text = `Do not rely on this result: it did not hold when it was put into the cells. ${result.contradicted}`;
  return { topic: 'optimality', title: 'Excel disagrees', text, tone: 'warning' };
}
