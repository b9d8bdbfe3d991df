/** The optimality conditions of the plan at fixed inputs (Brunet, theorems 3.7 to 3.9), checked apart from the solver. */
import type { Point } from '../problem/evaluator';
import type { Problem } from '../problem/problem';
import type { Sizes } from '../problem/sizes';
import { EQUAL_VALUE, OPTIMALITY_CHECK, ROUNDING } from '../tolerances';
import { product } from '../vectors';

/** The plan is feasible, and every price is on a limit that binds, with the sign that belongs to it. */
export function meetsOptimalityConditions(problem: Problem, sizes: Sizes, { theta, value, optimum }: Point): boolean {
  const { matrix, cost, hessian, rowLower, rowUpper, columnLower, columnUpper } = problem.programAt(theta);
  const { x, rowDuals } = optimum;
  const holds = (level: number, lower: number, upper: number, price: number, typical: number): boolean => {
    const size = Math.max(typical, Math.abs(level));
    const room = Math.min(size, price > 0 ? level - lower : upper - level);
    const feasible = Math.max(lower - level, level - upper) <= OPTIMALITY_CHECK * size;
    return feasible && Math.abs(price) * room <= OPTIMALITY_CHECK * sizes.value(value);
  };
  const prices = hessian ? product(hessian, x, x.length).map((term, j) => term + cost[j]) : cost;
  for (let j = 0; j < x.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) prices[j] -= matrix.value[k] * rowDuals[matrix.row[k]];
  }
  return (
    x.every((level, j) => holds(level, columnLower[j], columnUpper[j], prices[j], sizes.column[j])) &&
    product(matrix, x, problem.rows).every((level, i) =>
      holds(level, rowLower[i], rowUpper[i], rowDuals[i], sizes.row[i]),
    )
  );
}

/**
 * Whether the plan owes its value to the solver's tolerance: it misses a row that depends on the inputs by more than
 * rounding in that row's own terms. A search would otherwise creep into that tolerance wherever it pays.
 */
export function leansOnTolerance(problem: Problem, sizes: Sizes, { theta, optimum }: Point): boolean {
  const values = problem.valuesAt(theta);
  const terms = problem.termSizes(theta, optimum.x);
  return problem.varyingRows.some((row) => {
    const level = optimum.rowValues[row];
    const missed = Math.max(values[problem.rowLower[row]] - level, level - values[problem.rowUpper[row]]);
    return missed > EQUAL_VALUE * terms[row] + (ROUNDING / 10) * sizes.row[row];
  });
}
