import { mkdtempSync, rmSync } from 'node:fs';
import { get } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import webpack from 'webpack';
import Server from 'webpack-dev-server';
import configure from '../../webpack.config.js';

// Microsoft's tool would ask for sudo.
jest.mock('office-addin-dev-certs', () => ({
  getHttpsServerOptions: () => Promise.reject(new Error('sudo: not found')),
}));

(process.platform === 'linux' ? test : test.skip)(
  'the server starts without sudo, and gives the ribbon’s icons to Excel on the web',
  async () => {
    const out = mkdtempSync(join(tmpdir(), 'thetapath-server-'));
    jest.spyOn(console, 'log').mockImplementation(() => {});
    const { devServer, plugins, ...configuration } = await configure({ WEBPACK_SERVE: true, out });
    // The files that are copied, without the bundle.
    const compiler = webpack({
      ...configuration,
      mode: 'none',
      entry: {},
      plugins: plugins.slice(-1),
      stats: 'none',
      infrastructureLogging: { level: 'none' },
    });
    const server = new Server({ ...devServer, port: 0, client: false, webSocketServer: false }, compiler);
    await server.start();
    const { port } = server.server.address();
    const statusFor = (headers) =>
      new Promise((resolve, reject) => {
        const request = { host: 'localhost', port, path: '/assets/icons/icon-32.png', rejectUnauthorized: false };
        get({ ...request, headers }, (response) => resolve(response.resume().statusCode)).on('error', reject);
      });
    try {
      expect(await statusFor({ 'sec-fetch-mode': 'no-cors', 'sec-fetch-site': 'cross-site' })).toBe(200);
    } finally {
      await server.stop();
      rmSync(out, { recursive: true });
    }
  },
);
