/** The inputs that a goal chooses: the best inputs of its model, told in the terms of the original one. */
import { BasisStatus, type Basis } from '../../lp/index';
import type { Goal, GoalOptions } from '../../model/index';
import type { OptimizeResult } from '../../result/result';
import type { Theta } from '../../search/problem/box';
import { Evaluator } from '../../search/problem/evaluator';
import { Problem } from '../../search/problem/problem';
import { unlessInterrupted } from '../../search/problem/run';
import { dot, product } from '../../search/vectors';
import { bestInputs, type BestInputs } from '../best-inputs/index';
import { hasDuals, isContinuous } from '../solving/model-kind';
import type { Solved } from '../describing/plan';
import { goalModel } from './goal-model';
import { fitted, largestChanges } from './seeds';

export interface Question extends GoalOptions {
  readonly goal: Goal;
}

export interface Choice extends Pick<BestInputs, 'status' | 'bound'> {
  /** A plan of the original model at the inputs chosen. */
  readonly solved?: Solved;
  /** What the goal's model minimizes, which `bound` bounds. */
  readonly merit: number;
  readonly optimality: OptimizeResult['optimality'];
}

export interface Hints {
  /** The original model solved at its start. */
  readonly start?: Solved;
  readonly seeds?: readonly Theta[];
  /** Of the original model at its start. */
  readonly basis?: Basis;
  readonly effort?: number;
  readonly onBetter?: (soFar: Choice) => void;
}

/** The goal's own rows lie between the model's and those that stand for bounds. */
function basisFor(derived: Problem, original: Problem, { columns, rows }: Basis): Basis {
  const own = original.model.rowLower.length;
  const all = new Uint8Array(derived.rows).fill(BasisStatus.Basic);
  all.set(rows.subarray(0, own));
  all.set(rows.subarray(own, original.rows), derived.model.rowLower.length);
  return { columns, rows: all };
}

function inOriginal(problem: Problem, { theta, x: all }: Solved): Solved {
  const x = all.slice(0, problem.columns);
  const { cost, offset = 0, hessian, matrix } = problem.programAt(theta);
  const value = offset + dot(cost, x) + (hessian ? dot(x, product(hessian, x, x.length)) / 2 : 0);
  return { theta, x, value, rowValues: product(matrix, x, problem.rows) };
}

/**
 * No small step switches an input on or off, and a large model leaves no time to try every choice. So the question is
 * answered without one-off costs and a limit on the changes, and the largest changes of that answer are tried.
 */
function switchedSeeds({ problem, run }: Evaluator, question: Question, { start, basis }: Hints): Theta[] {
  const inputs = problem.model.inputs.map((input) => ({ ...input, oneOff: undefined }));
  const smooth = new Evaluator(new Problem({ ...problem.model, inputs }), run);
  const { solved } = choose(smooth, { ...question, mostChanges: undefined }, { start, basis, effort: 0 });
  const choices = solved ? largestChanges(problem, solved.theta, question.mostChanges) : [];
  return choices.flatMap((theta) => fitted(problem, theta, question.budget ?? Infinity));
}

export function choose(evaluator: Evaluator, question: Question, hints: Hints = {}): Choice {
  const { problem, run } = evaluator;
  const { start, basis, effort, onBetter } = hints;
  const { inputs } = problem.model;
  const switched = inputs.some(({ oneOff }) => oneOff) || (question.mostChanges ?? Infinity) < inputs.length;
  const needsSeeds = switched && problem.isLarge && isContinuous(evaluator);
  const seeds = [...(hints.seeds ?? []), ...(needsSeeds ? switchedSeeds(evaluator, question, hints) : [])];
  const derived = new Evaluator(new Problem(goalModel(problem.model, question.goal, question)), run);
  const choiceOf = ({ status, bound, proved, stationary, solved }: BestInputs): Choice => ({
    status,
    bound,
    solved: solved && inOriginal(problem, solved),
    merit: solved?.value ?? Infinity,
    optimality: proved ? 'global' : stationary ? 'local' : 'unverified',
  });
  const minimizesSpend = question.goal === 'target' || question.goal === 'repair';
  if (basis && hasDuals(derived))
    unlessInterrupted(() => derived.at(problem.box.start, basisFor(derived.problem, problem, basis)));
  // Nothing is spent at the start, so its plan and value are those of the goal's model too.
  const known = start && !minimizesSpend ? [start] : [];
  return choiceOf(
    bestInputs(derived, { known, seeds, effort, switched, onBetter: (soFar) => onBetter?.(choiceOf(soFar)) }),
  );
}
