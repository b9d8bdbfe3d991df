/** For a model whose value moves in steps, or whose start has no plan: the best inputs, and no promise of the way there. */
import { tidy } from '../../result/figures';
import type { OptimizeResult, PathPoint } from '../../result/result';
import type { Evaluator } from '../../search/problem/evaluator';
import { bestInputs, type BestInputs } from '../best-inputs/index';
import { hasDuals, isContinuous } from '../solving/model-kind';
import { withoutStart } from '../no-plan/nearest-feasible';
import { boundFindings, inputsAt, result, withStartPlan, type Findings } from './result';
import { describePlan, NO_PLAN, type Solved } from '../describing/plan';
import { describeFailure, describeWhole, type Outcome } from '../solve';
import { solveAt } from '../solving/solve-at';

export function describeBest(
  evaluator: Evaluator,
  start: Solved | undefined,
  best: BestInputs,
  during = false,
): OptimizeResult {
  const { problem, run } = evaluator;
  const { solved: end, status, bound, proved } = best;
  if (!end)
    return result(evaluator, { ...NO_PLAN, status }, { stop: status === 'limit' ? 'limit' : 'converged' }, during);
  const moved = start && problem.box.distance(start.theta, end.theta) > 0;
  const path = (moved ? [start, end] : [end]).map(({ theta, value }): PathPoint => ({
    theta: Array.from(theta),
    objective: tidy(problem.sign * value),
  }));
  const unfinished = (during || run.stopped) && !proved && !hasDuals(evaluator);
  const outcome: Outcome = {
    status: unfinished ? 'limit' : 'optimal',
    ...describePlan(problem, end, hasDuals(evaluator) || run.options.relax),
  };
  const findings: Findings = {
    startObjective: start ? path[0].objective : null,
    inputs: inputsAt(evaluator, end.theta),
    path,
    optimality: proved ? 'global' : 'unverified',
    ...boundFindings(evaluator, bound, end.value),
    ...(!isContinuous(evaluator) && { stepwise: true, searchedRelaxation: false }),
  };
  const described = result(evaluator, start ? withStartPlan(outcome, start.x) : outcome, findings, during);
  if (run.options.mipGap === 0 || hasDuals(evaluator)) return described;
  const message =
    `A gap of ${Number((100 * run.options.mipGap).toPrecision(6))}% was allowed, so the values at the start and at the end may each ` +
    'fall short of the best by that much, and a smaller gain may be missed or not be real.';
  return { ...described, notes: [...described.notes, { code: 'gap-allowed', message, cells: [] }] };
}

export function optimizeJointly(evaluator: Evaluator): OptimizeResult {
  const { problem, run } = evaluator;
  const tell = (start: Solved | undefined, soFar: BestInputs): void => {
    run.soFar = () => describeBest(evaluator, start, soFar, true);
    run.report({ objective: soFar.solved ? problem.sign * soFar.solved.value : null });
  };
  const allowedGap = hasDuals(evaluator) ? 0 : run.options.mipGap;
  const first = solveAt(evaluator, problem.box.start, {
    gap: allowedGap,
    onImprovement: ({ solved }) => tell(solved, { status: 'optimal', solved, bound: -Infinity, proved: false }),
  });
  const start = 'theta' in first ? undefined : first.solved;
  const unmoved = (): Outcome =>
    'theta' in first ? describeFailure(evaluator, first) : describeWhole(evaluator, first);
  const infeasible = first.status === 'infeasible' || first.status === 'excluded';
  if (!start && !(infeasible && run.options.global)) return withoutStart(evaluator, unmoved());

  run.report({ activity: 'Searching all inputs within the limits' });
  const best = bestInputs(evaluator, {
    known: start ? [start] : [],
    allowedGap,
    onBetter: (soFar) => tell(start, soFar),
  });
  if (best.status === 'infeasible') return result(evaluator, unmoved(), { nearestFeasible: null });
  return describeBest(evaluator, start, best);
}
