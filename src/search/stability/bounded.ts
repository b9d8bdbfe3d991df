/**
 * A continuous feasible set does not by itself make the optimal value continuous: the good plans must not run off to
 * infinity as θ moves (the "realistic objective" of Brunet, chapter 3). They cannot if no direction d that keeps every
 * row and does not worsen the objective moves a column whose numbers depend on θ.
 */
import type { BoundsByNode, Interval, Node } from '../../model/parametric';
import type { Problem } from '../problem/problem';
import { ProgramBuilder } from '../problem/program-builder';
import type { Run } from '../problem/run';
import { JUMP } from '../tolerances';

/** Inequalities Σ a · d[column] ≤ 0, with low ≤ a ≤ high for each term. */
interface Cone {
  readonly inequalities: number;
  readonly inequality: number[];
  readonly column: number[];
  readonly low: number[];
  readonly high: number[];
}

/** Propagation stops after about this many looks at a term. */
const MOST_WORK = 2e7;

function coneOf(problem: Problem, bounds: BoundsByNode): Cone {
  const { matrix, objective, rows, columns, sign } = problem;
  const { value, varies } = problem.model.graph;
  const limits = (node: Node): boolean => varies[node] || Number.isFinite(value[node]);
  const cone: Cone = { inequalities: 2 * (rows + columns) + 1, inequality: [], column: [], low: [], high: [] };
  const add = (inequality: number, column: number, node: Node, factor: number): void => {
    const [low, high]: Interval = varies[node] ? bounds(node).value : [value[node], value[node]];
    if (low === 0 && high === 0) return;
    cone.inequality.push(inequality);
    cone.column.push(column);
    cone.low.push(factor > 0 ? low : -high);
    cone.high.push(factor > 0 ? high : -low);
  };
  for (let j = 0; j < columns; j++) {
    add(cone.inequalities - 1, j, objective.cost[j], sign);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const row = matrix.row[k];
      if (limits(problem.rowUpper[row])) add(2 * row, j, matrix.node[k], 1);
      if (limits(problem.rowLower[row])) add(2 * row + 1, j, matrix.node[k], -1);
    }
    const { hessian } = objective;
    for (let k = hessian?.start[j] ?? 0; hessian && k < hessian.start[j + 1]; k++) {
      add(2 * (rows + hessian.row[k]), j, hessian.node[k], 1);
      add(2 * (rows + hessian.row[k]) + 1, j, hessian.node[k], -1);
    }
  }
  return cone;
}

/** Clears `rises` or `falls` for a column whose term no other term of some inequality can offset. */
function propagate(
  { inequalities, inequality, column, low, high }: Cone,
  rises: Uint8Array,
  falls: Uint8Array,
): boolean {
  const offsets = (k: number): number =>
    (high[k] > 0 && falls[column[k]]) || (low[k] < 0 && rises[column[k]]) ? 1 : 0;
  const own = inequality.map((_, k) => offsets(k));
  const counts = new Int32Array(inequalities);
  inequality.forEach((i, k) => (counts[i] += own[k]));
  let changed = false;
  inequality.forEach((i, k) => {
    const moves = low[k] > 0 ? rises : high[k] < 0 ? falls : undefined;
    if (counts[i] !== own[k] || !moves?.[column[k]]) return;
    moves[column[k]] = 0;
    changed = true;
  });
  return changed;
}

function dependentColumns({ model, objective, liveEntries, liveColumns, matrix, columns }: Problem): number[] {
  const { varies } = model.graph;
  const marks = Uint8Array.from(objective.cost, (node) => (varies[node] ? 1 : 0));
  liveEntries.forEach((entry, k) => (marks[liveColumns[k]] |= Number(varies[matrix.node[entry]])));
  objective.hessian?.node.forEach((node, k) => (marks[objective.hessian?.row[k] ?? 0] |= Number(varies[node])));
  return Array.from({ length: columns }, (_, j) => j).filter((j) => marks[j]);
}

/** True only if that holds for all numbers within the bounds. */
export function staysBounded(problem: Problem, bounds: BoundsByNode, run: Run): boolean {
  const { value } = problem.model.graph;
  const signs = problem.columnSigns();
  const rises = Uint8Array.from(problem.columnUpper, (node, j) => Number(value[node] === Infinity && signs[j] >= 0));
  const falls = Uint8Array.from(problem.columnLower, (node, j) => Number(value[node] === -Infinity && signs[j] <= 0));
  let doubtful = dependentColumns(problem).filter((j) => rises[j] || falls[j]);
  if (doubtful.length === 0) return true;

  const cone = coneOf(problem, bounds);
  for (let work = 0; work < MOST_WORK && propagate(cone, rises, falls); work += cone.column.length) {
    doubtful = doubtful.filter((j) => rises[j] || falls[j]);
    if (doubtful.length === 0) return true;
  }
  if (doubtful.some((j) => rises[j] && falls[j])) return false;

  // What is left needs several rows at once: push those columns as far as the most lenient numbers allow.
  const builder = new ProgramBuilder();
  const pushed = new Set(doubtful);
  rises.forEach((up, j) => builder.addColumn(pushed.has(j) ? falls[j] - up : 0, -falls[j], up));
  for (let i = 0; i < cone.inequalities; i++) builder.addRow(-Infinity, 0);
  for (const [k, j] of cone.column.entries()) {
    if (!rises[j] && !falls[j]) continue;
    const lenient = rises[j] ? cone.low[k] : cone.high[k];
    if (!Number.isFinite(lenient)) return false;
    builder.addEntry(cone.inequality[k], j, lenient);
  }
  const { solution } = run.solveOnce('whether plans can run away', builder.build());
  return solution.status === 'optimal' && solution.objective > -(JUMP ** 2);
}
