/**
 * In a fit to columns that are nearly alike, the objective is a valley so flat that a slope within the tolerance still
 * leads far down, and the regularization keeps steps from following it. The bottom is made of huge terms that cancel.
 * Multiplying out the squares may then have rounded away what tells the columns apart, and the user's optimum with it.
 */
import { settle } from './active-set';
import type { Guess } from './interior';
import { evaluate, type NewtonSystem } from './newton';
import type { ScaledProgram } from './scaling';
import { LEAST_OBJECTIVE_ACCURACY, MOST_CANCELLATION, ROUNDING } from './tolerances';

/** Each stops at the first step that meets the tolerance. */
const ROUNDS = 3;

/** The optimum as it is, or a clearly lower one. Nothing if the objective at the bottom is lost in rounding. */
export function descend(
  program: ScaledProgram,
  system: NewtonSystem,
  optimum: Guess,
  shouldStop: () => boolean,
): Guess | undefined {
  const here = survey(program, optimum);
  if (here.blurred && here.cancels) return undefined;
  // A fit that is all but perfect has nothing left to gain.
  if (Math.abs(here.objective) < LEAST_OBJECTIVE_ACCURACY * Math.abs(program.offset)) return optimum;
  if (!here.slopes && here.size <= MOST_CANCELLATION * Math.abs(here.objective)) return optimum;

  const lower = { values: optimum.values.slice(), duals: optimum.duals.slice(), held: optimum.held.slice() };
  const { regularization } = system;
  system.regularization = ROUNDING;
  let settled = true;
  for (let round = 0; round < ROUNDS && settled; round++) settled = settle(program, system, lower, shouldStop);
  system.regularization = regularization;
  const there = survey(program, lower);
  const doubt =
    LEAST_OBJECTIVE_ACCURACY * Math.abs(here.objective) + ROUNDING * here.size + Number.EPSILON * there.size;
  if (!(settled && there.objective < here.objective - doubt)) return optimum;
  return there.blurred ? undefined : lower;
}

interface Survey {
  readonly objective: number;
  /** The sum of the sizes of the quadratic terms. */
  readonly size: number;
  /** Whether a curved column that is not held has more of a slope than rounding explains. */
  readonly slopes: boolean;
  /** Whether the linear terms are huge beside their sum. */
  readonly cancels: boolean;
  /** Whether rounding reaches the digits of the objective that reports show. */
  readonly blurred: boolean;
}

function survey(program: ScaledProgram, guess: Guess): Survey {
  const { columns, cost, offset, hessian } = program;
  const { multiplier, multiplierSize, bendSize } = evaluate(program, guess);
  const x = guess.values;
  let [linear, linearSize, quadratic, size] = [0, 0, 0, 0];
  let slopes = false;
  for (let j = 0; j < columns; j++) {
    linear += cost[j] * x[j];
    linearSize += Math.abs(cost[j] * x[j]);
    for (let k = hessian.start[j]; k < hessian.start[j + 1]; k++) {
      quadratic += (hessian.value[k] * x[j] * x[hessian.row[k]]) / 2;
    }
    size += (bendSize[j] * Math.abs(x[j])) / 2;
    if (guess.held[j] === 0 && bendSize[j] > 0) {
      slopes ||= Math.abs(multiplier[j]) > ROUNDING * (multiplierSize[j] + bendSize[j]);
    }
  }
  const objective = offset + linear + quadratic;
  return {
    objective,
    size,
    slopes,
    cancels: linearSize > MOST_CANCELLATION * Math.max(Math.abs(linear), Math.abs(offset)),
    blurred: Number.EPSILON * size > LEAST_OBJECTIVE_ACCURACY * Math.abs(objective),
  };
}
