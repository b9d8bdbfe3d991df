import type { Note } from '../model/index';
import type { Evaluator, Failure, Point } from '../search/problem/evaluator';
import type { Heading, Plan, SolveResult } from '../result/result';
import { unlessInterrupted } from '../search/problem/run';
import { withSecond } from '../search/problem/second-objective';
import { alternatives } from './alternatives/index';
import { hasDuals, isNonlinear } from './solving/model-kind';
import { nonlinear } from './nonlinear/engine';
import { solveAt, solvedAt } from './solving/solve-at';
import { nearestToTarget } from './no-plan/target';
import { gapOf, type WholeOutcome } from './solving/whole-numbers';
import { diagnose } from './no-plan/diagnosis';
import { describePlan, NO_PLAN, type Solved } from './describing/plan';

export type Outcome = Omit<Plan, Exclude<keyof Heading, 'status'>>;

export function heading({ problem, run }: Evaluator, notes: readonly Note[] = []): Omit<Heading, 'status'> {
  const { sheet, objective, variables } = problem.model;
  const relaxed = run.options.relax && variables.some((variable) => variable.integer);
  const message = 'Whole-number marks were ignored as asked, so the plan may hold fractions.';
  return {
    sheet,
    sense: objective.sense,
    objectiveName: objective.name,
    objectiveCell: objective.cell,
    ...(objective.format && { objectiveFormat: objective.format }),
    notes: [...problem.model.notes, ...(relaxed ? [{ code: 'relaxed', message, cells: [] }] : []), ...notes],
    lpSolves: run.lpSolves,
  };
}

/** Says so where the model has a second objective that the plan does not answer to. */
export function secondObjectiveNotes({ problem }: Evaluator, outcome: Outcome): Note[] {
  if (!problem.second || outcome.objective === null || outcome.secondObjective !== undefined) return [];
  const message =
    'The second objective was not optimized: it has no limit among the best plans, or the run ended first. ' +
    'The plan is best for the first objective only.';
  return [{ code: 'second-objective-skipped', message, cells: problem.second.cell ? [problem.second.cell] : [] }];
}

/** A point with its ranges and its second objective, as far as time allows. */
export function completed(evaluator: Evaluator, point: Point): Solved {
  const ranging = unlessInterrupted(() => evaluator.ranging(point));
  return { ...solvedAt(unlessInterrupted(() => withSecond(evaluator, point)) ?? point), ranging };
}

export function describeWhole({ problem }: Evaluator, { status, solved, integerGap }: WholeOutcome): Outcome {
  return { status, ...(solved ? describePlan(problem, solved, false) : NO_PLAN), ...(integerGap && { integerGap }) };
}

export function describeFailure(evaluator: Evaluator, failure: Failure): Outcome {
  if (failure.status === 'infeasible' && !hasDuals(evaluator)) {
    const relaxed = unlessInterrupted(() => evaluator.at(failure.theta));
    if (relaxed?.status !== 'infeasible' && isNonlinear(evaluator.problem))
      return { ...NO_PLAN, ...nonlinear().nonlinearConflict(evaluator, failure.theta) };
    if (relaxed?.status !== 'infeasible') return { ...NO_PLAN, status: 'infeasible', ...(relaxed && { conflict: [] }) };
  }
  return { ...NO_PLAN, ...diagnose(evaluator, failure) };
}

export const OUT_OF_TIME: Outcome = { status: 'limit', ...NO_PLAN };

export function solve(evaluator: Evaluator): SolveResult {
  const { problem, run } = evaluator;
  const result = (
    outcome: Outcome,
    optimality?: SolveResult['optimality'],
    notes: readonly Note[] = [],
  ): SolveResult => ({
    kind: 'solve',
    ...heading(evaluator, [...secondObjectiveNotes(evaluator, outcome), ...notes]),
    ...outcome,
    ...(problem.objective.target && { target: problem.objective.target.value }),
    ...(outcome.objective !== null && {
      optimality: optimality ?? (outcome.status === 'optimal' ? 'global' : 'local'),
      unique: null,
    }),
  });
  const withAlternatives = (outcome: Outcome, solved: Solved, point?: Point): SolveResult => {
    run.soFar = () => result(outcome);
    if (run.options.plans) run.report({ activity: 'Looking for the next best plans', objective: outcome.objective });
    const { notes, ...others } = alternatives(evaluator, solved, point);
    return { ...result(outcome, 'global', notes), ...others };
  };

  const failed = (failure: Failure): SolveResult => {
    const described = result(describeFailure(evaluator, failure));
    run.soFar = () => described;
    const bestReachable = failure.status === 'infeasible' ? nearestToTarget(evaluator) : undefined;
    return bestReachable === undefined ? described : { ...described, bestReachable };
  };

  if (hasDuals(evaluator)) {
    const trial = unlessInterrupted(() => evaluator.at(problem.box.start));
    if (trial?.status !== 'optimal') return trial ? failed(trial) : result(OUT_OF_TIME);
    const solved = completed(evaluator, trial);
    return withAlternatives({ status: 'optimal', ...describePlan(problem, solved, true) }, solved, trial);
  }
  const found = solveAt(evaluator, problem.box.start, {
    gap: run.options.mipGap,
    onBound: (bound) => (run.bound = () => problem.sign * bound()),
    onImprovement: (better) => {
      const gapNow = (): Plan['integerGap'] =>
        gapOf(problem, better.solved?.value, problem.sign * (run.bound?.() ?? NaN));
      run.soFar = () => result(describeWhole(evaluator, { ...better, integerGap: gapNow() }));
      run.report({ activity: 'Searching for better plans', objective: problem.sign * (better.solved?.value ?? 0) });
    },
  });
  run.bound = undefined;
  if ('theta' in found) return failed(found);
  const priced =
    found.solved && isNonlinear(problem) ? nonlinear().withMultipliers(evaluator, found.solved) : found.solved;
  const outcome = describeWhole(evaluator, { ...found, solved: priced });
  const isProved = found.status === 'optimal' && found.optimality !== 'local';
  return isProved && found.solved ? withAlternatives(outcome, found.solved) : result(outcome, found.optimality);
}
