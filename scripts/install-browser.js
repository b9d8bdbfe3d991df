/** Installs a browser for the tests where none is found: the system's package as root, and otherwise Playwright's own. */
const { spawnSync } = require('node:child_process');
const { dirname, join } = require('node:path');
const { findBrowser } = require('./find-browser');

function succeeds(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

if (!findBrowser() && process.getuid?.() === 0 && succeeds('apt-get', 'update', '-qq')) {
  succeeds('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium-headless-shell', 'fonts-liberation');
}
if (!findBrowser()) {
  succeeds(
    process.execPath,
    join(dirname(require.resolve('playwright-core/package.json')), 'cli.js'),
    'install',
    'chromium',
  );
}
if (!findBrowser()) {
  console.error(
    'The tests need a browser, and none could be installed. Install Chromium, Chrome or Edge, or set CHROME_PATH.',
  );
  process.exitCode = 1;
}
