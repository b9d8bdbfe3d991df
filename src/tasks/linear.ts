/** The questions that a linear model can be asked without any search over its inputs. */
import { DEFAULT_OPTIONS, givenOptions, overridden, type Model, type Options } from '../model/index';
import { withConfirmation } from '../result/confirmation';
import type { Control, Result, ResultOf, Task } from '../result/result';
import { Evaluator } from '../search/problem/evaluator';
import { Problem } from '../search/problem/problem';
import { Run, unlessInterrupted } from '../search/problem/run';
import { withBottlenecks } from './describing/bottlenecks';
import { levers } from './levers';
import { withLoosenings } from './no-plan/loosening';
import { forgiveNearMiss } from './no-plan/near-miss';
import { solve } from './solve';
import { withSuggestions } from './suggestions/index';
import { sweep } from './sweep';

export type Tasks<Names extends Task> = { readonly [T in Names]: (evaluator: Evaluator) => ResultOf<T> };

type PlainTask = 'solve' | 'levers' | 'sweep';

export const PLAIN_TASKS: Tasks<PlainTask> = {
  solve,
  levers: (evaluator) => withLoosenings(evaluator, withSuggestions(evaluator, levers(evaluator))),
  sweep,
};

/** The options given win over those saved with the model. */
export function startRun(task: Task, model: Model, options: Partial<Options>, control: Control): Run {
  const given = givenOptions(options);
  // A saved budget is that of one proposal, and the frontier asks what the budget should be.
  const chosen =
    task === 'frontier' ? { ...model.options, budget: undefined, ...given } : overridden(model.options, given);
  return new Run({ ...DEFAULT_OPTIONS, ...chosen }, control);
}

export function answer<R extends Result>(perform: (evaluator: Evaluator) => R, model: Model, clock: Run): R {
  const evaluator = new Evaluator(new Problem(model), clock);
  const result = withBottlenecks(evaluator, perform(evaluator));
  const forgiven =
    result.status === 'infeasible' && result.kind !== 'sweep' && unlessInterrupted(() => forgiveNearMiss(evaluator));
  return forgiven ? perform(new Evaluator(new Problem(forgiven), clock)) : { ...result, lpSolves: clock.lpSolves };
}

/** As `run` of tasks/index.ts. Undefined where the task or the model needs more than is here. */
export function runLinear(
  task: Task,
  model: Model,
  options: Partial<Options> = {},
  control: Control = {},
): Result | undefined {
  if (!(task in PLAIN_TASKS) || model.operations || model.allDifferent || model.objective.hessian) return undefined;
  const clock = startRun(task, model, options, control);
  return withConfirmation(model, answer<Result>(PLAIN_TASKS[task as PlainTask], model, clock));
}
