/**
 * An ESLint rule against import cycles, those of types included. The imports of other files are read with a pattern and
 * kept until the file changes, so the rule parses nothing and adds next to no time.
 */
const { existsSync, readFileSync, statSync } = require('node:fs');
const { dirname, relative, resolve } = require('node:path');

const RELATIVE_IMPORT = /^(?:(?:import|export)\b[^;'"]*?\bfrom|import) '(\.[^']*)'/gm;

const known = new Map();

const fileOf = (importer, specifier) =>
  ['.ts', '.tsx', '/index.ts'].map((end) => resolve(dirname(importer), specifier + end)).find(existsSync);

function importsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed) {
    const matches = [...readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)];
    known.set(file, { changed, imports: matches.flatMap(([, specifier]) => fileOf(file, specifier) ?? []) });
  }
  return known.get(file).imports;
}

/** The files by which `file` imports `target`, from the one to the other. */
function chain(file, target, seen) {
  if (file === target) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = chain(next, target, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

module.exports = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'This import closes a cycle: {{files}}.' } },
  create(context) {
    const seen = new Set();
    const visit = ({ source }) => {
      const file = source?.value.startsWith('.') && fileOf(context.filename, source.value);
      const cycle = file && chain(file, context.filename, seen);
      if (!cycle) return;
      const files = [context.filename, ...cycle].map((path) => relative(context.cwd, path)).join(' → ');
      context.report({ node: source, messageId: 'cycle', data: { files } });
    };
    return { ImportDeclaration: visit, ExportNamedDeclaration: visit, ExportAllDeclaration: visit };
  },
};
