import type { Point } from './evaluator';
import { slopesAt } from '../sensitivity/marginals';
import type { Problem } from './problem';

/** How large the model's quantities are, judged at the start. Tolerances are shares of these. */
export interface Sizes {
  readonly column: Float64Array;
  readonly row: Float64Array;
  /** The size of the objective where its value is the one given; never zero. */
  value(objective: number): number;
}

export function sizesAt(problem: Problem, start: Point): Sizes {
  const { x } = start.optimum;
  const { matrix, cost, rowLower, rowUpper, columnLower, columnUpper } = problem.programAt(start.theta);
  const used = x.filter((value) => Math.abs(value) > 1e-9);
  const typical = used.length > 0 ? used.reduce((sum, value) => sum + Math.abs(value), 0) / used.length : 1;
  const column = x.map(
    (value, j) => Math.max(Math.abs(value), Math.min(typical, columnUpper[j] - columnLower[j])) || 1,
  );
  const finite = (limit: number): number => (Number.isFinite(limit) ? Math.abs(limit) : 0);
  const row = rowLower.map((lower, i) => Math.max(finite(lower), finite(rowUpper[i])));
  let terms = Math.abs(start.value);
  for (let j = 0; j < x.length; j++) {
    terms += Math.abs(cost[j] * x[j]);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      row[matrix.row[k]] = Math.max(row[matrix.row[k]], Math.abs(matrix.value[k]) * column[j]);
    }
  }
  slopesAt(problem, start).forEach((slope, i) => (terms += finite(slope * problem.box.width[i])));
  const floor = Math.min(1, terms) || 1;
  return { column, row: row.map((size) => size || 1), value: (objective) => Math.max(Math.abs(objective), floor) };
}
