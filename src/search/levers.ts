/** Ranks every typed number of the model by what a 1% change is worth, from one solve and one reverse pass. */
import type { Note } from '../model/index';
import { diagnose } from './diagnosis';
import type { Evaluator, Point } from './evaluator';
import { marginalsAt, oneSidedNodes } from './marginals';
import { tidy } from './plan';
import type { Lever, LeversResult } from './result';
import { finishes } from './run';
import { heading } from './solve';
import { needsWholeNumbers } from './whole-numbers';

const FRACTIONS_ALLOWED: Note = {
  code: 'levers-of-relaxation',
  message:
    'With whole numbers the best value moves in steps and has no slope. The value and the worth of each cell shown ' +
    'here are those with fractions allowed, so read them as a guide.',
  cells: [],
};

function rank(evaluator: Evaluator, point: Point): Lever[] {
  const { problem } = evaluator;
  const { byNode } = marginalsAt(problem, point);
  const oneSided = oneSidedNodes(problem, point, evaluator.ranging(point));
  const values = problem.valuesAt(point.theta);
  const inputs = new Set(problem.model.inputs.map(({ cell, name }) => cell || name));
  return problem.model.levers
    .filter(({ node }) => Number.isFinite(byNode[node]))
    .map(({ name, cell, node, isFormula }) => {
      const [value, marginal] = [values[node], tidy(problem.sign * byNode[node])];
      const perPercent = tidy((marginal * value) / 100);
      return {
        name,
        cell,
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

export function levers(evaluator: Evaluator): LeversResult {
  const { problem } = evaluator;
  let found: Pick<LeversResult, 'status'> & Partial<LeversResult> = { status: 'limit' };
  finishes(() => {
    const trial = evaluator.at(problem.box.start);
    found =
      trial.status === 'optimal'
        ? { status: 'optimal', objective: tidy(problem.sign * trial.value), levers: rank(evaluator, trial) }
        : diagnose(evaluator, trial);
  });
  const notes = needsWholeNumbers(evaluator) && found.levers ? [FRACTIONS_ALLOWED] : [];
  return { kind: 'levers', ...heading(evaluator, notes), objective: null, levers: [], ...found };
}
