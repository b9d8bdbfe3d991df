import { findNonConvexity, solveInteger, type IntegerPlan, type Program } from '../../lp/index';
import { integerMarks } from '../../model/parametric';
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Failure } from '../../search/problem/evaluator';
import type { Plan } from '../../result/result';
import { amongOptima, linearPart } from '../../search/problem/second-objective';
import { orNull } from '../../result/figures';
import type { Solved } from '../describing/plan';
import { EQUAL_VALUE } from '../../search/tolerances';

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

export interface WholeControl {
  /** Hears of each better plan on the way. */
  readonly onImprovement?: (outcome: WholeOutcome) => void;
  /** Is handed a way to read the bound, for the minimization, while the search runs. */
  readonly onBound?: (bound: () => number) => void;
  /** The relative gap at which to stop, with the status `limit`. */
  readonly gap?: number;
  /** May end the search before the run's own limit. */
  readonly impatient?: () => boolean;
}

/** From the value and the bound of the minimization. */
export function gapOf(
  { sign }: Evaluator['problem'],
  value: number | undefined,
  bound: number,
  asked?: number,
): Plan['integerGap'] {
  const relative = value === undefined ? null : orNull(Math.max(0, value - bound) / Math.abs(value));
  return { bound: orNull(sign * Math.min(bound, value ?? Infinity)), relative, ...(asked && { asked }) };
}

/** Solves the model at θ with its whole-number marks. */
export function solveWhole(
  { problem, run }: Evaluator,
  theta: Theta,
  { onImprovement, onBound, gap, impatient }: WholeControl = {},
): WholeOutcome | Failure {
  const node = problem.errorAt(theta);
  if (node !== undefined) return { status: 'undefined', theta, node };
  const inputRow = problem.brokenInputRow(theta);
  if (inputRow) return { status: 'excluded', theta, inputRow };
  const program: Program = { ...problem.programAt(theta), integer: integerMarks(problem.model) };
  const ray = program.hessian && findNonConvexity(program);
  if (ray) return { status: 'non-convex', theta, ray };

  const plan = ({ objective, x, rowValues }: IntegerPlan): Solved => ({ theta, value: objective, x, rowValues });
  const cutShort = (best: IntegerPlan | undefined, bound: number, withinGap = false): WholeOutcome => ({
    status: 'limit',
    solved: best && plan(best),
    integerGap: gapOf(problem, best?.objective, bound, withinGap ? gap : undefined),
  });
  let reached = -Infinity;
  onBound?.(() => reached);
  const earlierSolves = run.lpSolves;
  const first = solveInteger(program, {
    ...run.solveControl('the model with whole numbers', problem.sign),
    gap,
    shouldStop: () => run.shouldStop() || impatient?.() === true,
    onImprovement: (best, bound) => onImprovement?.(cutShort(best, bound)),
    onProgress: ({ bound, lpSolves }) => {
      reached = bound;
      run.lpSolves = earlierSolves + lpSolves;
    },
  });
  run.lpSolves = earlierSolves + first.lpSolves;
  if (first.status === 'limit') return cutShort(first.best, first.bound, first.stop === 'gap');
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
