/** Lets calls on the same data share one job, and keeps a sheet full of calls from starting a thread for each. */
import { Fault } from '../model/index';
import type { Answer, DataJob, JobTask, runJob } from '../worker/index';

/** Jobs that start at once. One that runs for longer than PATIENCE milliseconds stops counting, so that quick ones pass it. */
const MOST_NEW = 2;
const PATIENCE = 1000;
/** All jobs, the long ones included. Their time limit ends those. */
const MOST_RUNNING = 6;
/** Excel may call PLAN only after VALUE has returned, so the last results are kept, up to this many and this much data. */
const MOST_KEPT = 32;
const MOST_KEPT_CHARACTERS = 20_000_000;

interface Shared {
  readonly answer: Promise<unknown>;
  readonly stop: AbortController;
  callers: number;
  done: boolean;
}

export class SharedJobs {
  /** By the job as JSON, the least recently wanted first. */
  private readonly shared = new Map<string, Shared>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private fresh = 0;

  constructor(private readonly start: typeof runJob) {}

  /** `signal` withdraws this caller alone. The job ends with its last caller. */
  run<T extends JobTask>(job: DataJob<T>, signal: AbortSignal): Promise<Answer<T>> {
    const key = JSON.stringify(job);
    const shared = this.shared.get(key) ?? this.share(key, job);
    this.shared.delete(key);
    this.shared.set(key, shared);
    shared.callers++;
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => {
        reject(new Fault('cancelled', 'The calculation was cancelled.'));
        if (--shared.callers > 0 || shared.done) return;
        this.shared.delete(key);
        shared.stop.abort();
      });
      (shared.answer as Promise<Answer<T>>).then(resolve, reject);
    });
  }

  private share(key: string, job: DataJob): Shared {
    const stop = new AbortController();
    const answer = this.inTurn(job, stop.signal);
    const shared = { answer, stop, callers: 0, done: false };
    const finish = (repeatable: boolean): void => {
      shared.done = true;
      if (!repeatable && this.shared.get(key) === shared) this.shared.delete(key);
      this.forgetOldest();
    };
    answer.then(
      () => finish(true),
      (error) => finish(error instanceof Fault && error.code !== 'worker-crashed'),
    );
    return shared;
  }

  private async inTurn(job: DataJob, signal: AbortSignal): Promise<unknown> {
    await new Promise<void>((begin) => {
      this.waiting.push(begin);
      this.admit();
    });
    let isFresh = true;
    const age = (): void => {
      if (isFresh) this.fresh--;
      isFresh = false;
      this.admit();
    };
    const timer = setTimeout(age, PATIENCE);
    try {
      // A job that was cancelled while it waited is refused here at once, without a thread.
      return await this.start(job, { signal });
    } finally {
      clearTimeout(timer);
      this.running--;
      age();
    }
  }

  private admit(): void {
    while (this.waiting.length && this.fresh < MOST_NEW && this.running < MOST_RUNNING) {
      this.fresh++;
      this.running++;
      this.waiting.shift()!();
    }
  }

  private forgetOldest(): void {
    let [count, characters] = [0, 0];
    for (const [key, { done }] of [...this.shared].reverse()) {
      if (!done) continue;
      characters += key.length;
      if (++count > MOST_KEPT || (count > 1 && characters > MOST_KEPT_CHARACTERS)) this.shared.delete(key);
    }
  }
}
