import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:https';
import { join } from 'node:path';

/** In a process of its own, since jest's sandbox cannot load the library that signs a certificate. */
const SERVE = `
  // Microsoft's tool would ask for sudo.
  const exports = { getHttpsServerOptions: () => Promise.reject(new Error('sudo: not found')) };
  require.cache[require.resolve('office-addin-dev-certs')] = { exports, loaded: true };
  require('./webpack.config.js')({ WEBPACK_SERVE: true }).then(async ({ devServer, plugins, ...configuration }) => {
    // The files that are copied, without the bundle.
    const compiler = require('webpack')({ ...configuration, mode: 'none', entry: {}, plugins: plugins.slice(-1) });
    const server = new (require('webpack-dev-server'))({ ...devServer, port: 0, client: false }, compiler);
    await server.start();
    process.send(server.server.address().port);
  });`;

(process.platform === 'linux' ? test : test.skip)(
  'the server starts without sudo, and gives the ribbon’s icons to Excel on the web',
  async () => {
    const server = spawn(process.execPath, ['-e', `{${SERVE}}`], {
      cwd: join(__dirname, '..', '..'),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let said = '';
    server.stderr.on('data', (text) => (said += text));
    try {
      const [port] = await Promise.race([once(server, 'message'), once(server, 'close').then(() => [said])]);
      expect(port).toEqual(expect.any(Number));
      const headers = { 'sec-fetch-mode': 'no-cors', 'sec-fetch-site': 'cross-site' };
      const request = {
        host: 'localhost',
        port,
        path: '/assets/icons/icon-32.png',
        rejectUnauthorized: false,
        headers,
      };
      const [response] = await once(get(request), 'response');
      expect(response.resume().statusCode).toBe(200);
    } finally {
      server.kill('SIGKILL');
    }
  },
);
