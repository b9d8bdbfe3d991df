/** Runs a task. The searches over inputs and the code for models that are not linear are fetched when first needed. */
import type { Model, Options } from '../model/index';
import { fetchLate } from '../model/offline';
import type { Control, Result, Task } from '../result/result';
import { runLinear } from '../tasks/linear';

export async function runTask(
  task: Task,
  model: Model,
  options: Partial<Options> | undefined,
  control: Control,
): Promise<Result> {
  const result = runLinear(task, model, options, control);
  if (result) return result;
  const { run } = await fetchLate(() => import(/* webpackChunkName: "joint" */ '../tasks/index'));
  return run(task, model, options, control);
}
