/** Runs tasks in a Web Worker, so that neither parsing nor mathematics ever holds up the page. */
export type { Inventory } from './inventory';
export type { Answer, DataJob, Job, JobTask, Watch, WorkbookJob } from './job';
export { runJob } from './run-job';
export type { ModelSummary } from './summary';
