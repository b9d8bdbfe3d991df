/** Adds to a result what its changes cost and earn. */
import { orNull } from '../../result/figures';
import type { OptimizeResult, Proposal } from '../../result/result';
import { asAmount, difference } from './amounts';
import type { Question } from './choice';
import { spendAt, spendOn } from './spend';

/** How much better `objective` is than `start`. */
export function gainOver(
  sense: OptimizeResult['sense'],
  start: number | null,
  objective: number | null,
): number | null {
  if (start === null || objective === null) return null;
  return sense === 'max' ? difference(objective, start) : difference(start, objective);
}

export function withMoney(result: OptimizeResult, question: Question): OptimizeResult & Proposal {
  const { goal, budget, target, periods, mostChanges } = question;
  const { inputs, objective, path } = result;
  const spend =
    objective === null
      ? null
      : spendAt(
          inputs,
          inputs.map(({ value }) => value),
        );
  const gain = gainOver(result.sense, result.startObjective, objective);
  const asked = Object.entries({ budget, target, periods, mostChanges }).filter(([, value]) => value !== undefined);
  return {
    ...result,
    goal,
    ...Object.fromEntries(asked),
    spend,
    gain,
    netGain: gain === null || spend === null ? null : difference((periods ?? 1) * gain, spend),
    payback: gain !== null && spend !== null && gain > 0 ? orNull(asAmount(Math.max(spend, 0) / gain)) : null,
    inputs: inputs.map((input) => ({ ...input, spend: spendOn(input, input.value) })),
    path: path.map((point) => ({ ...point, spend: spendAt(inputs, point.theta) })),
  };
}
