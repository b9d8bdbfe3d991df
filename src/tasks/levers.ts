/** Ranks every typed number of the model by what a 1% change is worth, from one solve and one reverse pass. */
import type { Note } from '../model/index';
import { Evaluator, type Failure, type Point } from '../search/problem/evaluator';
import { marginalsAt, oneSidedNodes } from '../search/sensitivity/marginals';
import { Problem } from '../search/problem/problem';
import type { Lever, LeversResult } from '../result/result';
import { unlessInterrupted } from '../search/problem/run';
import { needsWholeNumbers, solveWhole } from './solving/whole-numbers';
import { diagnose } from './no-plan/diagnosis';
import { label, tidy } from '../result/figures';
import { isNonlinear } from './solving/model-kind';
import { nonlinear } from './nonlinear/engine';
import { solveAt } from './solving/solve-at';
import { describeFailure, heading } from './solve';

const FRACTIONS_ALLOWED: Note = {
  code: 'levers-of-relaxation',
  message:
    'With whole numbers the best value moves in steps. The suggestions keep them whole. The ranking of all numbers ' +
    'allows fractions, so read it as a guide.',
  cells: [],
};

const CHOICES_KEPT: Note = {
  code: 'levers-with-choices-kept',
  message:
    'The ranking of all numbers keeps the yes-or-no decisions as they are in the best plan, so a change that pays ' +
    'only once it allows another choice shows there as 0. The suggestions make those choices anew.',
  cells: [],
};

const BRANCHES_KEPT: Note = {
  code: 'levers-with-choices-kept',
  message:
    'The worth of each cell is that with the whole numbers, and the outcome of each condition, kept as they are in the ' +
    'best plan. A change that pays only once it allows another choice shows as 0.',
  cells: [],
};

const PLAN_UNPROVED: Note = {
  code: 'levers-of-unproved-plan',
  message: 'The worth of each cell is that at the best plan that was found, which is not proved to be the best.',
  cells: [],
};

/** Levers are ranked when a workbook is opened, so a hard model's whole numbers get only this many milliseconds. */
const PATIENCE = 5000;

function rank(evaluator: Evaluator, point: Point): Lever[] {
  const { problem } = evaluator;
  const { byNode } = marginalsAt(problem, point);
  const oneSided = oneSidedNodes(problem, point, evaluator.ranging(point));
  const values = problem.valuesAt(point.theta);
  const inputs = new Set(problem.model.inputs.map(({ cell, name }) => cell || name));
  return problem.model.levers
    .filter(({ node }) => Number.isFinite(byNode[node]))
    .map(({ name, cell, format, node, isFormula }) => {
      const [value, marginal] = [values[node], tidy(problem.sign * byNode[node])];
      const perPercent = tidy((marginal * value) / 100);
      return {
        ...label({ name, cell, format }),
        value,
        marginal,
        perPercent,
        oneSided: oneSided[node] === 1,
        isFormula,
        isInput: inputs.has(cell || name),
      };
    })
    .sort((a, b) => Math.abs(b.perPercent) - Math.abs(a.perPercent) || Math.abs(b.marginal) - Math.abs(a.marginal));
}

function leversOf(evaluator: Evaluator, notes: readonly Note[] = []): LeversResult {
  const { problem } = evaluator;
  const trial = unlessInterrupted(() => evaluator.at(problem.box.start));
  if (trial?.status !== 'optimal') {
    const diagnosis = trial ? diagnose(evaluator, trial) : ({ status: 'limit' } as const);
    return { kind: 'levers', ...heading(evaluator), objective: null, levers: [], ...diagnosis };
  }
  const objective = tidy(problem.sign * trial.value);
  return { kind: 'levers', ...heading(evaluator, notes), status: 'optimal', objective, levers: rank(evaluator, trial) };
}

function withoutPlan(evaluator: Evaluator, failure: Failure): LeversResult {
  const { status, conflict, conflictMinimal, runaway } = describeFailure(evaluator, failure);
  const why = { ...(conflict && { conflict, conflictMinimal }), ...(runaway && { runaway }) };
  return { kind: 'levers', ...heading(evaluator), status, objective: null, levers: [], ...why };
}

/** Those of the linear model that touches this one at its best plan. */
function leversOfNonlinear(evaluator: Evaluator): LeversResult {
  const { problem } = evaluator;
  const found = solveAt(evaluator, problem.box.start, { impatient: true });
  if ('theta' in found) return withoutPlan(evaluator, found);
  if (!found.solved) return { kind: 'levers', ...heading(evaluator), status: 'limit', objective: null, levers: [] };
  const tangent = nonlinear().tangentEvaluator(evaluator, found.solved);
  const stepped = tangent.hasSteps || problem.model.variables.some(({ integer }) => integer);
  const notes = [...(stepped ? [BRANCHES_KEPT] : []), ...(found.optimality === 'local' ? [PLAN_UNPROVED] : [])];
  const { levers: ranked, status } = leversOf(tangent.evaluator);
  // A tangent is flat at a smooth best plan, which looks like a tie and is none.
  const levers = tangent.isOnEdge ? ranked : ranked.map((lever) => ({ ...lever, oneSided: false }));
  const objective = tidy(problem.sign * found.solved.value);
  return {
    kind: 'levers',
    ...heading(evaluator, notes),
    status: status === 'limit' ? status : 'optimal',
    objective,
    levers,
  };
}

/**
 * A relaxed yes-or-no decision pays a fraction of a fixed charge, and so prices products that the best plan never makes.
 * Those decisions are held at their best values. Counts stay relaxed, since a 1% change moves them by whole units.
 */
function leversOfWhole(evaluator: Evaluator): LeversResult {
  const { problem, run } = evaluator;
  const { model, box, sign } = problem;
  const deadline = Date.now() + PATIENCE;
  const whole = solveWhole(evaluator, box.start, { impatient: () => Date.now() > deadline });
  if ('theta' in whole) return withoutPlan(evaluator, whole);
  if (whole.status === 'limit' || !whole.solved) return leversOf(evaluator, [FRACTIONS_ALLOWED]);

  const { graph, variables, columnLower, columnUpper } = model;
  const { x, value } = whole.solved;
  const isChoice = (j: number): boolean =>
    variables[j]?.integer && graph.value[columnUpper[j]] - graph.value[columnLower[j]] <= 1;
  const held = (bounds: Int32Array): Int32Array => bounds.map((node, j) => (isChoice(j) ? graph.constant(x[j]) : node));
  const notes = [
    ...(variables.some((_, j) => isChoice(j)) ? [CHOICES_KEPT] : []),
    ...(variables.some(({ integer }, j) => integer && !isChoice(j)) ? [FRACTIONS_ALLOWED] : []),
  ];
  const kept = new Problem({ ...model, columnLower: held(columnLower), columnUpper: held(columnUpper) });
  const result = leversOf(new Evaluator(kept, run), notes);
  return result.status === 'optimal' ? { ...result, objective: tidy(sign * value) } : result;
}

export function levers(evaluator: Evaluator): LeversResult {
  if (isNonlinear(evaluator.problem)) return leversOfNonlinear(evaluator);
  return needsWholeNumbers(evaluator) ? leversOfWhole(evaluator) : leversOf(evaluator);
}
