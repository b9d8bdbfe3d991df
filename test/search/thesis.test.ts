/** The figures are those of Brunet (1989), chapters 5 to 7. */
import { run } from '../../src/tasks/index';
import { allNear, loadCase, names, near, optimizeCase } from './models';

const TABLE_5_6 = [
  [0, 0, 1022380.0],
  [341.640786, 341.640786, 1172990.927],
  [391.485505, 391.485505, 1187869.34],
  [398.757752, 398.757752, 1189929.191],
  [399.818758, 399.818758, 1190227.485],
  [399.973557, 400.67286, 1190432.182],
  [399.996142, 401.526962, 1190630.231],
  [399.999437, 402.381064, 1190827.322],
  [399.999918, 403.235166, 1191024.282],
  [399.999988, 404.089268, 1191221.232],
  [399.999998, 404.94337, 1191418.19],
  [400.0, 405.797472, 1191615.157],
  [400.0, 406.651574, 1191812.133],
];

test('the textile mill follows table 5.6', async () => {
  const { path, ...result } = await optimizeCase('textile', { method: 'thesis' });
  expect(path.slice(0, 13)).toMatchObject(
    TABLE_5_6.map(([first, others, value]) => ({
      theta: allNear([first, others, others], 3e-9),
      objective: near(value, 2e-9),
    })),
  );
  expect(result).toMatchObject({ stop: 'converged', stability: 'proved', optimality: 'global' });
});

test('coffee and the heat exchanger take the first steps of tables 6.5 and 7.2', async () => {
  const coffee = (await optimizeCase('coffee', { method: 'thesis' })).path[1];
  expect([coffee.theta[0], coffee.theta[1], coffee.theta[3]]).toEqual(allNear([-0.427051, 0.512461, -0.341641]));
  const exchanger = (await optimizeCase('heat-exchanger', { method: 'thesis' })).path[1];
  expect(exchanger.theta).toEqual(allNear([4755.70451, 5535.70451, 9286.70451], 1e-8));
});

describe.each(['thesis', 'thesis-sign'] as const)('%s', (method) => {
  test.each([
    ['textile', 1022380, 1231550.039],
    ['textile-four-inputs', 1022380, 1121799.578],
    ['coffee', 8502.5, 8099],
    ['heat-exchanger', 1377.13279, 341.25],
  ])('%s', async (name, start, end) => {
    expect(await optimizeCase(name, { method })).toMatchObject({
      startObjective: near(start, 1e-8),
      objective: near(end, 1e-8),
    });
  });

  test('never ends on a point without a plan, and claims no optimum where it is stuck', async () => {
    const result = await optimizeCase('hs106', { method });
    expect(result).toMatchObject({ status: 'optimal', optimality: 'unverified' });
    expect(result.objective).toBeLessThan(15000);
  });

  test('is told afterwards that it crossed a jump', async () => {
    const result = await optimizeCase('wedge', { method });
    expect(result).toMatchObject({ stability: 'unstable', obstacles: [{ kind: 'jump' }] });
    expect(result.path.filter(({ stability }) => stability === 'unstable')).toHaveLength(1);
  });
});

// Table 5.8.
test.each([
  [6, 8],
  [11, 6],
  [16, 5],
  [21, 4],
])('MGRITER %d takes %d points', async (goldenIterations, points) => {
  const { path } = await optimizeCase('textile', { method: 'thesis', goldenIterations });
  expect([path.length, path.at(-1)!.objective]).toEqual([points, near(1231550.039, 1e-8)]);
});

test('the start of the mill has the plan and the prices of tables 5.4 and 5.5', async () => {
  const { variables, constraints } = run('solve', await loadCase('textile'));
  expect(variables.map(({ value }) => value)).toEqual(allNear([0, 5000, 199600, 100000, 50000, 581000, 0]));
  const priced = constraints.filter(({ shadowPrice }) => Math.abs(shadowPrice!) > 1);
  expect(priced).toMatchObject([
    { name: 'Mercerizing (dyed)', shadowPrice: near(336), slack: 0, value: 830 },
    { name: 'Starching', shadowPrice: near(1440), slack: 0, value: 500 },
  ]);
  expect(names(constraints.filter(({ binding }) => binding))).toHaveLength(5);
});
