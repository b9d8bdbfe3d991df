/** Why a function has nothing to show, in a message for its cell. */
import { describeLimit, findings, headline } from '../report/index';
import type { FrontierResult, OptimizeResult, SolveResult } from '../result/result';

/** Of a conflict. The message has to fit beside a cell. */
const MOST_LIMITS_NAMED = 4;

export type Answered = SolveResult | OptimizeResult | FrontierResult;

export function whyNoAnswer(result: Answered): string {
  if (result.status === 'limit') return 'The model is too large to solve in a formula. Use the Thetapath pane.';
  const conflict = (result.kind !== 'frontier' && result.conflict) || [];
  const limits = conflict.length > 1 ? conflict.slice(0, MOST_LIMITS_NAMED).map(describeLimit) : [];
  if (conflict.length > MOST_LIMITS_NAMED) limits.push(`and ${conflict.length - MOST_LIMITS_NAMED} more`);
  const conflicting = limits.length ? [`In conflict: ${limits.join('; ')}.`] : [];
  // The first finding of a conflict only announces its limits.
  const others = findings(result).slice(conflicting.length);
  return [`${headline(result)}.`, ...conflicting, ...others.map(({ text }) => text)].join(' ');
}
