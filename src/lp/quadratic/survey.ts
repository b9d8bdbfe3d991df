/** The objective at a point, in twice the precision, and how much of it is the rounding of the program's numbers. */
import { CompensatedSums } from '../compensated';
import type { Guess } from './interior';
import { evaluate } from './newton';
import type { ScaledProgram } from './scaling';
import { EXACT_BITS, LEAST_OBJECTIVE_ACCURACY, ROUNDING } from './tolerances';

export interface Survey {
  readonly objective: number;
  /** The sum of the sizes of the quadratic terms. */
  readonly size: number;
  /** How far the objective may be from that of the formulas whose squares were multiplied out. */
  readonly blur: number;
  /** An error in the objective that reports would not show, or that no plan could avoid. */
  readonly allowed: number;
  /** H x + c − Aᵀy by column, and the sizes of its terms. */
  readonly slope: Float64Array;
  readonly slopeTerms: Float64Array;
  /** Whether a curved column that is not held has more of a slope than rounding explains. */
  readonly slopes: boolean;
  /** x, then A x. */
  readonly activity: Float64Array;
}

export function survey(program: ScaledProgram, guess: Guess): Survey {
  const { columns, cost, offset, hessian, matrix, lower, upper } = program;
  const { values: x, duals, held } = guess;
  const sums = new CompensatedSums(columns + 1);
  const slope = new Float64Array(columns);
  let [linear, linearSize, size] = [0, 0, 0];
  // Roundings are independent, so they add up like a random walk.
  let roundedSquares = isRounded(offset) ? offset ** 2 : 0;
  let slopes = false;
  sums.add(columns, offset, 1);
  for (let j = 0; j < columns; j++) {
    for (let k = hessian.start[j]; k < hessian.start[j + 1]; k++) {
      const other = x[hessian.row[k]];
      sums.add(j, hessian.value[k], other);
      if (!program.wholeHessian && isRounded(hessian.value[k]))
        roundedSquares += (hessian.value[k] * other * x[j]) ** 2;
    }
    const bendSize = sums.terms[j];
    size += (bendSize * Math.abs(x[j])) / 2;
    sums.add(columns, sums.total(j) / 2, x[j]);
    sums.add(columns, cost[j], x[j]);
    linear += cost[j] * x[j];
    linearSize += Math.abs(cost[j] * x[j]);
    if (bendSize > 0 && isRounded(cost[j])) roundedSquares += (cost[j] * x[j]) ** 2;
    sums.add(j, cost[j], 1);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) sums.add(j, -matrix.value[k], duals[matrix.row[k]]);
    slope[j] = sums.total(j);
    slopes ||= held[j] === 0 && bendSize > 0 && Math.abs(slope[j]) > ROUNDING * sums.terms[j];
  }
  const { activity } = evaluate(program, guess);
  let missed = 0;
  duals.forEach((dual, row) => {
    const at = columns + row;
    if (held[at] !== 0) missed += dual * (activity[at] - (held[at] > 0 ? lower : upper)[at]);
  });
  const objective = sums.total(columns);
  const blur = Number.EPSILON * Math.sqrt(roundedSquares) + Math.abs(missed);
  const common = { size, slope, slopeTerms: sums.terms, slopes, activity };
  // Squares alone, such as a variance, that vanish but for rounding are at their least.
  if (linearSize === 0 && offset === 0 && Math.abs(objective) <= blur) {
    return { ...common, objective: 0, blur: 0, allowed: Infinity };
  }
  const unavoidable =
    10 * ROUNDING * (Math.min(1, 1 / Math.abs(program.objectiveUnit)) + Math.abs(offset) + Math.abs(linear));
  return { ...common, objective, blur, allowed: LEAST_OBJECTIVE_ACCURACY * Math.abs(objective) + unavoidable };
}

/** A number that does not use its last bits, as a whole one or a half, has hardly been rounded. */
function isRounded(value: number): boolean {
  const spread = value * (2 ** (53 - EXACT_BITS) + 1);
  return spread - (spread - value) !== value;
}
