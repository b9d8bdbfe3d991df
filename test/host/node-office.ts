/** Runs the real office.js in a Node context, with just enough of a page around it. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createContext, runInContext, Script } from 'node:vm';
import { type Deliver, installBridge } from './bridge';
import { connect, type Setup } from './connection';
import type { SimulatedExcel } from './simulated-excel';

export const OFFICE_ADDRESS = 'https://appsforoffice.microsoft.com/lib/1/hosted/';
export const OFFICE_FOLDER = join(dirname(require.resolve('@microsoft/office-js/package.json')), 'dist');

/** The bridge as source. Some TypeScript runners wrap each function in `__name`. */
export const BRIDGE_SOURCE = `((__name) => ${installBridge})((wrapped) => wrapped)`;

const GLOBALS = ['Office', 'Excel', 'OfficeExtension', 'CustomFunctions'];
const scripts = new Map<string, Script>();
let stopRunning: (() => void) | undefined;

function script(file: string): Script {
  if (!scripts.has(file))
    scripts.set(file, new Script(readFileSync(join(OFFICE_FOLDER, file), 'utf8'), { filename: file }));
  return scripts.get(file)!;
}

/** Sets the globals that an add-in's page has. One Office runs at a time: starting another stops the last. */
export async function startOffice(excel: SimulatedExcel, setup: Setup = {}): Promise<void> {
  stopOffice();
  const timers = new Set<NodeJS.Timeout>();
  const timer =
    (start: typeof setTimeout) =>
    (callback: () => void, delay?: number, ...values: unknown[]) => {
      const started = start(callback, delay, ...(values as []));
      timers.add(started);
      return started;
    };
  const head = {
    appendChild: (element: { src: string; onload: () => void }) =>
      page.setTimeout(() => {
        script(element.src.slice(OFFICE_ADDRESS.length)).runInContext(page);
        element.onload();
      }),
  };
  const page = createContext({
    console,
    performance: { now: () => performance.now() },
    setTimeout: timer(setTimeout),
    setInterval: timer(setInterval as typeof setTimeout),
    clearTimeout,
    clearInterval,
    addEventListener() {},
    fetch: () => Promise.reject(new Error('There is no network.')),
    name: '',
    history: {},
    navigator: { userAgent: '' },
    location: { hash: '', search: '', protocol: 'https:', href: 'https://addin.test/' },
    document: {
      readyState: 'complete',
      addEventListener() {},
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: (tag: string) => (tag === 'script' ? [{ src: `${OFFICE_ADDRESS}office.js` }] : [head]),
    },
  });
  const scope = runInContext('var window = this, self = this, top = this, parent = this; this', page);
  const connection = connect(excel, setup, (...message) => deliver(...message));
  const deliver: Deliver = runInContext(BRIDGE_SOURCE, page)(scope, connection.facts, connection.answer);
  stopRunning = () => {
    connection.close();
    timers.forEach(clearTimeout);
  };
  script('office.js').runInContext(page);
  await scope.Office.onReady();
  for (const name of GLOBALS) Object.assign(globalThis, { [name]: scope[name] });
}

export function stopOffice(): void {
  stopRunning?.();
  stopRunning = undefined;
}
