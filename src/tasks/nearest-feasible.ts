/** The nearest inputs at which an infeasible model has a plan, whole numbers included. */
import { tidy } from '../result/figures';
import type { OptimizeResult } from '../result/result';
import { wayIn } from '../search/global/way-in';
import type { Theta } from '../search/problem/box';
import type { Evaluator } from '../search/problem/evaluator';
import { needsWholeNumbers, solveWhole } from './whole-numbers';

export function nearestFeasible(evaluator: Evaluator): OptimizeResult['nearestFeasible'] {
  const { problem } = evaluator;
  const way = wayIn(evaluator);
  if (!way) return null;
  const valueAt = (theta: Theta): number | null | undefined => {
    const found = needsWholeNumbers(evaluator) ? solveWhole(evaluator, theta) : evaluator.at(theta);
    const value = 'value' in found ? found.value : 'solved' in found ? found.solved?.value : undefined;
    return found.status === 'unbounded' ? null : value === undefined ? undefined : tidy(problem.sign * value);
  };
  // The nearest inputs lie on the edge itself, which rounding or whole numbers may put on the wrong side.
  const onwards = problem.box.step(problem.box.start, way.from);
  const justInside = [1e-9, 1e-7].map((share) => problem.box.moved(way.from, onwards, share));
  for (const theta of [way.from, ...justInside, ...[1e-7, 1e-5, 1e-3, 0.01, 0.1, 0.3, 1].map((t) => way.at(t))]) {
    const objective = valueAt(theta);
    if (objective !== undefined) return { theta: Array.from(theta), objective };
  }
  return null;
}
