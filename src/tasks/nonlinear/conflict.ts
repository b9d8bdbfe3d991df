/**
 * Limits that cannot all hold, in a model that is not linear. Limits are left out, many at a time and then fewer, for as
 * long as the rest is still proved to have no plan.
 */
import type { Model } from '../../model/index';
import { ZERO } from '../../model/parametric';
import type { Theta } from '../../search/problem/box';
import { Evaluator } from '../../search/problem/evaluator';
import { Problem, type Side } from '../../search/problem/problem';
import { Limits, type Diagnosis } from '../no-plan/diagnosis';
import { solveJointly } from './solve-jointly';
import { WORK_FOR_ATTEMPT, WORK_FOR_CONFLICT } from './tolerances';

interface Item {
  readonly index: number;
  /** Of a column's bound. A row has none. */
  readonly side?: Side;
}

/** The bounds that make a decision a yes or no, or a place in an order, are not for the user to drop. */
function itemsOf({ graph, constraints, variables, columnLower, columnUpper, allDifferent = [] }: Model): Item[] {
  const ordered = new Set(allDifferent.flatMap(({ columns }) => columns));
  const rows = constraints.filter(({ kind }) => kind === 'row').map(({ index }) => ({ index }));
  const bounds = variables.flatMap(({ integer }, index) => {
    const [lower, upper] = [graph.value[columnLower[index]], graph.value[columnUpper[index]]];
    if (ordered.has(index) || (integer && lower === 0 && upper === 1)) return [];
    return (['lower', 'upper'] as const)
      .filter((side) => Number.isFinite(side === 'lower' ? lower : upper))
      .map((side) => ({ index, side }));
  });
  return [...rows, ...bounds];
}

function without(model: Model, dropped: readonly Item[]): Model {
  const { graph, objective } = model;
  const [none, all] = [graph.constant(-Infinity), graph.constant(Infinity)];
  const [rowLower, rowUpper] = [model.rowLower.slice(), model.rowUpper.slice()];
  const [columnLower, columnUpper] = [model.columnLower.slice(), model.columnUpper.slice()];
  for (const { index, side } of dropped) {
    if (side === 'lower') columnLower[index] = none;
    else if (side === 'upper') columnUpper[index] = all;
    else [rowLower[index], rowUpper[index]] = [none, all];
  }
  const idle = { ...objective, constant: ZERO, cost: objective.cost.map(() => ZERO), hessian: undefined };
  return { ...model, objective: idle, second: undefined, rowLower, rowUpper, columnLower, columnUpper };
}

/** The model must be known to have no plan at θ. */
export function nonlinearConflict({ problem, run }: Evaluator, theta: Theta): Diagnosis {
  run.report({ activity: 'Finding the constraints in conflict' });
  const until = run.work + WORK_FOR_CONFLICT;
  const [dropped, kept]: Item[][] = [[], []];
  let minimal = true;
  const sortOut = (items: readonly Item[]): void => {
    if (run.work > until || run.shouldStop()) {
      minimal = false;
      return void items.forEach((item) => kept.push(item));
    }
    const rest = new Evaluator(new Problem(without(problem.model, [...dropped, ...items])), run);
    const found = solveJointly(rest, theta, { work: WORK_FOR_ATTEMPT, impatient: true });
    if (found.status === 'infeasible') items.forEach((item) => dropped.push(item));
    else if (items.length > 1) [items.slice(0, items.length >> 1), items.slice(items.length >> 1)].forEach(sortOut);
    else {
      kept.push(...items);
      minimal &&= 'solved' in found && found.solved !== undefined;
    }
  };
  const items = itemsOf(problem.model);
  for (const part of [items.filter(({ side }) => !side), items.filter(({ side }) => side)])
    if (part.length > 0) sortOut(part);
  const limits = new Limits(problem, theta);
  const conflict = kept.flatMap(({ index, side }) =>
    side ? limits.ofColumn(index, side) : limits.ofRow(index, 'upper'),
  );
  return { status: 'infeasible', conflict, conflictMinimal: minimal };
}
