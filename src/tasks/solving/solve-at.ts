/** The best plan of any model at given inputs. */
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Failure, Point } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import { withSecond } from '../../search/problem/second-objective';
import { isNonlinear } from './model-kind';
import { nonlinear } from '../nonlinear/engine';
import type { SolveAtControl } from '../nonlinear/solve-jointly';
import type { Solved } from '../describing/plan';
import { needsWholeNumbers, solveWhole, type WholeOutcome } from './whole-numbers';

export function solvedAt({ theta, value, optimum, second }: Point): Solved {
  const { x, rowValues } = second ?? optimum;
  return { theta, value, x, rowValues, secondValue: second?.value, duals: optimum };
}

/** Never throws for a run that is stopped: the status is then `limit`. */
export function solveAt(evaluator: Evaluator, theta: Theta, control: SolveAtControl = {}): WholeOutcome | Failure {
  const direct = (): WholeOutcome | Failure => {
    if (needsWholeNumbers(evaluator)) return solveWhole(evaluator, theta, { ...control, impatient: undefined });
    const trial = unlessInterrupted(() => evaluator.at(theta));
    if (trial?.status !== 'optimal') return trial ?? { status: 'limit' };
    return { status: 'optimal', solved: solvedAt(unlessInterrupted(() => withSecond(evaluator, trial)) ?? trial) };
  };
  const found = isNonlinear(evaluator.problem) ? undefined : direct();
  return found && found.status !== 'non-convex' ? found : nonlinear().solveJointly(evaluator, theta, control);
}

/** The best plan that was found, proved or not, for a caller that need not know why there is none. */
export function planAt(evaluator: Evaluator, theta: Theta, control?: SolveAtControl): Solved | undefined {
  const found = solveAt(evaluator, theta, control);
  return 'theta' in found ? undefined : found.solved;
}
