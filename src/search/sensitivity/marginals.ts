/**
 * The marginal value formula (Brunet, theorem 3.9): with the plan x and the duals y held fixed, the optimal value
 * changes as f(x, θ) + Σ yᵢ (bᵢ(θ) − aᵢ(θ)·x) does. One reverse pass gives its slope in every input and every cell.
 */
import type { Optimum, Ranging } from '../../lp/index';
import type { Objective } from '../../model/index';
import { presentBranches } from '../../model/parametric';
import type { Evaluator, Point } from '../problem/evaluator';
import type { Problem } from '../problem/problem';
import { BINDING, BLUR, JUMP } from '../tolerances';

/** Adds the derivative of an objective, as a minimization at the plan x, with respect to each of its nodes. */
export function weighObjective(weights: Float64Array, objective: Objective, x: Float64Array): void {
  const { constant, cost, hessian, sense } = objective;
  const sign = sense === 'max' ? -1 : 1;
  weights[constant] += sign;
  for (let j = 0; j < cost.length; j++) {
    weights[cost[j]] += sign * x[j];
    if (!hessian) continue;
    for (let k = hessian.start[j]; k < hessian.start[j + 1]; k++) {
      weights[hessian.node[k]] += 0.5 * sign * x[j] * x[hessian.row[k]];
    }
  }
}

/** The slope of the minimized value in each input and, in `byNode`, in each node. */
export function marginalsAt(problem: Problem, point: Point): { byInput: Float64Array; byNode: Float64Array } {
  const { x, rowDuals, reducedCosts } = point.optimum;
  const { matrix, liveEntries, liveColumns } = problem;
  const byNode = new Float64Array(problem.tape.values.length);
  weighObjective(byNode, problem.objective, x);
  liveEntries.forEach((entry, k) => (byNode[matrix.node[entry]] -= rowDuals[matrix.row[entry]] * x[liveColumns[k]]));
  rowDuals.forEach((dual, i) => (byNode[(dual > 0 ? problem.rowLower : problem.rowUpper)[i]] += dual));
  reducedCosts.forEach((dual, j) => (byNode[(dual > 0 ? problem.columnLower : problem.columnUpper)[j]] += dual));
  problem.valuesAt(point.theta);
  return { byInput: problem.tape.reverse(byNode, point.theta.length), byNode };
}

export const slopesAt = (problem: Problem, point: Point): Float64Array => marginalsAt(problem, point).byInput;

/** For a move of each input over its whole range. */
export const slopesPerRange = (problem: Problem, point: Point): Float64Array =>
  slopesAt(problem, point).map((slope, i) => slope * problem.box.width[i]);

/** 1 for each node whose slope may differ by direction, at a kink or because other duals or plans are optimal too. */
export function oneSidedNodes(problem: Problem, { theta, optimum }: Point, ranging?: Ranging): Uint8Array {
  const marks = new Uint8Array(problem.tape.values.length);
  const values = problem.valuesAt(theta);
  for (const { plus, minus, low, high } of presentBranches(problem.tape)) {
    const quantity = values[plus] - values[minus];
    const atKink = Math.min(quantity - low, high - quantity) <= BINDING * Math.abs(values[plus]);
    if (atKink) marks[plus] = marks[minus] = 1;
  }
  if (ranging) markDegenerate(problem, optimum, values, ranging, marks);
  problem.tape.markSources(marks);
  return marks;
}

function markDegenerate(
  problem: Problem,
  optimum: Optimum,
  values: Float64Array,
  ranging: Ranging,
  marks: Uint8Array,
): void {
  const { matrix, objective, sign } = problem;
  for (let j = 0; j < problem.columns; j++) {
    const cost = sign * values[objective.cost[j]];
    const room = Math.min(cost - ranging.costLow[j], ranging.costHigh[j] - cost);
    const otherPlan = room <= BINDING * Math.max(Math.abs(cost), BINDING);
    if (otherPlan) marks[objective.cost[j]] = 1;
    if (ranging.boundOneSided[j]) {
      marks[optimum.x[j] === values[problem.columnLower[j]] ? problem.columnLower[j] : problem.columnUpper[j]] = 1;
    }
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const row = matrix.row[k];
      const otherDual = ranging.rowOneSided[row] && optimum.x[j] !== 0;
      if (otherDual || (otherPlan && optimum.rowDuals[row] !== 0)) marks[matrix.node[k]] = 1;
    }
  }
  ranging.rowOneSided.forEach((oneSided, i) => {
    if (oneSided) marks[problem.rowLower[i]] = marks[problem.rowUpper[i]] = 1;
  });
}

/**
 * The slope of each input for an increase. Where it may differ by direction, it is read off a solve a little higher
 * up; it is NaN where the model has no plan there, or jumps.
 */
export function risingSlopes(evaluator: Evaluator, point: Point, oneSided: readonly boolean[]): Float64Array {
  const { problem } = evaluator;
  return slopesAt(problem, point).map((slope, i) => {
    if (!oneSided[i]) return slope;
    const step = BLUR * (problem.box.width[i] || Math.abs(point.theta[i]) || 1);
    const higher = evaluator.ignoringInputRows(point.theta.slice().fill(point.theta[i] + step, i, i + 1));
    if (higher.status !== 'optimal') return NaN;
    const rising = slopesAt(problem, higher)[i];
    const unexplained = Math.abs(higher.value - point.value - rising * step);
    return unexplained <= JUMP * Math.max(1, Math.abs(point.value)) ? rising : NaN;
  });
}
