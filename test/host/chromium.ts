/** Runs the built add-in in Chromium, behind the real office.js. Every request is answered from a local file or refused. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { findBrowser } from '../../scripts/find-browser';
import type { Answer, Deliver } from './bridge';
import { connect, type Connection, type Setup } from './connection';
import { BRIDGE_SOURCE, OFFICE_ADDRESS, OFFICE_FOLDER } from './node-office';
import type { SimulatedExcel } from './simulated-excel';

/** The build that the tests use. */
export const ADDIN_FOLDER = resolve(__dirname, '..', '..', 'dist', 'addin');

const ADDIN_ADDRESS = 'https://addin.test/thetapath/';
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND',
];

export function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No browser found. Run `npm run browser`, or set CHROME_PATH to one.');
  return chromium.launch({ executablePath, args: OFFLINE });
}

/** The page's end of the line. Its requests are numbered at random, so that a page never takes an earlier one's answer. */
const ASK_EXCEL = `(request, flags) => new Promise((resolve) => {
  const id = Math.random();
  (window.awaitingExcel ??= new Map()).set(id, resolve);
  tellExcel(JSON.stringify([id, request, flags]));
})`;

/** Carries requests and messages over the DevTools protocol itself, at a fraction of the cost of `exposeFunction`. */
async function openLine(page: Page, answer: Answer): Promise<Deliver> {
  const session = await page.context().newCDPSession(page);
  // A message for a page that is closing is lost, as it would be in Excel.
  const run = (expression: string) => void session.send('Runtime.evaluate', { expression }).catch(() => {});
  session.on('Runtime.bindingCalled', async ({ name, payload }) => {
    if (name !== 'tellExcel') return;
    const [id, request, flags] = JSON.parse(payload);
    run(`awaitingExcel.get(${id})(${JSON.stringify(await answer(request, flags))})`);
  });
  await session.send('Runtime.enable');
  await session.send('Runtime.addBinding', { name: 'tellExcel' });
  return (...message) => run(`deliverFromExcel(...${JSON.stringify(message)})`);
}

/** Chromium's pointer rests in the page's corner and meets whatever is drawn there. None is over a closed pane. */
const NO_RESTING_POINTER = `addEventListener(
  'pointerover',
  (event) => event.clientX + event.clientY === 0 && event.stopImmediatePropagation(),
  true,
)`;

export interface PaneOptions {
  readonly theme?: Setup['theme'];
  readonly width?: number;
  readonly height?: number;
  /** Such as `colorScheme`, `forcedColors` or `deviceScaleFactor`. */
  readonly context?: BrowserContextOptions;
  /** Runs before the page is loaded, to add routes or scripts. */
  readonly prepare?: (page: Page) => Promise<unknown>;
}

export interface Pane {
  readonly page: Page;
  /** Uncaught errors, violations of the content security policy, and requests that were refused. */
  readonly problems: string[];
  /** The add-in's files in the order in which they were fetched. */
  readonly fetched: string[];
  /** Closes the pane and opens it again on the same workbook. */
  reopen(): Promise<void>;
  close(): Promise<void>;
}

export async function openPane(browser: Browser, excel: SimulatedExcel, options: PaneOptions = {}): Promise<Pane> {
  if (!existsSync(join(ADDIN_FOLDER, 'taskpane.html')))
    throw new Error(`No add-in in ${ADDIN_FOLDER}: run "npm run build".`);
  const { theme, width = 350, height = 800 } = options;
  const problems: string[] = [];
  const fetched: string[] = [];
  const context = await browser.newContext({ viewport: { width, height }, ...options.context });
  await context.route('**/*', (route) => {
    const { origin, pathname } = new URL(route.request().url());
    const within = (address: string) =>
      (origin + pathname).startsWith(address) && (origin + pathname).slice(address.length);
    const [ours, office] = [within(ADDIN_ADDRESS), within(OFFICE_ADDRESS)];
    const path = (ours && join(ADDIN_FOLDER, ours)) || (office && join(OFFICE_FOLDER, office));
    if (ours) fetched.push(ours);
    if (path && existsSync(path)) return route.fulfill({ path });
    problems.push(`Refused a request for ${origin}${pathname}`);
    return route.abort();
  });

  const page = await context.newPage();
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
  const metadata = join(ADDIN_FOLDER, 'functions.json');
  const setup = { theme, functions: existsSync(metadata) ? JSON.parse(readFileSync(metadata, 'utf8')) : undefined };
  const deliver = await openLine(page, (request, flags) => connection.answer(request, flags));
  let connection: Connection = connect(excel, setup, deliver);
  await page.addInitScript(
    `window.deliverFromExcel = (${BRIDGE_SOURCE})(window, ${JSON.stringify(connection.facts)}, ${ASK_EXCEL})`,
  );
  if (!excel.paneShown) await page.addInitScript(NO_RESTING_POINTER);
  await options.prepare?.(page);

  async function load(): Promise<void> {
    await page.goto(`${ADDIN_ADDRESS}taskpane.html`);
    await page.evaluate('Office.onReady().then(() => {})');
  }

  await load();
  return {
    page,
    problems,
    fetched,
    async reopen() {
      await page.goto('about:blank');
      connection.close();
      connection = connect(excel, setup, deliver);
      await load();
    },
    async close() {
      connection.close();
      await context.close();
    },
  };
}
