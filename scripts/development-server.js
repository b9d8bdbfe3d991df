/** The settings of `npm run dev-server`. */
const { existsSync, readFileSync } = require('node:fs');
const { homedir } = require('node:os');
const { join } = require('node:path');

/**
 * On Windows and macOS, Microsoft's tool makes a certificate and has it trusted. On Linux it would do so through sudo,
 * and in a store that browsers do not read. There its certificate is used if it exists, and otherwise the server signs
 * one itself.
 */
async function certificate(address) {
  if (process.platform !== 'linux') return require('office-addin-dev-certs').getHttpsServerOptions();
  console.log(`Unless your browser trusts this server, open ${address}help.html once and accept its certificate.`);
  const files = ['localhost.crt', 'localhost.key'].map((name) => join(homedir(), '.office-addin-dev-certs', name));
  if (!files.every(existsSync)) return {};
  const [cert, key] = files.map((file) => readFileSync(file));
  return { cert, key };
}

async function developmentServer(address) {
  const { hostname, port } = new URL(address);
  return {
    host: hostname,
    port,
    server: { type: 'https', options: await certificate(address) },
    // Unless its own name is listed, the server refuses what other sites embed, such as the ribbon's icons.
    allowedHosts: [hostname],
    // Excel on the web fetches functions.json from its own origin.
    headers: { 'Access-Control-Allow-Origin': '*' },
    static: false,
    hot: false,
  };
}

module.exports = { developmentServer };
