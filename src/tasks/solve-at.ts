/** The best plan of any model at given inputs. */
import { JointSearch, type Candidate } from '../joint/search';
import { orNull } from '../result/figures';
import { formulate } from '../rewrite/formulation';
import type { Theta } from '../search/problem/box';
import type { Evaluator, Failure, Point } from '../search/problem/evaluator';
import { unlessInterrupted } from '../search/problem/run';
import { withSecond } from '../search/problem/second-objective';
import { SECOND_OF_WORK, sizeBeside, solvedFrom } from './joint-points';
import { isNonlinear } from './model-kind';
import type { Solved } from './plan';
import { needsWholeNumbers, solveWhole, type WholeOutcome } from './whole-numbers';

export interface SolveAtControl {
  /** Hears of each better plan on the way. */
  readonly onImprovement?: (outcome: WholeOutcome) => void;
  /** For a model that only envelopes can prove, in the units of `Run.work`. */
  readonly work?: number;
  /** Plans to start from, by column, besides the one saved in the sheet. */
  readonly plans?: readonly ArrayLike<number>[];
}

/** What a model that only envelopes can prove is given, unless the run is to go on until the gap is closed. */
const WORK_FOR_PROOF = 4 * SECOND_OF_WORK;

export function solvedAt({ theta, value, optimum, second }: Point): Solved {
  const { x, rowValues } = second ?? optimum;
  return { theta, value, x, rowValues, secondValue: second?.value, duals: optimum };
}

function solveJointly({ problem, run }: Evaluator, theta: Theta, control: SolveAtControl): WholeOutcome | Failure {
  const node = problem.errorAt(theta);
  if (node !== undefined) return { status: 'undefined', theta, node };
  const inputRow = problem.brokenInputRow(theta);
  if (inputRow) return { status: 'excluded', theta, inputRow };
  const { model, sign } = problem;
  const unproved = (status: WholeOutcome['status'], best: Candidate | undefined): WholeOutcome => ({
    status,
    solved: best && { ...solvedFrom(problem, best), theta },
    optimality: 'local',
    integerGap: {
      bound: orNull(sign * search.bound),
      relative: best ? orNull(Math.max(0, best.value - search.bound) / Math.abs(best.value)) : null,
    },
  });
  const saved = model.variables.map((variable) => variable.saved ?? 0);
  const search: JointSearch = new JointSearch(formulate(model, { theta, relax: run.options.relax }), run, {
    gap: run.options.gap,
    size: sizeBeside(undefined),
    starts: [saved, ...(control.plans ?? [])].map((plan) => [...theta, ...Array.from(plan)]),
    onBetter: (best) => control.onImprovement?.(unproved('limit', best)),
  });
  search.search(run.options.global ? Infinity : (control.work ?? WORK_FOR_PROOF), Infinity);
  const { best, unbounded } = search;
  if (unbounded) return { status: 'unbounded', theta, ray: unbounded.direction?.slice(theta.length) };
  if (!search.isClosed) return unproved(best && !run.stopped ? 'optimal' : 'limit', best);
  if (!best) return { status: 'infeasible', theta };
  return { status: 'optimal', solved: { ...solvedFrom(problem, best), theta }, optimality: 'global' };
}

/** Never throws for a run that is stopped: the status is then `limit`. */
export function solveAt(evaluator: Evaluator, theta: Theta, control: SolveAtControl = {}): WholeOutcome | Failure {
  const direct = (): WholeOutcome | Failure => {
    if (needsWholeNumbers(evaluator)) return solveWhole(evaluator, theta, control.onImprovement);
    const trial = unlessInterrupted(() => evaluator.at(theta));
    if (trial?.status !== 'optimal') return trial ?? { status: 'limit' };
    return { status: 'optimal', solved: solvedAt(unlessInterrupted(() => withSecond(evaluator, trial)) ?? trial) };
  };
  const found = isNonlinear(evaluator.problem) ? undefined : direct();
  return found && found.status !== 'non-convex' ? found : solveJointly(evaluator, theta, control);
}
