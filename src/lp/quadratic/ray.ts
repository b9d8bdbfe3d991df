/**
 * A feasible convex quadratic program is unbounded exactly if some direction d keeps to the limits for ever, has
 * H d = 0 and c·d < 0 (Frank and Wolfe, 1956). Finding one within a unit box is a linear program.
 */
import type { SolveControl } from '../program';
import { createSolver } from '../simplex/solver';
import { evaluate } from './newton';
import type { ScaledProgram } from './scaling';
import { RAY_ACCURACY } from './tolerances';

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
  if (solution.status !== 'optimal') return undefined;

  const ray = solution.x.map((move) => (Math.abs(move) < RAY_ACCURACY ** 1.5 ? 0 : move));
  const values = new Float64Array(lower.length);
  values.set(ray);
  const along = evaluate({ ...program, cost: cost.map(() => 0) }, { values, duals: new Float64Array(rows) });
  const holds = along.activity.every((move, at) => {
    const room = RAY_ACCURACY * along.activitySize[at];
    const straight = Math.abs(along.multiplier[at]) <= RAY_ACCURACY * along.multiplierSize[at];
    return straight && move >= lower[at] - room && move <= upper[at] + room;
  });
  const terms = cost.reduce((sum, price, column) => sum + Math.abs(price * ray[column]), 0);
  return holds && solution.objective < -RAY_ACCURACY * terms ? ray : undefined;
}
