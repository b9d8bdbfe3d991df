/** src/worker/spawn.ts for Node: the same worker code, on real threads that can be terminated. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';

const ENTRY = `
  import { parentPort } from 'node:worker_threads';
  import { serve } from './serve';
  parentPort.on('message', serve((message) => parentPort.postMessage(message)));
`;

let bundle: string | undefined;

/** The threads that have not ended. */
export const threads = new Set<Worker>();

export function spawn(onMessage) {
  bundle ??= buildSync({
    stdin: { contents: ENTRY, resolveDir: join(__dirname, '..', '..', 'src', 'worker') },
    bundle: true,
    platform: 'node',
    write: false,
  }).outputFiles[0].text;
  const worker = new Worker(bundle, { eval: true });
  threads.add(worker);
  worker.on('message', onMessage);
  worker.on('error', (error) => onMessage({ type: 'crash', reason: error.message }));
  worker.on('exit', () => threads.delete(worker));
  // An idle thread must not keep the test process alive.
  worker.unref();
  return {
    post: (message) => worker.postMessage(message),
    terminate() {
      threads.delete(worker);
      void worker.terminate();
    },
  };
}
