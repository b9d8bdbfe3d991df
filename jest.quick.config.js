/** `npm run test:quick`: a part of every layer below the pane, without a build, a browser or LibreOffice. */
const all = require('./jest.config');

module.exports = {
  ...all,
  testMatch: [
    '{formula,model,report,rewrite,worker}/**/*',
    'lp/{conflict,ranging,factor/*,presolve/*}',
    'tasks/{solve,levers,optimize,sweep}',
    'workbook/{xlsx-*,excel/outlines}',
    'cli/faults',
  ].map((files) => `<rootDir>/test/${files}.test.ts`),
  testPathIgnorePatterns: [
    'libreoffice',
    'formula/(soundness|scale)',
    'model/(cases|cell-layout)',
    'rewrite/(answers|as-written)',
  ],
};
