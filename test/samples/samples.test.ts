import { readFileSync } from 'node:fs';
import { loadModel } from '../../src/model/index';
import { objectiveLabel } from '../../src/report/index';
import { SAMPLES, TEMPLATES } from '../../src/samples/index';
import { run } from '../../src/tasks/index';
import { newXlsx, openXlsx } from '../../src/workbook/xlsx/index';
import { casePath } from '../shared-material';
import { unzipParts } from '../workbook/build-xlsx';
import { brokenRules } from '../workbook/excel-rules';
import { FILED_SAMPLES, sampleFile, samplePath } from './sample-files';

const cases = JSON.parse(readFileSync(casePath('expected.json'), 'utf8'));

test.each(FILED_SAMPLES)('assets/$key.xlsx is what "npm run samples" writes', async ({ key, sheet }) => {
  const file = readFileSync(samplePath(key));
  expect(unzipParts(file)).toEqual(unzipParts(await sampleFile(sheet, file)));
  expect(brokenRules(file)).toEqual([]);
});

test.each([
  ['textile-mill', 'Profit', cases['textile.xlsx']],
  ['textile-budget', 'Profit', cases['textile-budget.xlsx']],
  ['coffee-blends', 'Cost', cases['coffee.xlsx']],
  ['heat-exchanger', 'Total area', cases['hs106.xlsx']],
  // 70 tons of scrap at 1,500 plus 60 for each 0.1% sorted out, and 30 tons of ingots; 0.6% of iron is the edge.
  ['alloy-jump', 'Cost', { start: 70 * 1860 + 30 * 2400, best: 70 * 1740 + 30 * 2400, stop: 'boundary' }],
])('%s has the figures of its source', async (key, label, { start, best, stop, tolerance = 1e-6 }) => {
  const result = run('optimize', await loadModel(openXlsx(readFileSync(samplePath(key)))));
  expect(Math.abs(result.startObjective! / start - 1)).toBeLessThan(tolerance);
  expect(Math.abs(result.objective! / best - 1)).toBeLessThan(tolerance);
  expect(result).toMatchObject({ notes: [], ...(stop && { stop }) });
  expect(objectiveLabel(result)).toBe(label);
});

// One saw, two benches and 100 m³ of kiln. test/tasks/goals/enumeration.test.ts holds it against every other choice.
test('what-to-buy asks its question from its own cells', async () => {
  const result = run('optimize', await loadModel(openXlsx(readFileSync(samplePath('what-to-buy')))));
  expect(result).toMatchObject({ goal: 'budget', budget: 50_000, optimality: 'global', notes: [] });
  expect(result.spend).toBe(14_000 + 2 * 8000 + 100 * 110 + 5000);
});

test.each(TEMPLATES)('the template $key is a model as it stands', async ({ sheet }) => {
  const result = run('solve', await loadModel(newXlsx([sheet])));
  expect(result).toMatchObject({
    status: 'optimal',
    objective: 0,
    variables: { length: 4 },
    constraints: { length: 4 },
  });
});

test('one sample uses every worksheet function', () => {
  const formulas = SAMPLES.find(({ key }) => key === 'functions')!.sheet.rows.flatMap((row) =>
    row.map((cell) => cell?.formula),
  );
  expect(
    formulas
      .join()
      .match(/(?<=THETA\.)\w+/g)!
      .sort(),
  ).toEqual(['DUALS', 'FRONTIER', 'MARGINALS', 'OPTIMIZE', 'PATH', 'PLAN', 'VALUE']);
});
