/**
 * Nearby inputs at which an infeasible model has a plan. Each row that depends on the inputs may be broken at a
 * price; the search drives the total to zero, and least change then draws the inputs back towards the start.
 */
import type { Model } from '../../model/index';
import { ZERO } from '../../model/parametric';
import type { Theta } from '../problem/box';
import { Evaluator } from '../problem/evaluator';
import { Descent } from '../local/descent';
import { Goal } from '../local/goal';
import { settle } from '../local/settle';
import { Trail } from '../path/trail';
import { Problem } from '../problem/problem';
import { sizesAt } from '../problem/sizes';
import { EQUAL_VALUE } from '../tolerances';

function elastic(problem: Problem): Model {
  const { model, matrix } = problem;
  const { graph } = model;
  const [rowLower, rowUpper] = [problem.rowLower.slice(), problem.rowUpper.slice()];
  for (const { row, lower, upper } of problem.inputRows) [rowLower[row], rowUpper[row]] = [lower, upper];
  const sizes = new Float64Array(problem.rows);
  matrix.row.forEach((row, k) => (sizes[row] = Math.max(sizes[row], Math.abs(graph.value[matrix.node[k]]))));

  const breaches = [...problem.varyingRows, ...problem.inputRows.map(({ row }) => row)].flatMap((row) =>
    [rowLower[row], rowUpper[row]].flatMap((limit, side) => {
      const size = Math.max(sizes[row], Math.abs(graph.value[limit])) || 1;
      return size < Infinity ? [{ row, entry: graph.constant(side ? -size : size) }] : [];
    }),
  );
  const extended = (nodes: Int32Array, added: (k: number) => number): Int32Array =>
    Int32Array.from([...nodes, ...breaches.map((_, k) => added(k))]);
  const cost = extended(new Int32Array(problem.columns).fill(ZERO), () => graph.constant(1));
  return {
    ...model,
    objective: { name: 'Shortfall', cell: '', sense: 'min', constant: ZERO, cost },
    second: undefined,
    matrix: {
      start: extended(matrix.start, (k) => matrix.row.length + k + 1),
      row: extended(matrix.row, (k) => breaches[k].row),
      node: extended(matrix.node, (k) => breaches[k].entry),
    },
    rowLower,
    rowUpper,
    columnLower: extended(problem.columnLower, () => ZERO),
    columnUpper: extended(problem.columnUpper, () => graph.constant(Infinity)),
  };
}

/** Undefined where the local search finds none. */
export function wayIn(original: Evaluator): Theta | undefined {
  const problem = new Problem(elastic(original.problem));
  const evaluator = new Evaluator(problem, original.run);
  const start = evaluator.at(problem.box.start);
  if (start.status !== 'optimal') return undefined;
  const sizes = sizesAt(problem, start);
  const none = EQUAL_VALUE * sizes.value(0);
  const trail = new Trail(problem, [{ point: start }]);
  settle(new Descent(evaluator, sizes, new Goal(evaluator, sizes, 'first'), trail), none);
  if (trail.end.value > none) return undefined;
  settle(new Descent(evaluator, sizes, new Goal(evaluator, sizes, 'change', trail.end.value), trail));
  return trail.end.theta;
}
