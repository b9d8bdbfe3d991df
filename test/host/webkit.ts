/**
 * Runs the built add-in in WebKitGTK, which stands in for the engine of Excel for Mac. Its driver cannot answer
 * requests, so a server on this machine gives out the add-in and office.js, and carries the bridge's messages.
 */
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ADDIN_FOLDER } from './chromium';
import { connect } from './connection';
import { BRIDGE_SOURCE, OFFICE_ADDRESS, OFFICE_FOLDER } from './node-office';
import type { SimulatedExcel } from './simulated-excel';

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
/** The key under which WebDriver gives the id of an element. */
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
const PATIENCE = 90_000;

export const hasWebKit = ['WebKitWebDriver', 'Xvfb'].every((name) => spawnSync('which', [name]).status === 0);

async function listening(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

function serve(excel: SimulatedExcel): { server: Server; close: () => void } {
  let messages: ServerResponse | undefined;
  const functions = JSON.parse(readFileSync(join(ADDIN_FOLDER, 'functions.json'), 'utf8'));
  const connection = connect(excel, { functions }, (...message) =>
    messages?.write(`data: ${JSON.stringify(message)}\n\n`),
  );
  const bridge = `
    window.problems = [];
    addEventListener('error', ({ message }) => problems.push(message));
    addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));
    addEventListener('securitypolicyviolation', ({ blockedURI }) => problems.push('Refused ' + blockedURI));
    const messages = new EventSource('/messages');
    const opened = new Promise((resolve) => (messages.onopen = resolve));
    const ask = (...values) => opened.then(() => fetch('/excel', { method: 'POST', body: JSON.stringify(values) }));
    const deliver = (${BRIDGE_SOURCE})(window, ${JSON.stringify(connection.facts)}, async (...values) => (await ask(...values)).json());
    messages.onmessage = ({ data }) => deliver(...JSON.parse(data));`;
  // With Microsoft's hosts out of its policy, the page can reach this server alone.
  const page = readFileSync(join(ADDIN_FOLDER, 'taskpane.html'), 'utf8')
    .replace(OFFICE_ADDRESS, '/office/')
    .replace(/ https:\/\/[^ ;"]+/g, '')
    .replace('<script', '<script src="/bridge.js"></script><script');

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { pathname } = new URL(request.url!, 'http://localhost');
    if (pathname === '/messages') {
      return (messages = response.writeHead(200, { 'content-type': 'text/event-stream' })).write(':\n\n');
    }
    if (pathname === '/excel') {
      const [batch, flags] = JSON.parse(await text(request));
      return response.end(JSON.stringify(await connection.answer(batch, flags)));
    }
    const path = pathname.startsWith('/office/')
      ? join(OFFICE_FOLDER, pathname.slice(8))
      : join(ADDIN_FOLDER, pathname);
    const body = { '/bridge.js': bridge, '/taskpane.html': page }[pathname] ?? (existsSync(path) && readFileSync(path));
    const type = `${TYPES[extname(pathname)] ?? 'application/octet-stream'}; charset=utf-8`;
    return response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body || '');
  }
  const server = createServer(respond);
  return { server, close: () => (connection.close(), server.close().closeAllConnections()) };
}

async function eventually<T>(attempt: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE; ; await new Promise((resume) => setTimeout(resume, 100))) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class WebKitPane {
  private readonly processes: ChildProcess[] = [];
  private address = '';
  private closeServer?: () => void;
  private hasSession = false;

  async open(excel: SimulatedExcel): Promise<void> {
    const { server, close } = serve(excel);
    this.closeServer = close;
    const port = await listening(server);
    const screen = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '800x900x24'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    this.processes.push(screen);
    const [display] = await once(screen.stdout, 'data');

    const spare = createServer();
    const driverPort = await listening(spare);
    await once(spare.close(), 'close');
    const env = {
      ...process.env,
      DISPLAY: `:${String(display).trim()}`,
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
      NO_AT_BRIDGE: '1',
    };
    this.processes.push(spawn('WebKitWebDriver', [`--port=${driverPort}`], { env, stdio: 'ignore' }));
    this.address = `http://127.0.0.1:${driverPort}`;
    await eventually(() => this.command('GET', '/status'));
    const { sessionId } = await this.command('POST', '/session', { capabilities: {} });
    this.address += `/session/${sessionId}`;
    this.hasSession = true;
    await this.command('POST', '/url', { url: `http://127.0.0.1:${port}/taskpane.html` });
  }

  async close(): Promise<void> {
    if (this.hasSession) await this.command('DELETE', '').catch(() => {});
    for (const started of this.processes.reverse()) started.kill();
    this.closeServer?.();
  }

  evaluate(expression: string) {
    return this.command('POST', '/execute/sync', { script: `return ${expression}`, args: [] });
  }

  /** Waits for the text, and until the pane is doing nothing. */
  sees(wanted: string): Promise<void> {
    return eventually(async () => {
      const [shown, busy] = await this.evaluate(
        `[document.body.innerText, !!document.querySelector('.working, [aria-busy=true]')]`,
      );
      if (busy || !shown.includes(wanted)) throw new Error(`The pane never showed ${wanted}. It shows:\n${shown}`);
    });
  }

  /** Clicks the first available button whose text begins so. */
  click(label: string): Promise<void> {
    const value = `//button[starts-with(normalize-space(), "${label}") and not(@aria-disabled="true")]`;
    return eventually(async () => {
      const found = await this.command('POST', '/element', { using: 'xpath', value });
      await this.command('POST', `/element/${found[ELEMENT]}/click`, {});
    });
  }

  private async command(method: string, path: string, body?: object) {
    const response = await fetch(this.address + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
}
