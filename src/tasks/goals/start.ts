/** The model at its starting inputs, which every goal measures its gain from. */
import type { Evaluator, Point } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import { withSecond } from '../../search/problem/second-objective';
import { hasDuals } from '../solving/model-kind';
import type { Solved } from '../describing/plan';
import { describeFailure, describeWhole, OUT_OF_TIME, type Outcome } from '../solve';
import { solveAt, solvedAt } from '../solving/solve-at';

export interface Start {
  readonly solved?: Solved;
  /** The same, where the model has shadow prices. */
  readonly point?: Point;
  /** It has a plan, or lacks one in a way that other inputs can mend. */
  readonly allowsSearch: boolean;
  /** Why it has no plan, which may take solves to find out. */
  readonly failure: () => Outcome;
}

export function solveStart(evaluator: Evaluator): Start {
  const { start } = evaluator.problem.box;
  const found = hasDuals(evaluator) ? unlessInterrupted(() => evaluator.at(start)) : solveAt(evaluator, start);
  if (!found) return { allowsSearch: false, failure: () => OUT_OF_TIME };
  const usable = { allowsSearch: true, failure: () => OUT_OF_TIME };
  if ('optimum' in found) {
    const point = unlessInterrupted(() => withSecond(evaluator, found)) ?? found;
    return { ...usable, point, solved: solvedAt(point) };
  }
  if ('theta' in found) {
    const allowsSearch = found.status === 'infeasible' || found.status === 'excluded';
    return { allowsSearch, failure: () => describeFailure(evaluator, found) };
  }
  if (found.solved) return { ...usable, solved: found.solved };
  return { allowsSearch: !evaluator.run.stopped, failure: () => describeWhole(evaluator, found) };
}
