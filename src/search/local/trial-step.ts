/**
 * From a joint step to a point that was really solved. Where the constraints curve, the step misses the edge or kink
 * that it aimed at by a second-order amount. Linearizing again where it landed, with friction on the moves that are
 * not needed, is Newton's method for getting back onto it.
 */
import type { Evaluator, Trial } from '../problem/evaluator';
import type { Sizes } from '../problem/sizes';
import { EQUAL_VALUE } from '../tolerances';
import { dot, largest, product } from '../vectors';
import type { StepRequest } from './joint-program';
import { jointStep, type JointStep } from './joint-step';

const MOST_CORRECTIONS = 8;
/** With friction of this many times the objective's size, a correction moves the inputs only as far as it must. */
const STEEPER_THAN_ANY = 100;

type Aim = Pick<JointStep, 'theta' | 'x' | 'basis' | 'modelBasis' | 'slopes'>;

/** How far the plan of a step is from meeting the true rows at its inputs. */
function residual({ problem }: Evaluator, sizes: Sizes, { theta, x }: Aim): number {
  if (problem.errorAt(theta) !== undefined) return NaN;
  const { matrix, rowLower, rowUpper } = problem.programAt(theta);
  const rowValues = product(matrix, x, problem.rows);
  const missed = (row: number): number => Math.max(rowLower[row] - rowValues[row], rowValues[row] - rowUpper[row]);
  return problem.varyingRows.reduce((most, row) => Math.max(most, missed(row) / sizes.row[row]), 0);
}

/** The best point found near the step. The search for one ends at the first whose merit is at most `enough`. */
export function tryStep(evaluator: Evaluator, sizes: Sizes, request: StepRequest, step: Aim, enough: number): Trial {
  const { goal } = request;
  const merit = (trial: Trial): number => (trial.status === 'optimal' ? goal.merit(trial) : Infinity);
  const solveAt = ({ theta, modelBasis }: Aim): Trial => goal.admit(evaluator.at(theta, modelBasis()));
  let best = solveAt(step);
  if (best.status !== 'optimal' && best.status !== 'infeasible' && best.status !== 'excluded') return best;
  const { problem } = evaluator;
  if (problem.varyingRows.length + problem.inputRows.length === 0 && goal.aim === 'first') return best;

  const uniform = request.curvature?.isKnown ? largest(step.slopes) : 0;
  const friction = step.slopes.map((slope) => 2 * Math.max(uniform, Math.abs(slope)));
  let [latest, moved]: [Aim, number] = [step, problem.box.distance(request.theta, step.theta)];
  for (let round = 0; round < MOST_CORRECTIONS && merit(best) > enough; round++) {
    const { theta, x, basis } = latest;
    const next = jointStep(evaluator, { ...request, theta, x, basis, curvature: undefined, friction });
    const length = next ? problem.box.distance(theta, next.theta) : 0;
    if (!next || length === 0 || length > (round === 0 ? moved : moved / 2)) break;
    [latest, moved] = [next, length];
    // While there is no point yet, Newton's method runs to its end before a solve is spent on it.
    if (merit(best) === Infinity && residual(evaluator, sizes, next) > EQUAL_VALUE) continue;
    const trial = solveAt(next);
    if (merit(trial) < merit(best)) best = trial;
    else if (merit(best) < Infinity) break;
  }
  return best;
}

/** The model solved at some inputs or, where it has no plan there, at the nearest that Newton's method finds from x. */
export function landNear(
  evaluator: Evaluator,
  sizes: Sizes,
  request: StepRequest,
  { theta, x }: Pick<Aim, 'theta' | 'x'>,
): Trial {
  const { problem } = evaluator;
  const size = sizes.value(dot(problem.programAt(request.theta).cost, x));
  const slopes = theta.map(() => STEEPER_THAN_ANY * size);
  const aim = { theta, x, slopes, basis: request.basis, modelBasis: () => request.basis };
  return tryStep(evaluator, sizes, { ...request, curvature: undefined }, aim, Number.MAX_VALUE);
}
