import type { JSX } from 'preact';
import { formatPair, objectiveLabel, textsOf } from '../../../report/index';
import { isProposal, moneyFacts } from '../../../report/proposal';
import type { OptimizeResult } from '../../../result/result';

/** What a proposal's headline leaves out: the objective before and after, the payback, and the rest of the budget. */
export function Totals({ result }: { result: OptimizeResult }): JSX.Element | null {
  const { startObjective, objective, gain } = result;
  if (!isProposal(result)) return null;
  const sentences = textsOf(moneyFacts(result));
  if (gain && startObjective !== null && objective !== null) {
    sentences.unshift(
      `${objectiveLabel(result)}: from ${formatPair(startObjective, objective, result.objectiveFormat).join(' to ')}.`,
    );
  }
  if (sentences.length === 0) return null;
  return (
    <ul class="lead">
      {sentences.map((text) => (
        <li>{text}</li>
      ))}
    </ul>
  );
}
