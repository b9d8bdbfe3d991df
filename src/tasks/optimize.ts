import type { Evaluator } from '../search/problem/evaluator';
import { contextAt, endOf } from '../search/stages/index';
import type { OptimizeResult } from '../result/result';
import { unlessInterrupted } from '../search/problem/run';
import { withSecond } from '../search/problem/second-objective';
import { needsWholeNumbers } from './whole-numbers';
import { requireLimits } from './input-limits';
import { optimizeContinuous } from './optimize-continuous';
import { describeSearch, withoutStart } from './optimize-result';
import { optimizeWhole } from './optimize-whole';
import { completed, describeFailure, OUT_OF_TIME, solvedAt } from './solve';

export function optimize(evaluator: Evaluator): OptimizeResult {
  const { problem, run } = evaluator;
  requireLimits(problem.model.inputs);
  if (needsWholeNumbers(evaluator)) return optimizeWhole(evaluator);
  const start = unlessInterrupted(() => evaluator.at(problem.box.start));
  if (start?.status !== 'optimal')
    return withoutStart(evaluator, start ? describeFailure(evaluator, start) : OUT_OF_TIME);
  const first = unlessInterrupted(() => withSecond(evaluator, start)) ?? start;
  const context = contextAt(evaluator, first);
  const search = optimizeContinuous(context, first, (soFar) => {
    run.soFar = () => describeSearch(context, soFar, solvedAt(endOf(soFar.course.waypoints)), true);
  });
  return describeSearch(context, search, completed(evaluator, endOf(search.course.waypoints)));
}
