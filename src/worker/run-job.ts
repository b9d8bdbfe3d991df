/** The caller's side: gives each job a thread, reads the workbook for it, and ends it on request. */
import { Fault, type WorkbookSource } from '../model/index';
import type { Answer, FromWorker, Job, JobTask, SourceCall, Watch } from './job';
import { offline } from '../model/offline';
import { spawn, type Thread } from './spawn';

interface Hand {
  readonly thread: Thread;
  listen?: (message: FromWorker) => void;
}

/** One thread waits for the next job, with its code loaded and already optimized by the engine. */
let idle: Hand | undefined;

function hire(): Hand {
  const hand: Hand = idle ?? {
    thread: spawn((message) => {
      if (hand.listen) hand.listen(message);
      else if (message.type === 'crash' || message.type === 'unloaded') dismiss(hand);
    }),
  };
  idle = undefined;
  return hand;
}

function dismiss(hand: Hand): void {
  hand.listen = undefined;
  hand.thread.terminate();
  if (idle === hand) idle = undefined;
}

function release(hand: Hand): void {
  hand.listen = undefined;
  if (idle) dismiss(hand);
  else idle = hand;
}

async function answerCall(source: WorkbookSource, call: SourceCall): Promise<unknown> {
  if (call.method === 'outline') return source.outline();
  if (call.method === 'merges') return source.merges?.(...call.values) ?? [];
  if (call.method === 'numberFormats') return source.numberFormats?.(...call.values) ?? [];
  return call.method === 'read' ? source.read(...call.values) : source.hiddenRows(...call.values);
}

const cancelled = (): Fault => new Fault('cancelled', 'Cancelled before there was any result.');

const crashed = (reason: string): Fault =>
  new Fault(
    'worker-crashed',
    `The calculation stopped unexpectedly (${reason}). Your workbook was not changed. Try again.`,
  );

/** Jobs are not queued: each has a thread to itself, so a long one holds up no other. */
export function runJob<T extends JobTask>(job: Job<T>, watch: Watch = {}): Promise<Answer<T>> {
  const { signal, onLoaded, onProgress } = watch;
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw cancelled();
    const hand = hire();
    let checkpoint: string | undefined;

    function finish(free: (hand: Hand) => void): void {
      signal?.removeEventListener('abort', abort);
      free(hand);
    }

    function fail(error: unknown): void {
      if (hand.listen !== listen) return;
      finish(dismiss);
      reject(error);
    }

    function abort(): void {
      if (checkpoint === undefined) return fail(cancelled());
      finish(dismiss);
      resolve(JSON.parse(checkpoint) as Answer<T>);
    }

    function listen(message: FromWorker): void {
      switch (message.type) {
        case 'call':
          if (!('source' in job)) return;
          answerCall(job.source, message)
            .then((value) => hand.listen === listen && hand.thread.post({ type: 'reply', call: message.call, value }))
            .catch(fail);
          return;
        case 'loaded':
          return onLoaded?.(message.summary);
        case 'progress':
          checkpoint = message.checkpoint ?? checkpoint;
          return onProgress?.(message.progress);
        case 'answer':
          finish(release);
          return resolve(message.answer as Answer<T>);
        case 'fault': {
          const { code, message: text, cells, proposedInputs, field } = message.fault;
          finish(release);
          return reject(new Fault(code, text, cells, proposedInputs, field));
        }
        case 'unloaded':
          return fail(offline());
        case 'crash':
          return fail(crashed(message.reason));
      }
    }

    hand.listen = listen;
    signal?.addEventListener('abort', abort);
    const posted = 'source' in job ? { task: job.task, request: job.request, options: job.options } : job;
    try {
      hand.thread.post({ type: 'job', job: posted, describe: onLoaded !== undefined });
    } catch (error) {
      fail(error);
    }
  });
}
