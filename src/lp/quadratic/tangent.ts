/**
 * The linear program of the objective's slopes at a point. A convex objective is at its least exactly where that
 * program is, and the simplex method, which has no regularization, sees through rows that are nearly alike.
 */
import type { LinearSolver, Solution, SolveControl } from '../program';
import { forEachEntry } from '../row-form';
import { judge } from './active-set';
import type { Guess } from './interior';
import { evaluate } from './newton';
import type { ScaledProgram } from './scaling';
import { survey } from './survey';
import { MOST_CANCELLATION, ROUNDING } from './tolerances';

/**
 * Where the duals are not unique, an interior point lies in the midst of them, however far out that is. Those of the
 * tangent are a corner of the same set, as a linear model would report them. Returns the point with those duals, or
 * nothing if the tangent leads to a clearly better plan. `linear` holds the program's limits and matrix.
 */
export function throughTangent(
  program: ScaledProgram,
  linear: LinearSolver,
  optimum: Guess,
  control: SolveControl,
): Guess | undefined {
  const { columns, unit, objectiveUnit } = program;
  if (optimum.duals.every((dual) => dual === 0)) return optimum;
  const solveWith = (slopes: Float64Array): Solution => {
    for (let j = 0; j < columns; j++) linear.setCost(j, (slopes[j] * objectiveUnit) / unit[j]);
    return linear.solve(control);
  };
  const slopes = evaluate(program, { values: optimum.values, duals: optimum.duals.map(() => 0) }).multiplier;
  let tangent = solveWith(slopes);
  if (leadsLower(program, optimum, slopes, tangent)) return undefined;
  if (tangent.status === 'unbounded' || tangent.status === 'numerical') {
    if (mayLeadLowerNearby(program, linear, optimum, slopes, control)) return undefined;
    // By no more than what the tolerance has left of the slopes of the columns that are not held.
    const { multiplier } = evaluate(program, optimum);
    tangent = solveWith(slopes.map((slope, j) => (optimum.held[j] === 0 ? slope - multiplier[j] : slope)));
  }
  if (tangent.status !== 'optimal') return optimum;
  const duals = tangent.rowDuals.map((dual, row) =>
    optimum.held[columns + row] === 0 ? 0 : (dual * unit[columns + row]) / objectiveUnit,
  );
  const { solved, changes } = judge(program, { ...optimum, duals });
  return solved && changes.length === 0 ? { ...optimum, duals } : optimum;
}

/**
 * A ray is only the first edge that the simplex method met. Where the terms of the rows cancel, a whole valley may lie
 * behind it, which shows once each curved column is kept to a move that its curvature could repay.
 */
function mayLeadLowerNearby(
  program: ScaledProgram,
  linear: LinearSolver,
  point: Guess,
  slopes: Float64Array,
  control: SolveControl,
): boolean {
  const { columns, unit, hessian } = program;
  const { activitySize, bendSize } = evaluate(program, point);
  const size = point.values.reduce((sum, value, at) => sum + bendSize[at] * Math.abs(value), 0);
  const pricedTerms = point.duals.reduce((sum, dual, row) => sum + Math.abs(dual) * activitySize[columns + row], 0);
  if (!(size > 0 && pricedTerms > MOST_CANCELLATION * size)) return false;
  const [lower, upper] = [linear.program.columnLower.slice(), linear.program.columnUpper.slice()];
  forEachEntry(hessian, (row, j, curvature) => {
    if (row !== j || !(curvature > 0)) return;
    const [centre, radius] = [point.values[j] * unit[j], Math.sqrt(size / curvature) * unit[j]];
    linear.setColumnBounds(j, Math.max(lower[j], centre - radius), Math.min(upper[j], centre + radius));
  });
  const nearby = linear.solve(control);
  lower.forEach((bound, j) => linear.setColumnBounds(j, bound, upper[j]));
  return nearby.status === 'numerical' || leadsLower(program, point, slopes, nearby);
}

/** Whether the best step toward the tangent's optimum, or along its ray, gains more than reports may be off by. */
function leadsLower(program: ScaledProgram, point: Guess, slopes: Float64Array, tangent: Solution): boolean {
  if (tangent.status !== 'optimal' && tangent.status !== 'unbounded') return false;
  const { unit, hessian } = program;
  const direction =
    tangent.status === 'optimal'
      ? tangent.x.map((value, j) => value / unit[j] - point.values[j])
      : tangent.ray.map((rate, j) => rate / unit[j]);
  const view = survey(program, point);
  const fall = direction.reduce((sum, move, j) => sum - move * slopes[j], 0);
  const noise = direction.reduce((sum, move, j) => sum + (slopes[j] ? Math.abs(move) * view.slopeTerms[j] : 0), 0);
  let curvature = 0;
  forEachEntry(hessian, (row, column, value) => {
    const term = value * direction[row] * direction[column];
    curvature += term + ROUNDING * Math.abs(term);
  });
  const slope = fall - ROUNDING * noise;
  if (!(slope > 0)) return false;
  const step = Math.min(slope / curvature, tangent.status === 'optimal' ? 1 : Infinity);
  return step < Infinity && step * (slope - (step * curvature) / 2) > view.allowed / 10 + view.blur;
}
