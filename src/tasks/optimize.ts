import type { OptimizeResult } from '../result/result';
import type { Evaluator } from '../search/problem/evaluator';
import { unlessInterrupted } from '../search/problem/run';
import { withSecond } from '../search/problem/second-objective';
import { contextAt, endOf } from '../search/stages/index';
import { requireLimits } from './optimizing/input-limits';
import { hasSteppedInputs, isContinuous, isNonlinear } from './solving/model-kind';
import { withoutStart } from './no-plan/nearest-feasible';
import { optimizeContinuous } from './optimizing/continuous';
import { optimizeJointly } from './optimizing/jointly';
import { optimizeRelaxation } from './optimizing/relaxation';
import { describeSearch } from './optimizing/result';
import { completed, describeFailure, OUT_OF_TIME } from './solve';
import { solvedAt } from './solving/solve-at';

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
