/** The library: the commands as functions, on the bytes of a workbook or on plain data. */
import { Fault, givenOptions, loadModel, modelFromData } from './model/index';
import type { Model, ModelData, Options } from './model/index';
import { watchingDecisions } from './model/loading/watch';
import { loadToOptimize, run } from './tasks/index';
import type {
  FrontierResult,
  LeversResult,
  OptimizeResult,
  Progress,
  ResultOf,
  SolveResult,
  SweepResult,
  Task,
} from './result/result';
import { dataWith, watchList, workbookRequest, type Settings } from './settings';
import { openXlsx } from './workbook/xlsx/index';

export { Fault };
export type { FrontierResult, LeversResult, ModelData, OptimizeResult, Progress, Settings, SolveResult, SweepResult };

/** The bytes of an .xlsx or .xlsm file, or a model as plain data. */
export type Source = Uint8Array | ArrayBuffer | ModelData;

/** The best plan at the present inputs. */
export function solve(source: Source, settings?: Settings): Promise<SolveResult> {
  return perform('solve', source, settings);
}

/** The best inputs for the goal that the prices and settings give, the plan there, and the path. */
export function optimize(source: Source, settings?: Settings): Promise<OptimizeResult> {
  return perform('optimize', source, settings);
}

/** The best use of each of a row of even budgets. */
export function frontier(source: Source, settings?: Settings): Promise<FrontierResult> {
  return perform('frontier', source, settings);
}

/** The numbers whose change would pay most. */
export function levers(source: Source, settings?: Settings): Promise<LeversResult> {
  return perform('levers', source, settings);
}

/** The optimal value over one or two inputs. */
export function sweep(source: Source, settings?: Settings): Promise<SweepResult> {
  return perform('sweep', source, settings);
}

async function perform<T extends Task>(task: T, source: Source, settings: Settings = {}): Promise<ResultOf<T>> {
  const { cancelled, onProgress } = settings;
  const options = givenOptions(settings);
  const model = await load(task, source, settings, options);
  return run(task, model, options, { cancelled, onProgress: (progress) => onProgress?.(progress) });
}

async function load(task: Task, source: Source, settings: Settings, options: Partial<Options>): Promise<Model> {
  const purpose = { levers: task === 'levers', anyStart: task === 'sweep' };
  if (typeof source !== 'object' || source === null) {
    throw new Fault('usage', 'Give the bytes of a workbook, such as fs.readFileSync(path), or a model as plain data.');
  }
  const watch = task === 'sweep' ? watchList(settings) : [];
  if (!('byteLength' in source)) return watchingDecisions(modelFromData(dataWith(source, settings), purpose), watch);
  const request = { ...workbookRequest(settings), ...purpose, watch };
  return (task === 'optimize' ? loadToOptimize : loadModel)(openXlsx(new Uint8Array(source)), request, options);
}
