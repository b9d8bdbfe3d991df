/** Builds the command and the library into dist/package. `--no-types` skips the slow part. */
const { rmSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { parseArgs } = require('node:util');
const { buildSync } = require('esbuild');

const root = resolve(__dirname, '..');
const { values } = parseArgs({ options: { 'no-types': { type: 'boolean' } } });
const outdir = join(root, 'dist/package');

buildSync({
  absWorkingDir: root,
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
  outdir,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});

if (!values['no-types']) {
  const typescript = require('typescript');
  const { config } = typescript.readConfigFile(join(root, 'tsconfig.json'), typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, root);
  const outDir = join(outdir, 'types');
  rmSync(outDir, { recursive: true, force: true });
  const settings = { ...options, types: [], declaration: true, emitDeclarationOnly: true, noCheck: true, outDir };
  const { diagnostics } = typescript.createProgram([join(root, 'src/index.ts')], settings).emit();
  for (const { messageText } of diagnostics) console.error(typescript.flattenDiagnosticMessageText(messageText, '\n'));
  if (diagnostics.length > 0) process.exitCode = 1;
}
