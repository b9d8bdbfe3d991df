/**
 * A feasible convex quadratic program is unbounded exactly if some direction d keeps to the limits for ever, has
 * H d = 0 and c·d < 0 (Frank and Wolfe, 1956). Finding one within a unit box is a linear program.
 */
import type { SolveControl } from '../program';
import { createSolver } from '../simplex/solver';
import { evaluate, largest } from './newton';
import type { ScaledProgram } from './scaling';
import { CANCELLATION, CURVED_RAY_SLOPE, RAY_ACCURACY, ROUNDING } from './tolerances';

export function findRay(program: ScaledProgram, control: SolveControl): Float64Array | undefined {
  const { columns, cost, matrix, hessian } = program;
  const lower = program.lower.map((value, at) => (value > -Infinity ? 0 : at < columns ? -1 : value));
  const upper = program.upper.map((value, at) => (value < Infinity ? 0 : at < columns ? 1 : value));
  const rows = lower.length - columns;
  const start = matrix.start.map((position, column) => position + hessian.start[column]);
  const row = new Int32Array(start[columns]);
  const value = new Float64Array(start[columns]);
  for (let column = 0, next = 0; column < columns; column++) {
    for (const part of [matrix, hessian]) {
      for (let entry = part.start[column]; entry < part.start[column + 1]; entry++, next++) {
        row[next] = part.row[entry] + (part === hessian ? rows : 0);
        value[next] = part.value[entry];
      }
    }
  }
  const withZeros = (limits: Float64Array): Float64Array => limits.slice().copyWithin(0, columns).fill(0, rows);
  const solution = createSolver({
    sense: 'min',
    cost,
    offset: 0,
    matrix: { start, row, value },
    rowLower: withZeros(lower),
    rowUpper: withZeros(upper),
    columnLower: lower.slice(0, columns),
    columnUpper: upper.slice(0, columns),
  }).solve(control);
  // A true ray goes on to the edge of the box; a shorter one is the rounding of zero.
  if (solution.status !== 'optimal' || largest(solution.x) < 0.5) return undefined;

  const ray = solution.x.map((move) => (Math.abs(move) < CANCELLATION ? 0 : move));
  const values = new Float64Array(lower.length);
  values.set(ray);
  const along = evaluate({ ...program, cost: cost.map(() => 0) }, { values, duals: new Float64Array(rows) });
  const staysWithin = along.activity.every((move, at) => {
    const room = RAY_ACCURACY * along.activitySize[at];
    return move >= lower[at] - room && move <= upper[at] + room;
  });
  const sum = (term: (move: number, column: number) => number): number =>
    ray.reduce((total, move, column) => total + term(move, column), 0);
  const curvature = sum((move, column) => move * along.multiplier[column]);
  const hiddenCurvature = ROUNDING * sum((move, column) => Math.abs(move) * along.bendSize[column]);
  // A sum of squares with this constant can have such a slope and still end where rounding hides its curvature.
  const slopeOfFit = Math.sqrt(2 * Math.abs(program.offset) * hiddenCurvature);
  const leastGain = sum(
    (move, column) => Math.abs(cost[column] * move) * (along.bendSize[column] > 0 ? CURVED_RAY_SLOPE : RAY_ACCURACY),
  );
  const gain = sum((move, column) => -cost[column] * move);
  return staysWithin && curvature <= hiddenCurvature && gain > leastGain + slopeOfFit ? ray : undefined;
}
