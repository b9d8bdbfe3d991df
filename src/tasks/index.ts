import { DEFAULT_OPTIONS, givenOptions, overridden, type Model, type Options } from '../model/index';
import { Evaluator } from '../search/problem/evaluator';
import { forgiveNearMiss } from './near-miss';
import { Problem } from '../search/problem/problem';
import { withConfirmation } from '../result/confirmation';
import type { Control, ResultOf, Task } from '../result/result';
import { Run, unlessInterrupted } from '../search/problem/run';
import { withBottlenecks } from './bottlenecks';
import { frontier } from './frontier';
import { levers } from './levers';
import { linearFirst } from './linear-first';
import { withLoosenings } from './loosening';
import { propose } from './propose';
import { solve } from './solve';
import { withSuggestions } from './suggestions/index';
import { sweep } from './sweep';

export type * from '../result/result';
export { loadToOptimize } from './repair-inputs';

const TASKS: { readonly [T in Task]: (evaluator: Evaluator) => ResultOf<T> } = {
  solve,
  optimize: propose,
  frontier,
  levers: (evaluator) => withLoosenings(evaluator, withSuggestions(evaluator, levers(evaluator))),
  sweep,
};

/** The options given win over those saved with the model. Throws a Fault for what the user can mend. */
export function run<T extends Task>(
  task: T,
  model: Model,
  options: Partial<Options> = {},
  control: Control = {},
): ResultOf<T> {
  const given = givenOptions(options);
  // A saved budget is that of one proposal, and the frontier asks what the budget should be.
  const chosen =
    task === 'frontier' ? { ...model.options, budget: undefined, ...given } : overridden(model.options, given);
  const all: Options = { ...DEFAULT_OPTIONS, ...chosen };
  const clock = new Run(all, control);
  const result = linearFirst(model, (written) => answer(task, written, clock));
  return withConfirmation(model, result);
}

function answer<T extends Task>(task: T, model: Model, clock: Run): ResultOf<T> {
  const evaluator = new Evaluator(new Problem(model), clock);
  const result = withBottlenecks(evaluator, TASKS[task](evaluator));
  const forgiven =
    result.status === 'infeasible' && task !== 'sweep' && unlessInterrupted(() => forgiveNearMiss(evaluator));
  return forgiven ? TASKS[task](new Evaluator(new Problem(forgiven), clock)) : { ...result, lpSolves: clock.lpSolves };
}
