import { programAt } from '../../src/model/realization';
import { run } from '../../src/tasks/index';
import { loadReference } from '../lp/highs';
import { grid, load, solverNames } from '../model/workbooks';
import { loadCase, near } from '../search/models';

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

test('a product whose fixed charge the best plan does not pay is no lever', async () => {
  // Tables earn more an hour, but their 40 hours would not cover the charge of 900. Relaxed, they pay 4% of it.
  const cells = grid('A1', [
    [null, 'Chairs', 'Tables', 'Open'],
    ['Plan', 0, 0, 0],
    ['Profit', 30, 50, -900, '=SUMPRODUCT(B2:D2,B3:D3)'],
    ['Hours', 1, 1, 0, '=SUMPRODUCT(B2:D2,B4:D4)', 40],
    ['Link', null, null, null, '=C2-1000*D2', 0],
  ]);
  const model = await load(
    { cells, names: solverNames('B2:D2', 'E3', ['E4:E5', '<=', 'F4:F5'], ['D2', 'bin']) },
    { levers: true },
  );
  const marginals = (options: object) => {
    const { levers, objective } = run('levers', model, options);
    return [
      objective,
      ...['B3', 'C3', 'F4'].map((cell) => levers.find((lever) => lever.cell === `Model!${cell}`)!.marginal),
    ];
  };
  expect(marginals({})).toEqual([1200, 40, 0, 30]);
  expect(marginals({ relax: true })).toEqual([near(1964), 0, 40, near(49.1)]);
});
