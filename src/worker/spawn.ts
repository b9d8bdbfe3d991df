import type { FromWorker, ToWorker } from './job';

export interface Thread {
  post(message: ToWorker): void;
  terminate(): void;
}

export function spawn(onMessage: (message: FromWorker) => void): Thread {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL('./main.ts', import.meta.url));
  worker.onmessage = (event: MessageEvent<FromWorker>) => onMessage(event.data);
  worker.onmessageerror = () => onMessage({ type: 'crash', reason: 'a message could not be read' });
  worker.onerror = (event) => {
    // Handled here, so it need not surface as an error of the page too.
    event.preventDefault();
    onMessage(event.message ? { type: 'crash', reason: event.message } : { type: 'unloaded' });
  };
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
}
