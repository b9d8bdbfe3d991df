/** What can be asked of the worker, and the messages that pass between the threads. */
import type { FaultData, ModelData, ModelRequest, Options, WorkbookSource } from '../model/index';
import type { Progress, ResultOf, Task } from '../result/result';
import type { Inventory } from './inventory';
import type { ModelSummary } from './summary';

/** `check` loads the model and describes it, and `list` lists its cells. Neither solves anything. */
export type JobTask = Task | 'check' | 'list';
export type Answer<T extends JobTask> = T extends Task ? ResultOf<T> : T extends 'list' ? Inventory : ModelSummary;

export interface DataJob<T extends JobTask = JobTask> {
  readonly task: T;
  readonly data: ModelData;
  readonly options?: Partial<Options>;
}

export interface WorkbookJob<T extends JobTask = JobTask> {
  readonly task: T;
  /** Stays on the caller's thread, and is read through messages. */
  readonly source: WorkbookSource;
  readonly request?: ModelRequest;
  readonly options?: Partial<Options>;
}

export type Job<T extends JobTask = JobTask> = DataJob<T> | WorkbookJob<T>;

export interface Watch {
  /** Ends the job at once, with its best result so far or else the fault `cancelled`. */
  readonly signal?: AbortSignal;
  /** The model has been read, and the task begins. */
  readonly onLoaded?: (summary: ModelSummary) => void;
  readonly onProgress?: (progress: Progress) => void;
}

export type PostedJob = DataJob | Omit<WorkbookJob, 'source'>;

type Source = Required<WorkbookSource>;

export type SourceCall = {
  [Method in keyof Source]: { readonly method: Method; readonly values: Parameters<Source[Method]> };
}[keyof Source];

export type ToWorker =
  | { readonly type: 'job'; readonly job: PostedJob; readonly describe: boolean }
  | { readonly type: 'reply'; readonly call: number; readonly value: unknown };

export type FromWorker =
  | ({ readonly type: 'call'; readonly call: number } & SourceCall)
  | { readonly type: 'loaded'; readonly summary: ModelSummary }
  /** `checkpoint` is a result as JSON. Nearly all are dropped unread, and text costs the receiver least. */
  | { readonly type: 'progress'; readonly progress: Progress; readonly checkpoint?: string }
  | { readonly type: 'answer'; readonly answer: Answer<JobTask> }
  | { readonly type: 'fault'; readonly fault: FaultData }
  | { readonly type: 'crash'; readonly reason: string }
  /** A script of the worker could not be fetched, as happens when a newer version has replaced it. */
  | { readonly type: 'unloaded' };
