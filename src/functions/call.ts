/** One call of a worksheet function: its job, its cancellation, and the error that the cell shows if there is no answer. */
import { Fault } from '../model/index';
import { unreachable } from '../model/offline';
import { type Answer, type DataJob, runJob } from '../worker/index';
import type * as NoAnswer from './no-answer';
import type { Answered } from './no-answer';
import { SharedJobs } from './shared-jobs';
import type * as Tables from './tables';

const jobs = new SharedJobs(runJob);

/** Only #N/A and #VALUE! can carry a message. */
const notAvailable = (message: string): CustomFunctions.Error =>
  new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, message);

/** The words of results are fetched with the first answer, so that the pane opens without them. */
const loadWords = (): Promise<[typeof Tables, typeof NoAnswer]> =>
  Promise.all([
    import(/* webpackChunkName: "functions" */ './tables'),
    import(/* webpackChunkName: "functions" */ './no-answer'),
  ]).catch(unreachable);

/** A search that ran out of time says so in its table. A bare number cannot, so it must be the optimum. */
function hasAnswer(result: Answered): boolean {
  if (result.kind === 'frontier') return result.points.some(({ objective }) => objective !== null);
  return result.objective !== null && (result.status === 'optimal' || result.kind === 'optimize');
}

function cellError(error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  if (['cancelled', 'worker-crashed', 'no-shadow-prices'].includes(error.code)) return notAvailable(error.message);
  return new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, error.message);
}

export async function call<Task extends Answered['kind'], Output>(
  jobOf: () => DataJob<Task>,
  show: (result: Answer<Task>, tables: typeof Tables) => Output,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<Output> {
  const cancellation = new AbortController();
  // Excel requires the handler of a cancelable function to be set before it returns.
  if (invocation) invocation.onCanceled = () => cancellation.abort();
  try {
    const [answer, [tables, { whyNoAnswer }]] = await Promise.all([
      jobs.run(jobOf(), cancellation.signal),
      loadWords(),
    ]);
    if (!hasAnswer(answer as Answered)) throw notAvailable(whyNoAnswer(answer as Answered));
    return show(answer, tables);
  } catch (error) {
    throw cellError(error);
  }
}
