import { programAt } from '../../src/model/realization';
import { run } from '../../src/search/index';
import { loadReference } from '../lp/highs';
import { loadCase, near } from './models';

test('the mill’s three largest matrix entries are those that the thesis chose', async () => {
  const { levers } = run('levers', await loadCase('textile', { levers: true }));
  const entries = levers.filter(({ cell }) => /^Model![B-H](1[5-9]|[23]\d)$/.test(cell));
  // Each is the shadow price times the hours that the product takes, over 100.
  expect(entries.slice(0, 3)).toMatchObject([
    { cell: 'Model!G27', perPercent: near((-1440 * 581000) / 2000 / 100) },
    { cell: 'Model!G22', perPercent: near((-336 * 581000) / 700 / 100) },
    { cell: 'Model!D27', perPercent: near((-1440 * 199600) / 1800 / 100) },
  ]);
  const sizes = levers.map(({ perPercent }) => Math.abs(perPercent));
  expect(sizes).toEqual([...sizes].sort((a, b) => b - a));
});

test.each(['textile-solver', 'coffee', 'heat-exchanger', 'planning-small'])(
  'the slopes of %s are those that HiGHS finds',
  async (name) => {
    const reference = await loadReference();
    const { levers } = run('levers', await loadCase(name, { levers: true }));
    const plain = levers.filter(({ oneSided, isFormula, value }) => !oneSided && !isFormula && value !== 0).slice(0, 6);
    expect(plain.length).toBeGreaterThan(2);
    for (const { cell, value, marginal } of plain) {
      const model = await loadCase(name, { inputs: [{ cell, lower: -Infinity, upper: Infinity }] });
      const step = 1e-7 * value;
      const [below, above] = [-step, step].map((shift) => reference(programAt(model, [value + shift])).objective);
      expect({ cell, marginal }).toEqual({ cell, marginal: near((above - below) / (2 * step), 1e-4) });
    }
  },
);
