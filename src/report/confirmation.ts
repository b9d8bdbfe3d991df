/** Whether Excel's own calculation has had a say in a result. */
import type { Result } from '../result/result';
import type { Judgement } from './verdicts';

const UNCONFIRMED: Judgement = {
  title: 'Not yet confirmed',
  text:
    'Excel has not yet confirmed the model: the sheet has 0 for decisions that this plan uses, and a misread formula ' +
    'does not show at 0. Keep the plan to have Excel calculate it.',
  tone: 'neutral',
};

/** Apart from the verdicts, because it ceases to hold when the result is kept. */
export const confirmation = (result: Result): Judgement[] =>
  'unconfirmed' in result && result.unconfirmed && !result.contradicted ? [UNCONFIRMED] : [];
