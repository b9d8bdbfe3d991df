const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');
const noImportCycle = require('./scripts/no-import-cycle');

/** What each folder of src may import, which keeps the data flowing one way. */
const MAY_IMPORT = {
  lp: [],
  formula: [],
  model: ['formula', 'lp'],
  result: ['model', 'lp'],
  search: ['result', 'model', 'lp'],
  rewrite: ['model', 'lp'],
  joint: ['rewrite', 'search', 'result', 'model', 'lp'],
  tasks: ['joint', 'rewrite', 'search', 'result', 'model', 'lp'],
  report: ['result', 'model'],
  samples: ['report', 'model'],
  workbook: ['report', 'model'],
  worker: ['report', 'tasks', 'result', 'model'],
  taskpane: ['worker', 'workbook', 'samples', 'report', 'result', 'model'],
  functions: ['worker', 'report', 'result', 'model'],
  cli: ['workbook', 'report', 'tasks', 'result', 'model'],
};
const PURE = ['lp', 'formula', 'model', 'result', 'search', 'rewrite', 'joint', 'tasks', 'report', 'samples'];
const HOST_GLOBALS = ['Office', 'Excel', 'CustomFunctions', 'window', 'document', 'process', 'Buffer', 'fetch'];

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})(/|$)`,
      message: `src/${folder} may import only: ${allowed.join(', ') || 'nothing'}.`,
    },
  ];
  if (folder !== 'cli') patterns.push({ regex: '^node:', message: 'Only the command line may import from Node.' });
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(PURE.includes(folder) ? HOST_GLOBALS : [])],
    },
  };
});

module.exports = typescript.config(
  { ignores: ['dist', 'build', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { thetapath: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'thetapath/no-import-cycle': 'error',
    },
  },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layers,
);
