/** The entry point of the Web Worker. */
import type { ToWorker } from './job';
import { serve } from './serve';

const receive = serve((message) => self.postMessage(message));
self.onmessage = (event: MessageEvent<ToWorker>) => receive(event.data);
