/**
 * The plan and the duals of one fixed basis as θ moves, from B x = b and Bᵀ y = c on the rows that it holds tight.
 * While both stay feasible the basis stays optimal, which tells where the plan switches without solving the model.
 */
import { BasisStatus, type Basis } from '../../lp/index';
import type { Theta } from '../problem/box';
import type { Problem } from '../problem/problem';
import type { Sizes } from '../problem/sizes';
import { FEASIBILITY } from '../tolerances';
import { dot, product } from '../vectors';

export interface PlanAt {
  readonly value: number;
  readonly x: Float64Array;
  readonly rowValues: Float64Array;
}

/** B is held dense, so larger ones are not tracked. */
const MOST_BASIC_COLUMNS = 60;

/** Solves by Gaussian elimination with row exchanges. Each row ends in its right side, and all are used up. */
function eliminate(rows: Float64Array[]): Float64Array {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < size; i++) {
      const factor = rows[i][k] / rows[k][k];
      if (factor !== 0) for (let j = k; j <= size; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  const solution = new Float64Array(size);
  for (let k = size - 1; k >= 0; k--) solution[k] = (rows[k][size] - dot(solution, rows[k])) / rows[k][k];
  return solution;
}

const positions = (statuses: Uint8Array, basic: boolean): number[] =>
  Array.from(statuses.keys()).filter((k) => (statuses[k] === BasisStatus.Basic) === basic);

export const canTrack = (problem: Problem, basis?: Basis): basis is Basis =>
  !problem.isLarge && basis !== undefined && positions(basis.columns, true).length <= MOST_BASIC_COLUMNS;

/** Gives the basis's plan at any θ where the basis is optimal, and undefined elsewhere. */
export function trackBasis(problem: Problem, sizes: Sizes, basis: Basis): (theta: Theta) => PlanAt | undefined {
  const [basic, tight] = [positions(basis.columns, true), positions(basis.rows, false)];
  const place = new Int32Array(problem.rows).fill(-1);
  tight.forEach((row, i) => (place[row] = i));
  const resting = (status: BasisStatus, lower: number, upper: number): number =>
    status === BasisStatus.AtLower ? lower : status === BasisStatus.AtUpper ? upper : 0;
  /** How much the objective would gain by moving off the place of rest. */
  const pull = (status: BasisStatus, dual: number): number =>
    status === BasisStatus.AtLower ? -dual : status === BasisStatus.AtUpper ? dual : Math.abs(dual);

  return (theta) => {
    const { matrix, cost, offset, rowLower, rowUpper, columnLower, columnUpper } = problem.programAt(theta);
    const x = cost.map((_, j) => resting(basis.columns[j], columnLower[j], columnUpper[j]));
    const given = product(matrix, x, problem.rows);
    const [primal, dual] = [0, 1].map(() => basic.map(() => new Float64Array(basic.length + 1)));
    tight.forEach(
      (row, i) => (primal[i][basic.length] = resting(basis.rows[row], rowLower[row], rowUpper[row]) - given[row]),
    );
    basic.forEach((column, j) => {
      dual[j][basic.length] = cost[column];
      for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
        const i = place[matrix.row[k]];
        if (i >= 0) primal[i][j] = dual[j][i] = matrix.value[k];
      }
    });
    eliminate(primal).forEach((value, j) => (x[basic[j]] = value));
    const prices = eliminate(dual);
    const rowValues = product(matrix, x, problem.rows);
    const value = offset + dot(cost, x);
    const worthless = FEASIBILITY * sizes.value(value);

    for (let i = 0; i < problem.rows; i++) {
      if (!(Math.max(rowLower[i] - rowValues[i], rowValues[i] - rowUpper[i]) <= FEASIBILITY * sizes.row[i]))
        return undefined;
      if (place[i] < 0 || rowLower[i] === rowUpper[i]) continue;
      if (!(pull(basis.rows[i], prices[place[i]]) * sizes.row[i] <= worthless)) return undefined;
    }
    for (let j = 0; j < problem.columns; j++) {
      if (!(Math.max(columnLower[j] - x[j], x[j] - columnUpper[j]) <= FEASIBILITY * sizes.column[j])) return undefined;
      if (basis.columns[j] === BasisStatus.Basic || columnLower[j] === columnUpper[j]) continue;
      let reduced = cost[j];
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
        reduced -= matrix.value[k] * (prices[place[matrix.row[k]]] ?? 0);
      if (!(pull(basis.columns[j], reduced) * sizes.column[j] <= worthless)) return undefined;
    }
    return { value, x, rowValues };
  };
}
