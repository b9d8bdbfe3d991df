/** The worker's side: loads a model, runs a task on it and reports back. */
import { Fault, loadModel, type WorkbookSource } from '../model/index';
import { fetchLate } from '../model/offline';
import { throttleProgress } from './checkpoints';
import { inventoryOf } from './inventory';
import type { Answer, FromWorker, JobTask, PostedJob, SourceCall, ToWorker } from './job';
import { summarize } from './summary';

/** Returns the handler of incoming messages. */
export function serve(post: (message: FromWorker) => void): (message: ToWorker) => void {
  const waiting = new Map<number, (value: unknown) => void>();
  let calls = 0;

  // A call that fails is never answered: the caller's thread has the error, and ends this one.
  const ask = <Value>(request: SourceCall): Promise<Value> =>
    new Promise((resolve) => {
      waiting.set(++calls, (value) => resolve(value as Value));
      post({ type: 'call', call: calls, ...request });
    });

  const source: WorkbookSource = {
    outline: () => ask({ method: 'outline', values: [] }),
    read: (areas) => ask({ method: 'read', values: [areas] }),
    hiddenRows: (area) => ask({ method: 'hiddenRows', values: [area] }),
    merges: (area) => ask({ method: 'merges', values: [area] }),
    numberFormats: (areas) => ask({ method: 'numberFormats', values: [areas] }),
  };

  async function perform(job: PostedJob, describe: boolean): Promise<Answer<JobTask>> {
    const model =
      'data' in job
        ? (await fetchLate(() => import(/* webpackChunkName: "data" */ '../model/data/from-data'))).modelFromData(
            job.data,
          )
        : await loadModel(source, {
            ...job.request,
            levers: job.task === 'levers' || job.task === 'list',
            anyStart: job.task !== 'optimize' && job.task !== 'frontier',
          });
    if (job.task === 'check') return summarize(model);
    if (job.task === 'list') return inventoryOf(model);
    if (describe) post({ type: 'loaded', summary: summarize(model) });
    // Fetched late, so that the pane can say what it found without waiting for the solver.
    const { runTask } = await fetchLate(() => import(/* webpackChunkName: "search" */ './engine'));
    const onProgress = throttleProgress((progress, checkpoint) => post({ type: 'progress', progress, checkpoint }));
    return runTask(job.task, model, job.options, { onProgress });
  }

  return (message) => {
    if (message.type === 'reply') {
      waiting.get(message.call)?.(message.value);
      waiting.delete(message.call);
      return;
    }
    perform(message.job, message.describe)
      .then((answer) => post({ type: 'answer', answer }))
      .catch((error: unknown) =>
        post(error instanceof Fault ? { type: 'fault', fault: error.toJSON() } : { type: 'crash', reason: `${error}` }),
      );
  };
}
