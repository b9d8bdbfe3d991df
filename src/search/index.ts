import { DEFAULT_OPTIONS, givenOptions, type Model, type Options } from '../model/index';
import { Evaluator } from './evaluator';
import { forgiveNearMiss } from './near-miss';
import { Problem } from './problem';
import type { Control, ResultOf, Task } from './result';
import { Run, unlessInterrupted } from './run';
import { levers } from './tasks/levers';
import { optimize } from './tasks/optimize';
import { solve } from './tasks/solve';
import { sweep } from './tasks/sweep';

export type * from './result';

const TASKS: { readonly [T in Task]: (evaluator: Evaluator) => ResultOf<T> } = { solve, optimize, levers, sweep };

/** The options given win over those saved with the model. Throws a Fault for what the user can mend. */
export function run<T extends Task>(
  task: T,
  model: Model,
  options: Partial<Options> = {},
  control: Control = {},
): ResultOf<T> {
  const all: Options = { ...DEFAULT_OPTIONS, ...model.options, ...givenOptions(options) };
  const clock = new Run(all, control);
  const evaluator = new Evaluator(new Problem(model), clock);
  const result = TASKS[task](evaluator);
  const forgiven =
    result.status === 'infeasible' && task !== 'sweep' && unlessInterrupted(() => forgiveNearMiss(evaluator));
  return forgiven ? TASKS[task](new Evaluator(new Problem(forgiven), clock)) : { ...result, lpSolves: clock.lpSolves };
}
