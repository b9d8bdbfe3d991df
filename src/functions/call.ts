/** One call of a worksheet function: its job, its cancellation, and the error that the cell shows if there is no answer. */
import { Fault } from '../model/index';
import { describeLimit, findings, headline } from '../report/index';
import type { FrontierResult, OptimizeResult, SolveResult } from '../result/result';
import { type Answer, type DataJob, runJob } from '../worker/index';
import { SharedJobs } from './shared-jobs';

/** Of a conflict. The message has to fit beside a cell. */
const MOST_LIMITS_NAMED = 4;

const jobs = new SharedJobs(runJob);

/** Only #N/A and #VALUE! can carry a message. */
const notAvailable = (message: string): CustomFunctions.Error =>
  new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, message);

type Answered = SolveResult | OptimizeResult | FrontierResult;

/** A search that ran out of time says so in its table. A bare number cannot, so it must be the optimum. */
function hasAnswer(result: Answered): boolean {
  if (result.kind === 'frontier') return result.points.some(({ objective }) => objective !== null);
  return result.objective !== null && (result.status === 'optimal' || result.kind === 'optimize');
}

function whyNoAnswer(result: Answered): string {
  if (result.status === 'limit') return 'The model is too large to solve in a formula. Use the Thetapath pane.';
  const conflict = (result.kind !== 'frontier' && result.conflict) || [];
  const limits = conflict.length > 1 ? conflict.slice(0, MOST_LIMITS_NAMED).map(describeLimit) : [];
  if (conflict.length > MOST_LIMITS_NAMED) limits.push(`and ${conflict.length - MOST_LIMITS_NAMED} more`);
  const conflicting = limits.length ? [`In conflict: ${limits.join('; ')}.`] : [];
  // The first finding of a conflict only announces its limits.
  const others = findings(result).slice(conflicting.length);
  return [`${headline(result)}.`, ...conflicting, ...others.map(({ text }) => text)].join(' ');
}

function cellError(error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  if (['cancelled', 'worker-crashed', 'no-shadow-prices'].includes(error.code)) return notAvailable(error.message);
  return new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, error.message);
}

export async function call<Task extends Answered['kind'], Output>(
  jobOf: () => DataJob<Task>,
  show: (result: Answer<Task>) => Output,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<Output> {
  const cancellation = new AbortController();
  // Excel requires the handler of a cancelable function to be set before it returns.
  if (invocation) invocation.onCanceled = () => cancellation.abort();
  try {
    const answer = await jobs.run(jobOf(), cancellation.signal);
    if (!hasAnswer(answer as Answered)) throw notAvailable(whyNoAnswer(answer as Answered));
    return show(answer);
  } catch (error) {
    throw cellError(error);
  }
}
