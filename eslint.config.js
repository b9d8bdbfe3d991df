const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** What each folder of src may import, which keeps the data flowing one way. */
const MAY_IMPORT = {
  lp: [],
  formula: [],
  model: ['formula', 'lp'],
  search: ['model', 'lp'],
  report: ['search', 'model'],
  workbook: ['report', 'model'],
  worker: ['report', 'search', 'model'],
  taskpane: ['worker', 'workbook', 'report', 'search', 'model'],
  functions: ['worker', 'report', 'search', 'model'],
  cli: ['workbook', 'report', 'search', 'model'],
};
const PURE = ['lp', 'formula', 'model', 'search', 'report'];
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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layers,
);
