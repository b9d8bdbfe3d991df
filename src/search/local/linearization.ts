/** The first-order effect of the inputs on the rows and objectives, with the plan x held fixed. */
import type { Objective } from '../../model/index';
import type { Branch, Node } from '../../model/parametric';
import type { Theta } from '../problem/box';
import { weighObjective } from '../sensitivity/marginals';
import type { Problem } from '../problem/problem';
import { WIDE_CLEARANCE } from '../tolerances';

/** Slopes are per whole range of each input. */
export interface Linearization {
  /** For each input, the slope of aᵢ(θ)·x − bᵢ(θ) by row. */
  readonly rows: readonly Map<number, number>[];
  readonly first: Float64Array;
  readonly second: Float64Array;
  /** For each of the given branches, the slopes of the quantity that decides it. */
  readonly branches: readonly Float64Array[];
}

export const isIdle = ({ rows, first }: Linearization, input: number): boolean =>
  first[input] === 0 && rows[input].size === 0;

/** The slope of aᵢ(θ)·x − bᵢ(θ) for each row that has one, from the slopes of the nodes along some direction. */
export function rowSlopes(problem: Problem, x: Float64Array, slopes: Float64Array): Map<number, number> {
  const { matrix, liveEntries, liveColumns, rowLower, rowUpper } = problem;
  const { varies } = problem.model.graph;
  const sums = new Float64Array(problem.rows);
  for (let k = 0; k < liveEntries.length; k++) {
    const level = x[liveColumns[k]];
    if (level !== 0) sums[matrix.row[liveEntries[k]]] += slopes[matrix.node[liveEntries[k]]] * level;
  }
  const found = new Map<number, number>();
  const add = (row: number, lower: Node, upper: Node): void => {
    const slope = sums[row] - slopes[varies[lower] ? lower : upper];
    if (slope !== 0) found.set(row, slope);
  };
  for (const row of problem.varyingRows) add(row, rowLower[row], rowUpper[row]);
  for (const { row, lower, upper } of problem.inputRows) add(row, lower, upper);
  return found;
}

function attempt(problem: Problem, theta: Theta, x: Float64Array, branches: readonly Branch[]): Linearization {
  const { box, tape } = problem;
  problem.valuesAt(theta);
  const slopesOf = (objective?: Objective): Float64Array => {
    const weights = new Float64Array(tape.values.length);
    if (objective) weighObjective(weights, objective, x);
    return tape.reverse(weights, box.size).map((slope, i) => (box.width[i] > 0 ? slope * box.width[i] : 0));
  };
  const found = {
    rows: Array.from(theta, () => new Map<number, number>()),
    first: slopesOf(problem.objective),
    second: slopesOf(problem.second),
    branches: branches.map(() => new Float64Array(box.size)),
  };
  for (const input of problem.freeInputs) {
    const slopes = tape.forward(box.axis(input, box.width[input]));
    found.rows[input] = rowSlopes(problem, x, slopes);
    branches.forEach(({ plus, minus }, k) => (found.branches[k][input] = slopes[plus] - slopes[minus]));
  }
  return found;
}

const isFinite = ({ rows, first, second, branches }: Linearization): boolean =>
  [first, second, ...branches, ...rows.map((slopes) => [...slopes.values()])].every((slopes) =>
    slopes.every(Number.isFinite),
  );

/** Where a slope is infinite, as at the foot of a square root, those a little further into the box stand in. */
export function linearize(
  problem: Problem,
  theta: Theta,
  x: Float64Array,
  branches: readonly Branch[],
): Linearization | undefined {
  const { box } = problem;
  const inwards = theta.map((value, i) => (value - box.lower[i] < box.upper[i] - value ? 1 : -1));
  for (const shift of [0, WIDE_CLEARANCE, -WIDE_CLEARANCE]) {
    const near = shift === 0 ? theta : box.moved(theta, inwards, shift);
    if (problem.errorAt(near) !== undefined) continue;
    const found = attempt(problem, near, x, branches);
    if (isFinite(found)) return found;
  }
  return undefined;
}
