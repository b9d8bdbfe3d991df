import type { OptimizeResult } from '../result/result';
import type { Evaluator } from '../search/problem/evaluator';
import { unlessInterrupted } from '../search/problem/run';
import { withSecond } from '../search/problem/second-objective';
import { contextAt, endOf } from '../search/stages/index';
import { requireLimits } from './input-limits';
import { hasSteppedInputs, isContinuous, isNonlinear } from './model-kind';
import { withoutStart } from './nearest-feasible';
import { optimizeContinuous } from './optimize-continuous';
import { optimizeJointly } from './optimize-jointly';
import { optimizeRelaxation } from './optimize-relaxation';
import { describeSearch } from './optimize-result';
import { completed, describeFailure, OUT_OF_TIME } from './solve';
import { solvedAt } from './solve-at';

export function optimize(evaluator: Evaluator): OptimizeResult {
  const { problem, run } = evaluator;
  const { method, global } = run.options;
  requireLimits(problem.model.inputs);
  if (!isContinuous(evaluator)) {
    const relaxes = method !== 'auto' && !global && !isNonlinear(problem) && !hasSteppedInputs(evaluator);
    return relaxes ? optimizeRelaxation(evaluator) : optimizeJointly(evaluator);
  }
  const start = unlessInterrupted(() => evaluator.at(problem.box.start));
  if (!start) return withoutStart(evaluator, OUT_OF_TIME);
  if (start.status !== 'optimal') {
    return global ? optimizeJointly(evaluator) : withoutStart(evaluator, describeFailure(evaluator, start));
  }
  const first = unlessInterrupted(() => withSecond(evaluator, start)) ?? start;
  const context = contextAt(evaluator, first);
  const search = optimizeContinuous(context, first, (soFar) => {
    run.soFar = () => describeSearch(context, soFar, solvedAt(endOf(soFar.course.waypoints)), true);
  });
  return describeSearch(context, search, completed(evaluator, endOf(search.course.waypoints)));
}
