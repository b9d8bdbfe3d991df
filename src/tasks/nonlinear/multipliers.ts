/** What limits and typed numbers are worth at a best plan of a model that is not linear. */
import { tangentAt, type Tangent } from '../../rewrite/tangent';
import { Evaluator } from '../../search/problem/evaluator';
import { Problem } from '../../search/problem/problem';
import { unlessInterrupted } from '../../search/problem/run';
import type { Solved } from '../describing/plan';
import { STATIONARY } from './tolerances';

export function tangentEvaluator(
  { problem, run }: Evaluator,
  { theta, x }: Solved,
): Tangent & { evaluator: Evaluator } {
  const tangent = tangentAt(problem.model, theta, x);
  return { ...tangent, evaluator: new Evaluator(new Problem(tangent.model), run) };
}

/** With shadow prices, where the value has no steps and they explain why the plan is best. */
export function withMultipliers(given: Evaluator, solved: Solved): Solved {
  const { problem } = given;
  if (problem.model.variables.some(({ integer }) => integer) || solved.secondValue !== undefined) return solved;
  const { evaluator, fences, hasSteps } = tangentEvaluator(given, solved);
  const trial = hasSteps ? undefined : unlessInterrupted(() => evaluator.at(solved.theta));
  if (trial?.status !== 'optimal') return solved;
  const { rowDuals, reducedCosts } = trial.optimum;
  const unexplained = fences.reduce(
    (sum, { row, column }) => sum + Math.abs(rowDuals[row] * (solved.x[column] || 1)),
    0,
  );
  const size = problem.objective.cost.reduce(
    (sum, node, j) => sum + Math.abs(problem.valuesAt(solved.theta)[node] * solved.x[j]),
    Math.abs(solved.value),
  );
  if (unexplained > STATIONARY * size) return solved;
  // The rows of bounds that depend on the inputs come last in both.
  const own = [
    ...rowDuals.subarray(0, problem.model.rowLower.length),
    ...rowDuals.subarray(rowDuals.length - problem.boundRows.length),
  ];
  return { ...solved, duals: { rowDuals: Float64Array.from(own), reducedCosts } };
}
