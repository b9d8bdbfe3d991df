/** Ranks every typed number of the model by what a 1% change is worth, from one solve and one reverse pass. */
import type { Note } from '../../model/index';
import type { Evaluator, Point } from '../evaluator';
import { marginalsAt, oneSidedNodes } from '../marginals';
import type { Lever, LeversResult } from '../result';
import { unlessInterrupted } from '../run';
import { needsWholeNumbers } from '../whole-numbers';
import { diagnose } from './diagnosis';
import { tidy } from './plan';
import { heading } from './solve';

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
  const trial = unlessInterrupted(() => evaluator.at(problem.box.start));
  if (trial?.status !== 'optimal') {
    const diagnosis = trial ? diagnose(evaluator, trial) : ({ status: 'limit' } as const);
    return { kind: 'levers', ...heading(evaluator), objective: null, levers: [], ...diagnosis };
  }
  const notes = needsWholeNumbers(evaluator) ? [FRACTIONS_ALLOWED] : [];
  const objective = tidy(problem.sign * trial.value);
  return { kind: 'levers', ...heading(evaluator, notes), status: 'optimal', objective, levers: rank(evaluator, trial) };
}
