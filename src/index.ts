/** The library: the four commands as functions, on the bytes of a workbook or on plain data. */
import { Fault, givenOptions, loadModel, modelFromData } from './model/index';
import type { InputRequest, Model, ModelData, Options } from './model/index';
import { run } from './tasks/index';
import type { LeversResult, OptimizeResult, Progress, ResultOf, SolveResult, SweepResult, Task } from './result/result';
import { openXlsx } from './workbook/xlsx/index';

export { Fault };
export type { LeversResult, ModelData, OptimizeResult, Progress, SolveResult, SweepResult };

/** The bytes of an .xlsx or .xlsm file, or a model as plain data. */
export type Source = Uint8Array | ArrayBuffer | ModelData;

/** Options that are not given are those saved in the workbook, or else the defaults. */
export interface Settings extends Partial<Options> {
  /** Needed only where several sheets of a workbook hold a model. */
  readonly sheet?: string;
  /** These replace the inputs of a workbook. */
  readonly inputs?: readonly InputRequest[];
  /** Asked often. True ends the run soon, with the best result so far. */
  readonly cancelled?: () => boolean;
  readonly onProgress?: (progress: Progress) => void;
}

/** The best plan at the present inputs. */
export function solve(source: Source, settings?: Settings): Promise<SolveResult> {
  return perform('solve', source, settings);
}

/** The best inputs, the plan there, and the path. */
export function optimize(source: Source, settings?: Settings): Promise<OptimizeResult> {
  return perform('optimize', source, settings);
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
  const model = await load(task, source, settings);
  return run(task, model, options, { cancelled, onProgress: (progress) => onProgress?.(progress) });
}

const isInputRequest = (input?: InputRequest): boolean =>
  typeof input?.cell === 'string' && [input.lower, input.upper].every(Number.isFinite);

async function load(task: Task, source: Source, { sheet, inputs }: Settings): Promise<Model> {
  const purpose = { levers: task === 'levers', anyStart: task === 'sweep' };
  if (typeof source !== 'object' || source === null) {
    throw new Fault('usage', 'Give the bytes of a workbook, such as fs.readFileSync(path), or a model as plain data.');
  }
  if (inputs !== undefined && !(Array.isArray(inputs) && inputs.every(isInputRequest))) {
    throw new Fault('usage', "The setting inputs must be a list such as [{ cell: 'B4', lower: 700, upper: 1100 }].");
  }
  if ('byteLength' in source) return loadModel(openXlsx(new Uint8Array(source)), { sheet, inputs, ...purpose });
  if (sheet !== undefined || inputs) {
    throw new Fault('usage', 'The settings sheet and inputs are for workbooks. Plain data lists its inputs itself.');
  }
  return modelFromData(source, purpose);
}
