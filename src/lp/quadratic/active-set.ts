/**
 * From a guess at the limits that bind to an exact optimum. Hold those limits as equalities and solve; then hold every
 * limit that is broken and let go of every one whose multiplier has the wrong sign (the primal-dual active set method
 * of Hintermüller, Ito and Kunisch, 2002). From a good guess it ends in a round or two; from a bad one it gives up.
 */
import type { Guess } from './interior';
import { advance, closingOf, evaluate, largest, type NewtonSystem } from './newton';
import type { ScaledProgram } from './scaling';
import { CANCELLATION, LEAST_OPTIMUM_ACCURACY, OPTIMUM_ACCURACY, RIGID, ROUNDING } from './tolerances';

const MOST_ROUNDS = 10;
/** One or two are the rule, but where curvatures differ widely the regularization lets each gain only a little. */
const MOST_STEPS = 60;

interface Verdict {
  /** Whether the held limits and the zero multipliers of the others are met. */
  readonly solved: boolean;
  /** Variables to hold or to let go, with their new sides. None, where `solved`, makes the guess an optimum. */
  readonly changes: readonly (readonly [number, number])[];
}

/** For a condition with terms of this size, where the largest entry of the point leaves so much rounding in all. */
const allowance = (size: number, noise: number): number =>
  Math.min(OPTIMUM_ACCURACY * size + noise, LEAST_OPTIMUM_ACCURACY * size);

/** The optimality conditions, each relative to its own terms, or to 1 in the finer of our units and the user's. */
export function judge(program: ScaledProgram, guess: Guess): Verdict {
  const { lower, upper, unit, objectiveUnit } = program;
  const { activity, multiplier, activitySize, multiplierSize, bendSize } = evaluate(program, guess);
  const [planNoise, dualNoise] = [guess.values, guess.duals].map((vector) => CANCELLATION * largest(vector));
  const changes: [number, number][] = [];
  let solved = true;
  guess.held.forEach((side, at) => {
    const room = allowance(Math.max(activitySize[at], Math.min(1, 1 / unit[at])), planNoise);
    const floor = Math.min(1, Math.abs(unit[at] / objectiveUnit));
    const slope = allowance(Math.max(multiplierSize[at], floor), dualNoise) + ROUNDING * bendSize[at];
    if (side === 0) {
      solved &&= Math.abs(multiplier[at]) <= slope;
      if (activity[at] < lower[at] - room) changes.push([at, 1]);
      else if (activity[at] > upper[at] + room) changes.push([at, -1]);
    } else {
      solved &&= Math.abs(activity[at] - (side > 0 ? lower : upper)[at]) <= room;
      if (side * multiplier[at] < -slope && lower[at] < upper[at]) changes.push([at, 0]);
    }
  });
  return { solved, changes };
}

/** Moves the guess, and says whether it has become an optimum. */
export function settle(program: ScaledProgram, system: NewtonSystem, guess: Guess, shouldStop: () => boolean): boolean {
  const { columns, lower, upper } = program;
  const { values, duals, held } = guess;
  let fewestChanges = Infinity;
  for (let round = 0; round < MOST_ROUNDS && !shouldStop(); round++) {
    held.forEach((side, at) => {
      const limit = side > 0 ? lower[at] : upper[at];
      held[at] = lower[at] === upper[at] ? 1 : Number.isFinite(limit) ? side : 0;
      if (held[at] !== 0) values[at] = limit;
      else if (at >= columns) duals[at - columns] = 0;
    });
    const stiffness = Float64Array.from(held, (side) => (side === 0 ? 0 : RIGID));
    const before = { values: values.slice(), duals: duals.slice() };
    system.factor(stiffness);
    let verdict: Verdict = { solved: false, changes: [] };
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const { activity, multiplier } = evaluate(program, guess);
      const pull = multiplier.map((value, at) => (held[at] === 0 ? -value : 0));
      const step = system.step(pull, closingOf(guess, activity));
      advance(guess, step, 1, stiffness);
      duals.forEach((_, row) => held[columns + row] === 0 && (duals[row] = 0));
      verdict = judge(program, guess);
      if (steps > 0 && verdict.changes.length > 0) break;
      // A step back from far away leaves the rounding of where it came from.
      if (verdict.solved && largest(step.values) <= largest(values)) break;
    }
    if (verdict.changes.length === 0) return verdict.solved;
    if (round > 1 && verdict.changes.length > 2 * fewestChanges + 10) return false;
    fewestChanges = Math.min(fewestChanges, verdict.changes.length);
    for (const [at, side] of verdict.changes) held[at] = side;
    // Equations without a solution send the point far away, which shows what to change but is no place to go on from.
    if (!verdict.solved) {
      values.set(before.values);
      duals.set(before.duals);
    }
  }
  return false;
}
