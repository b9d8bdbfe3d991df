/** The local and thesis methods need slopes, so with whole numbers they search the relaxation, and the true model judges. */
import type { Evaluator } from '../../search/problem/evaluator';
import { contextAt, endOf } from '../../search/stages/index';
import type { OptimizeResult, PathPoint } from '../../result/result';
import { unlessInterrupted } from '../../search/problem/run';
import { FEASIBILITY } from '../../search/tolerances';
import { solveWhole, type WholeOutcome } from '../solving/whole-numbers';
import { withoutStart } from '../no-plan/nearest-feasible';
import { optimizeContinuous } from './continuous';
import { boundFindings, inputsAt, result, withStartPlan, type Findings } from './result';
import { tidy } from '../../result/figures';
import type { Solved } from '../describing/plan';
import { describeFailure, describeWhole } from '../solve';

function describe(
  evaluator: Evaluator,
  start: Solved,
  best: WholeOutcome,
  more: Findings,
  during = false,
): OptimizeResult {
  const end = best.solved ?? start;
  const path = [...new Set([start, end])].map(({ theta, value }): PathPoint => ({
    theta: Array.from(theta),
    objective: tidy(evaluator.problem.sign * value),
  }));
  const findings = {
    startObjective: path[0].objective,
    inputs: inputsAt(evaluator, end.theta),
    path,
    stepwise: true,
    searchedRelaxation: true,
  };
  return result(evaluator, withStartPlan(describeWhole(evaluator, best), start.x), { ...findings, ...more }, during);
}

export function optimizeRelaxation(evaluator: Evaluator): OptimizeResult {
  const { problem, run } = evaluator;
  const first = solveWhole(evaluator, problem.box.start, {
    onImprovement: (better) => {
      run.soFar = () => better.solved && describe(evaluator, better.solved, better, {}, true);
      run.report({ activity: 'Searching for whole numbers' });
    },
  });
  if ('theta' in first) return withoutStart(evaluator, describeFailure(evaluator, first));
  const start = first.solved;
  if (!start) return withoutStart(evaluator, describeWhole(evaluator, first));

  let [best, value] = [first, start.value];
  run.soFar = () => describe(evaluator, start, best, {}, true);
  const relaxed = unlessInterrupted(() => evaluator.at(problem.box.start));
  if (relaxed?.status !== 'optimal') return describe(evaluator, start, best, {});
  const context = contextAt(evaluator, relaxed);
  const { course, bound } = optimizeContinuous(context, relaxed);
  if (run.stopped) return describe(evaluator, start, best, {});
  run.report({ activity: 'Searching for whole numbers', objective: problem.sign * value });
  // Least change can take away just the room that a whole unit needs, so the inputs before it get a turn too.
  for (const theta of new Set([endOf(course.waypoints).theta, course.firstEnd?.theta ?? problem.box.start])) {
    const found = problem.box.change(theta) > 0 ? solveWhole(evaluator, theta) : first;
    if ('theta' in found || !found.solved || found.solved.value >= value - FEASIBILITY * context.sizes.value(value))
      continue;
    [best, value] = [found, found.solved.value];
  }
  const stop = course.stop === 'limit' ? 'limit' : 'converged';
  return describe(evaluator, start, best, { stop, ...boundFindings(evaluator, bound, value) });
}
