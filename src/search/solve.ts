import type { Note } from '../model/index';
import type { Theta } from './box';
import { diagnose } from './diagnosis';
import type { Evaluator, Failure, Point } from './evaluator';
import { describePlan, NO_PLAN, type Solved } from './plan';
import type { Heading, Plan, SolveResult } from './result';
import { finishes } from './run';
import { withSecond } from './second-objective';
import { needsWholeNumbers, solveWhole, type WholeOutcome } from './whole-numbers';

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

export function solvedAt({ theta, value, optimum, second }: Point): Solved {
  const { x, rowValues } = second ?? optimum;
  return { theta, value, x, rowValues, secondValue: second?.value, duals: optimum };
}

/** A point with its ranges and its second objective, as far as time allows. */
export function completed(evaluator: Evaluator, point: Point): Solved {
  let solved = solvedAt(point);
  finishes(() => {
    const ranging = evaluator.ranging(point);
    solved = { ...solved, ranging };
    solved = { ...solvedAt(withSecond(evaluator, point)), ranging };
  });
  return solved;
}

export function describeWhole({ problem }: Evaluator, { status, solved, integerGap }: WholeOutcome): Outcome {
  return { status, ...(solved ? describePlan(problem, solved, false) : NO_PLAN), ...(integerGap && { integerGap }) };
}

export function describeFailure(evaluator: Evaluator, failure: Failure): Outcome {
  if (failure.status === 'infeasible' && needsWholeNumbers(evaluator)) {
    let relaxationFails = false;
    finishes(() => (relaxationFails = evaluator.at(failure.theta).status === 'infeasible'));
    if (!relaxationFails) return { ...NO_PLAN, status: 'infeasible', ...(!evaluator.run.stopped && { conflict: [] }) };
  }
  return { ...NO_PLAN, ...diagnose(evaluator, failure) };
}

/** The best plan at θ, or why there is none. `wrap` makes a result of it for a cancellation on the way. */
export function outcomeAt(evaluator: Evaluator, theta: Theta, wrap?: (outcome: Outcome) => SolveResult): Outcome {
  const { problem, run } = evaluator;
  if (needsWholeNumbers(evaluator)) {
    const whole = solveWhole(evaluator, theta, (better) => {
      if (wrap) run.soFar = () => wrap(describeWhole(evaluator, better));
      run.report({ activity: 'Searching for whole numbers', objective: problem.sign * (better.solved?.value ?? 0) });
    });
    return 'theta' in whole ? describeFailure(evaluator, whole) : describeWhole(evaluator, whole);
  }
  let outcome: Outcome = { status: 'limit', ...NO_PLAN };
  finishes(() => {
    const trial = evaluator.at(theta);
    outcome =
      trial.status === 'optimal'
        ? { status: 'optimal', ...describePlan(problem, completed(evaluator, trial), true) }
        : describeFailure(evaluator, trial);
  });
  return outcome;
}

export function solve(evaluator: Evaluator): SolveResult {
  const wrap = (outcome: Outcome): SolveResult => ({
    kind: 'solve',
    ...heading(evaluator, secondObjectiveNotes(evaluator, outcome)),
    ...outcome,
  });
  return wrap(outcomeAt(evaluator, evaluator.problem.box.start, wrap));
}
