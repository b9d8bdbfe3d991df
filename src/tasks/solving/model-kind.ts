/** Which engines a model needs. */
import { findNonConvexity } from '../../lp/index';
import type { Evaluator } from '../../search/problem/evaluator';
import type { Problem } from '../../search/problem/problem';
import { needsWholeNumbers } from './whole-numbers';

const nonlinear = new WeakMap<Problem, boolean>();

/** Whether the model is more than a linear or convex quadratic program, with or without whole numbers. */
export function isNonlinear(problem: Problem): boolean {
  const { model, box } = problem;
  if (model.operations || model.allDifferent) return true;
  if (!model.objective.hessian || problem.errorAt(box.start) !== undefined) return false;
  if (!nonlinear.has(problem)) nonlinear.set(problem, findNonConvexity(problem.programAt(box.start)) !== undefined);
  return nonlinear.get(problem)!;
}

/** Whether the model at given inputs is one program with shadow prices, which the Evaluator solves. */
export const hasDuals = (evaluator: Evaluator): boolean =>
  !needsWholeNumbers(evaluator) && !isNonlinear(evaluator.problem);

export const hasSteppedInputs = ({ problem, run }: Evaluator): boolean =>
  problem.model.inputs.some(({ increment, whole }) => increment || (whole && !run.options.relax));

/** Whether the local search applies, and with it a path and its stability. */
export const isContinuous = (evaluator: Evaluator): boolean => hasDuals(evaluator) && !hasSteppedInputs(evaluator);
