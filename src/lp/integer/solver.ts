/** Programs with whole numbers. The search sees a minimum; this file turns what it finds back into the user's sense. */
import type { Program } from '../program';
import type { IntegerControl, IntegerPlan, IntegerSolution } from './control';
import { Effort } from './effort';
import { History } from './history';
import { Incumbent } from './incumbent';
import { asMinimum } from './presolve/subproblem';
import { solverFor } from './relaxation/checked';
import { search } from './search';
import { keepSpecimens } from './specimens';

/**
 * A quadratic objective must be convex when minimizing, and concave when maximizing. Pivots number the variables of
 * the reduced program at hand.
 */
export function solveInteger(program: Program, control: IntegerControl = {}): IntegerSolution {
  keepSpecimens();
  const sign = program.sense === 'max' ? -1 : 1;
  const whole = asMinimum(program);
  const effort = new Effort(forMinimum(control, sign));
  const incumbent = new Incumbent(whole, effort);
  const history = new History(2 * program.cost.length);
  if (control.start) incumbent.offer(whole, control.start);
  const bounds = { lower: whole.lower, upper: whole.upper };
  const open = hasNumbers(program)
    ? search(whole, { bounds, purpose: 'whole', deadline: Infinity, restarts: 0 }, { incumbent, effort, history })
    : NaN;

  const { best, value } = incumbent;
  const { lpSolves, nodes, work, stopped } = effort;
  if (open === -Infinity && !stopped) return explainUnbounded(program, control, effort);
  const finished = open === Infinity;
  const stop = !finished ? stopped : !best && value < Infinity ? 'cutoff' : undefined;
  const status = stop ? 'limit' : !finished ? 'numerical' : best ? 'optimal' : 'infeasible';
  const bound = sign * Math.min(open > incumbent.bound ? open : incumbent.bound, value) + 0;
  return { status, ...(stop && { stop }), ...(best && { best: signed(best, sign) }), bound, lpSolves, nodes, work };
}

const signed = (plan: IntegerPlan, sign: number): IntegerPlan => ({ ...plan, objective: sign * plan.objective + 0 });

function hasNumbers({ cost, offset, matrix, rowLower, rowUpper, columnLower, columnUpper }: Program): boolean {
  const limits = [rowLower, rowUpper, columnLower, columnUpper];
  return (
    Number.isFinite(offset) &&
    cost.every(Number.isFinite) &&
    matrix.value.every(Number.isFinite) &&
    !limits.some((each) => each.includes(NaN))
  );
}

function forMinimum(control: IntegerControl, sign: number): IntegerControl {
  const { cutoff, onPivot, onImprovement, onProgress } = control;
  return {
    ...control,
    cutoff: cutoff === undefined ? undefined : sign * cutoff,
    onPivot: onPivot && ((pivot) => onPivot({ ...pivot, objective: sign * pivot.objective })),
    onImprovement: onImprovement && ((plan, bound) => onImprovement(signed(plan, sign), sign * bound)),
    onProgress:
      onProgress &&
      (({ value, bound, ...spent }) => onProgress({ value: value && sign * value, bound: sign * bound, ...spent })),
  };
}

/**
 * With rational data, an unbounded relaxation leaves two cases: no plan at all, or plans without limit (Meyer, 1974).
 * Lazy rows might have stopped the ray, so with them there is no verdict.
 */
function explainUnbounded(program: Program, control: IntegerControl, effort: Effort): IntegerSolution {
  const { shouldStop, workLimit, nodeLimit } = control;
  const { nodes, work } = effort;
  const figures = { bound: program.sense === 'max' ? Infinity : -Infinity, lpSolves: effort.lpSolves + 1, nodes, work };
  const relaxed = solverFor(program).solve({ shouldStop });
  if (relaxed.status === 'limit') return { status: 'limit', stop: 'asked', ...figures };
  if (relaxed.status === 'infeasible') return { status: 'infeasible', ...figures };
  if (relaxed.status !== 'unbounded' || control.lazyRows) return { status: 'numerical', ...figures };
  const any = solveInteger(
    { ...program, cost: program.cost.map(() => 0), hessian: undefined },
    { shouldStop, workLimit, nodeLimit },
  );
  const total = {
    ...figures,
    lpSolves: figures.lpSolves + any.lpSolves,
    nodes: nodes + any.nodes,
    work: work + any.work,
  };
  return any.best
    ? { status: 'unbounded', ray: relaxed.ray, ...total }
    : { status: any.status, ...(any.stop && { stop: any.stop }), ...total };
}
