/** Solver's "Value Of": how near the objective can come to a target that is out of reach. */
import type { Model } from '../../model/index';
import { ONE, ZERO } from '../../model/parametric';
import { tidy } from '../../result/figures';
import { Evaluator } from '../../search/problem/evaluator';
import { Problem } from '../../search/problem/problem';
import { solveAt } from '../solving/solve-at';

/** With one more column, which takes up what the objective lacks (`side` 1) or has too much (−1), and is minimized. */
function withMiss(model: Model, row: number, side: 1 | -1): Model {
  const { graph, matrix, objective } = model;
  const longer = (nodes: Int32Array, last: number): Int32Array => Int32Array.from([...nodes, last]);
  const cost = longer(
    objective.cost.map(() => ZERO),
    ONE,
  );
  return {
    ...model,
    objective: { name: objective.name, cell: objective.cell, sense: 'min', constant: ZERO, cost },
    second: undefined,
    matrix: {
      start: longer(matrix.start, matrix.row.length + 1),
      row: longer(matrix.row, row),
      node: longer(matrix.node, graph.constant(side)),
    },
    columnLower: longer(model.columnLower, ZERO),
    columnUpper: longer(model.columnUpper, graph.constant(Infinity)),
  };
}

/** Undefined where the other constraints have no plan either, or where the nearest value was not proved. */
export function nearestToTarget({ problem, run }: Evaluator): number | undefined {
  const { model, box } = problem;
  const { target } = model.objective;
  if (!target) return undefined;
  run.report({ activity: 'Finding the nearest value' });
  const misses: number[] = [];
  for (const side of [1, -1] as const) {
    const missing = withMiss(model, model.constraints[target.constraint].index, side);
    const found = solveAt(new Evaluator(new Problem(missing), run), box.start);
    if (found.status === 'infeasible') continue;
    if (found.status !== 'optimal' || found.optimality === 'local') return undefined;
    misses.push(side * found.solved!.value);
  }
  const [least] = misses.sort((a, b) => Math.abs(a) - Math.abs(b));
  return least === undefined ? undefined : tidy(target.value - least);
}
