import { findNonConvexity, solveInteger, type IntegerPlan, type Program } from '../lp/index';
import { integerMarks } from '../model/parametric';
import type { Theta } from '../search/problem/box';
import type { Evaluator, Failure } from '../search/problem/evaluator';
import type { Plan } from '../result/result';
import { amongOptima, linearPart } from '../search/problem/second-objective';
import { orNull } from '../result/figures';
import type { Solved } from './plan';
import { EQUAL_VALUE } from '../search/tolerances';

/** `limit` has the best plan found in time, if any. */
export interface WholeOutcome extends Pick<Plan, 'integerGap'> {
  readonly status: 'optimal' | 'limit';
  readonly solved?: Solved;
  /** In a model that is not linear: whether the plan is proved to be the best. */
  readonly optimality?: 'global' | 'local';
}

export function needsWholeNumbers({ problem, run }: Evaluator): boolean {
  return !run.options.relax && problem.model.variables.some((variable) => variable.integer);
}

/**
 * Solves the model at θ with its whole-number marks. `onImprovement` hears of each better plan on the way, and
 * `impatient` may end the search before the run's own limit.
 */
export function solveWhole(
  { problem, run }: Evaluator,
  theta: Theta,
  onImprovement?: (outcome: WholeOutcome) => void,
  impatient = (): boolean => false,
): WholeOutcome | Failure {
  const node = problem.errorAt(theta);
  if (node !== undefined) return { status: 'undefined', theta, node };
  const inputRow = problem.brokenInputRow(theta);
  if (inputRow) return { status: 'excluded', theta, inputRow };
  const program: Program = { ...problem.programAt(theta), integer: integerMarks(problem.model) };
  const ray = program.hessian && findNonConvexity(program);
  if (ray) return { status: 'non-convex', theta, ray };

  const plan = ({ objective, x, rowValues }: IntegerPlan): Solved => ({ theta, value: objective, x, rowValues });
  const cutShort = (best: IntegerPlan | undefined, bound: number): WholeOutcome => ({
    status: 'limit',
    solved: best && plan(best),
    integerGap: {
      bound: orNull(problem.sign * bound),
      relative: best ? orNull(Math.max(0, best.objective - bound) / Math.abs(best.objective)) : null,
    },
  });
  const first = solveInteger(program, {
    ...run.solveControl('the model with whole numbers', problem.sign),
    shouldStop: () => run.shouldStop() || impatient(),
    onImprovement: (best, bound) => onImprovement?.(cutShort(best, bound)),
  });
  run.lpSolves += first.lpSolves;
  if (first.status === 'limit') return cutShort(first.best, first.bound);
  if (first.status !== 'optimal') return { status: first.status, theta, ray: first.ray };
  if (!first.best) return { status: 'numerical', theta };
  if (!problem.second) return { status: 'optimal', solved: plan(first.best) };

  const costs = linearPart(problem.second, problem.valuesAt(theta));
  const face = amongOptima(program, first.best.x, costs, EQUAL_VALUE);
  const { status, best, lpSolves } = solveInteger(face, run.solveControl('the second objective'));
  run.lpSolves += lpSolves;
  if (status !== 'optimal' || !best) return { status: 'optimal', solved: plan(first.best) };
  return { status: 'optimal', solved: { ...plan(best), value: first.best.objective, secondValue: best.objective } };
}
