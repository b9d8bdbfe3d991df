import { modelFromData } from '../../src/model/index';
import { programAt } from '../../src/model/realization';
import { run } from '../../src/tasks/index';
import { loadReference } from '../lp/highs';
import { input, loadCase, near } from '../search/models';

test.each([21, 20])('a sweep of the cliff in %d steps shows the jump at 0', async (steps) => {
  const { points, jumps } = run('sweep', await loadCase('cliff'), { steps });
  expect(points.map(({ objective }) => objective)).toEqual(points.map(({ theta }) => near(theta[0] < 0 ? 0 : -1)));
  expect(points.filter(({ jump }) => jump)).toEqual([points.find(({ theta }) => theta[0] >= 0)]);
  expect(jumps).toMatchObject([{ kind: 'jump', theta: [0] }]);
});

test('a band between two points is marked', async () => {
  const { points, jumps } = run('sweep', await loadCase('hole'), { steps: 11 });
  expect(points.filter(({ jump }) => jump)).toMatchObject([{ theta: [0.7], status: 'optimal' }]);
  expect(jumps).toMatchObject([{ kind: 'infeasible', theta: [near(0.6037)] }]);
});

test('a map has the values of HiGHS, and its infeasible points', async () => {
  const reference = await loadReference();
  const inputs = [
    { cell: 'B4', lower: 100, upper: 5000 },
    { cell: 'B5', lower: 1000, upper: 5000 },
    { cell: 'B6', lower: 5111, upper: 5111 },
  ];
  const model = await loadCase('heat-exchanger', { inputs });
  const { points, status } = run('sweep', model, { steps: 7 });
  const expected = points.map(({ theta }) => reference(programAt(model, [...theta, 5111])));
  expect(points).toMatchObject(
    expected.map((one) => ({ status: one.status, objective: one.status === 'optimal' ? near(one.objective) : null })),
  );
  expect([status, points.length, points[0].status, points[1].theta[0]]).toEqual(['optimal', 49, 'infeasible', 100]);
});

test('points where a formula is undefined, and steps, are marked', () => {
  const model = modelFromData({
    costs: [1],
    matrix: [[1]],
    rhs: ['SQRT(a)+IF(a>2.5,1,0)'],
    inputs: [input('a', 1, -1, 4)],
  });
  const { points } = run('sweep', model, { steps: 6 });
  expect(points.map(({ status, jump }) => (jump ? 'jump' : status))).toEqual([
    'undefined',
    'optimal',
    'optimal',
    'optimal',
    'jump',
    'optimal',
  ]);
});

test('three inputs are refused with a remedy', async () => {
  const model = await loadCase('textile');
  expect(() => run('sweep', model)).toThrow(/one or two inputs.*--input/);
});

test('a cancelled sweep keeps the points that it has', async () => {
  let done = 0;
  const control = { onProgress: () => done++, cancelled: () => done >= 3 };
  const { status, points } = run('sweep', await loadCase('haverly'), { steps: 5 }, control);
  expect([status, points[0].status, points[4].status]).toEqual(['limit', 'optimal', 'limit']);
});
