/**
 * `npm start` and `npm stop`. The command line of office-addin-debugging reports success even where it cannot
 * sideload, after it has installed a certificate and started a server, so the platform is checked first.
 */
const { join } = require('node:path');

const MANIFEST = join(__dirname, '..', 'manifest.xml');
const PLATFORMS_WITH_EXCEL = ['win32', 'darwin'];

async function sideload(command) {
  if (!PLATFORMS_WITH_EXCEL.includes(process.platform)) {
    if (command === 'stop') return console.log('Nothing to stop: this system cannot sideload into desktop Excel.');
    throw new Error(
      [
        `Cannot sideload here: that needs desktop Excel on Windows or macOS, and this is ${process.platform}.`,
        'For Excel on the web, run "npm run dev-server" and upload manifest.xml; docs/installation.md has the steps.',
        'Without Excel, "npm run demo" runs the same engine on a sample workbook.',
      ].join('\n'),
    );
  }
  const { startDebugging, stopDebugging } = require('office-addin-debugging');
  if (command === 'stop') return stopDebugging(MANIFEST);
  return startDebugging(MANIFEST, {
    appType: 'desktop',
    app: 'excel',
    devServerCommandLine: 'npm run dev-server',
    devServerPort: 3000,
  });
}

sideload(process.argv[2]).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
