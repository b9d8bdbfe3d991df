/** The result of moving to inputs that were chosen elsewhere. It claims nothing of how good they are. */
import type { OptimizeResult } from '../result/result';
import type { Theta } from '../search/problem/box';
import type { Evaluator } from '../search/problem/evaluator';
import { unlessInterrupted } from '../search/problem/run';
import { contextAt, findStablePath, judgeStart, tracePath, unfinished } from '../search/stages/index';
import { isContinuous } from './model-kind';
import { describeBest } from './optimize-jointly';
import { describeSearch, result } from './optimize-result';
import type { Solved } from './plan';
import { completed, describeFailure } from './solve';
import { solveAt } from './solve-at';

/** A continuous model gets a judged path. `known` has plans of this model that need not be solved again. */
export function resultAt(
  evaluator: Evaluator,
  theta: Theta,
  known: { start?: Solved; end?: Solved } = {},
): OptimizeResult {
  const { box } = evaluator.problem;
  const points = isContinuous(evaluator) && unlessInterrupted(() => [box.start, theta].map((at) => evaluator.at(at)));
  const [start, end] = points || [];
  if (start?.status === 'optimal' && end?.status === 'optimal') {
    const context = contextAt(evaluator, start);
    const startVerdict = judgeStart(context, start);
    const first = [{ point: start }];
    const way = box.distance(box.start, theta) > 0 ? findStablePath(context, first, end) : { waypoints: first };
    const crossed = 'obstacle' in way && way.obstacle ? [way.obstacle] : [];
    const course = tracePath(context, { ...unfinished(way.waypoints), stop: 'converged', crossed }, true);
    return describeSearch(context, { start, startVerdict, course, bound: -Infinity }, completed(evaluator, end));
  }
  const first = known.start ? { solved: known.start } : solveAt(evaluator, box.start);
  const last = known.end ? { solved: known.end } : solveAt(evaluator, theta);
  if ('theta' in last) return result(evaluator, describeFailure(evaluator, last), {});
  const best = {
    status: last.solved ? 'optimal' : 'limit',
    solved: last.solved,
    bound: -Infinity,
    proved: false,
  } as const;
  return describeBest(evaluator, 'solved' in first ? first.solved : undefined, best);
}
