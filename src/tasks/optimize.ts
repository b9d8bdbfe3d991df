import type { Evaluator } from '../search/problem/evaluator';
import { InputSearch } from '../search/input-search';
import type { OptimizeResult } from '../result/result';
import { unlessInterrupted } from '../search/problem/run';
import { withSecond } from '../search/problem/second-objective';
import { needsWholeNumbers } from './whole-numbers';
import { requireLimits } from './input-limits';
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
  const search = new InputSearch(evaluator, unlessInterrupted(() => withSecond(evaluator, start)) ?? start);
  run.soFar = () => describeSearch(evaluator, search, solvedAt(search.trail.end), true);
  unlessInterrupted(() => search.run());
  return describeSearch(evaluator, search, completed(evaluator, search.trail.end));
}
