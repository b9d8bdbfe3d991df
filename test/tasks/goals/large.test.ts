import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel } from '../../../src/model/index';
import { programAt } from '../../../src/model/realization';
import { run } from '../../../src/tasks/index';
import { openXlsx } from '../../../src/workbook/xlsx/index';
import { near } from '../../cli/in-process';
import { loadReference } from '../../lp/highs';

const fixture = (name: string) => readFileSync(join(__dirname, '../../fixtures/cases', name));

test('an ample budget on a large model buys all the gain, and by HiGHS nothing that is not needed', async () => {
  const bytes = fixture('planning-medium.xlsx');
  const { best } = JSON.parse(String(fixture('expected.json')))['planning-medium.xlsx'];
  const { inputs } = await loadModel(openXlsx(bytes));
  const terms = inputs.map(({ cell, lower, upper }, at) => ({ cell, price: (1000 * (at + 1)) / (upper - lower) }));
  const model = await loadModel(openXlsx(bytes), { terms });
  const result = run('optimize', model, { budget: 1e6 });
  expect(result).toMatchObject({ objective: near(best), optimality: 'global' });

  const highs = await loadReference();
  const theta = result.inputs.map(({ value }) => value);
  const bought = [...theta.keys()].filter((at) => theta[at] !== inputs[at].start);
  expect(bought.length).toBeGreaterThan(0);
  for (const at of bought) {
    const less = theta.map((value, i) => (i === at ? value - 0.02 * (value - inputs[i].start) : value));
    expect(highs(programAt(model, less)).objective).toBeLessThan(result.objective * (1 - 1e-9));
  }
});
