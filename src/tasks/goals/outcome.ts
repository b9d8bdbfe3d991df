/** The original model at the inputs that a goal chose: its own best plan there, and the way there. */
import type { OptimizeResult } from '../../result/result';
import type { Evaluator, Point } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import {
  contextAt,
  findStablePath,
  judgeStart,
  tracePath,
  unfinished,
  withBarriers,
  type Course,
} from '../../search/stages/index';
import { FEASIBILITY } from '../../search/tolerances';
import { hasDuals, isContinuous } from '../solving/model-kind';
import { describeBest } from '../optimizing/jointly';
import { describeSearch } from '../optimizing/result';
import type { Solved } from '../describing/plan';
import { completed } from '../solve';
import { planAt } from '../solving/solve-at';
import type { Start } from './start';

/** Solves nothing, and so serves for a cancellation too. */
export const describeAsFound = (evaluator: Evaluator, start: Start, solved: Solved, during = false): OptimizeResult =>
  describeBest(
    evaluator,
    start.solved,
    { status: 'optimal', solved, bound: -Infinity, proved: !during && !evaluator.run.stopped },
    during,
  );

function alongPath(evaluator: Evaluator, start: Point, end: Point): OptimizeResult {
  const context = contextAt(evaluator, start);
  evaluator.run.report({ activity: 'Checking stability', fraction: undefined });
  const startVerdict = judgeStart(context, start);
  const moves = evaluator.problem.box.distance(start.theta, end.theta) > 0;
  const way = moves ? findStablePath(context, [{ point: start }], end) : { waypoints: [{ point: start }] };
  const crossed = way.obstacle ? [way.obstacle] : [];
  const arrived: Course = { ...unfinished(way.waypoints), stop: 'converged', crossed };
  const bounded = (moves && unlessInterrupted(() => withBarriers(context, arrived))) || arrived;
  // The end stays as it is: rounding it would change the spend.
  const course = tracePath(context, bounded, true);
  const search = {
    start,
    startVerdict,
    course,
    bound: -Infinity,
    ...(way.reachable === false && { reachable: false }),
  };
  return describeSearch(context, search, completed(evaluator, end));
}

/** `found` is a plan at those inputs. It stands where the run is stopped, or the solver's rounding loses it. */
export function describeAt(evaluator: Evaluator, start: Start, found: Solved): OptimizeResult {
  const asGood = (value: number): boolean =>
    value <= found.value + 10 * FEASIBILITY * Math.max(1, Math.abs(found.value));
  if (hasDuals(evaluator)) {
    const end = unlessInterrupted(() => evaluator.at(found.theta));
    if (end?.status !== 'optimal') return describeAsFound(evaluator, start, found);
    if (start.point && isContinuous(evaluator)) return alongPath(evaluator, start.point, end);
    return describeAsFound(evaluator, start, completed(evaluator, end));
  }
  const solved = planAt(evaluator, found.theta, { plans: [found.x] });
  return describeAsFound(evaluator, start, solved && asGood(solved.value) ? solved : found);
}
