/** A run is synchronous, so it gets a thread of its own, which leaves the main one free to hear Ctrl-C. */
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { Fault } from '../model/index';
import type { Progress } from '../result/result';
import type { Call } from './arguments';
import { carryOut, type Outcome } from './job';
import { ProgressLine } from './progress-line';
import { printable } from './terminal-text';

/** Under npm or npx one Ctrl-C arrives twice. Only one that comes this many milliseconds later is a second. */
const SAME_INTERRUPT = 500;
const INTERRUPTED_STATUS = 130;

interface Order {
  readonly call: Call;
  /** In shared memory; 1 cancels. */
  readonly flag: Int32Array;
}

type Message = { readonly progress: Progress } | { readonly trace: string } | { readonly outcome: Outcome };

/** `script` must call `serveOrder` when it finds itself in a worker thread. */
export function carryOutInThread(call: Call, script: string): Promise<Outcome> {
  const flag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const line = new ProgressLine(call.trace ? undefined : process.stderr);
  let interruptedAt: number | undefined;
  const interrupt = (): void => {
    interruptedAt ??= Date.now();
    Atomics.store(flag, 0, 1);
    line.stopping = true;
    if (Date.now() - interruptedAt < SAME_INTERRUPT) return;
    line.end();
    process.exit(INTERRUPTED_STATUS);
  };
  process.on('SIGINT', interrupt);
  return new Promise<Outcome>((resolve, reject) => {
    new Worker(script, { workerData: { call, flag } satisfies Order })
      .on('message', (message: Message) => {
        if ('progress' in message) line.progress = message.progress;
        else if ('trace' in message) process.stderr.write(`${printable(message.trace)}\n`);
        else resolve(message.outcome);
      })
      .on('exit', () => reject(new Error('The thread ended without an outcome.')))
      .on('error', (error: NodeJS.ErrnoException) => {
        const remedy = 'Make the model smaller, or give Node more with NODE_OPTIONS=--max-old-space-size=8000.';
        const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
        reject(outOfMemory ? new Fault('too-large', `The run needs more memory than it may use. ${remedy}`) : error);
      });
  }).finally(() => line.end());
}

export async function serveOrder(): Promise<void> {
  const { call, flag } = workerData as Order;
  const send = (message: Message): void => parentPort!.postMessage(message);
  const outcome = await carryOut(call, {
    cancelled: () => Atomics.load(flag, 0) === 1,
    onProgress: (progress) => send({ progress }),
    trace: call.trace ? (trace) => send({ trace }) : undefined,
  });
  send({ outcome });
}
