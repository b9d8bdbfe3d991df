import type { Model, Options } from '../model/index';
import { withConfirmation } from '../result/confirmation';
import type { Control, ResultOf, Task } from '../result/result';
import { frontier } from './frontier';
import { answer, PLAIN_TASKS, startRun, type Tasks } from './linear';
import { linearFirst } from './solving/linear-first';
import { nonlinearConflict } from './nonlinear/conflict';
import { provideNonlinear } from './nonlinear/engine';
import { tangentEvaluator, withMultipliers } from './nonlinear/multipliers';
import { solveJointly } from './nonlinear/solve-jointly';
import { propose } from './propose';

export type * from '../result/result';
export { loadToOptimize } from './no-plan/repair-inputs';

provideNonlinear({ solveJointly, nonlinearConflict, tangentEvaluator, withMultipliers });

const TASKS: Tasks<Task> = { ...PLAIN_TASKS, optimize: propose, frontier };

/** The options given win over those saved with the model. Throws a Fault for what the user can mend. */
export function run<T extends Task>(
  task: T,
  model: Model,
  options: Partial<Options> = {},
  control: Control = {},
): ResultOf<T> {
  const clock = startRun(task, model, options, control);
  const result = linearFirst(model, (written) => answer<ResultOf<T>>(TASKS[task], written, clock));
  return withConfirmation(model, result);
}
