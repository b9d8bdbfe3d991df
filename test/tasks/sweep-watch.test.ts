/** The workshop has 1 Chairs + 2 Tables <= cutting and 3 Chairs + 2 Tables <= 60, so its plans can be written down. */
import { sweep } from '../../src/index';
import { run } from '../../src/tasks/index';
import { changed, expectFault, load, solverWorkshop, TABLE } from '../model/workbooks';

const CUTTING = [{ cell: 'F5', lower: 15, upper: 75 }];
const near = (values: (number | null)[]) => values.map((value) => (value === null ? null : expect.closeTo(value, 9)));

/** Chairs and tables at 15, 30, 45, 60 and 75 hours, with at least 5 tables. */
const PLANS = [
  [5, 5],
  [15, 7.5],
  [7.5, 18.75],
  [0, 30],
  [0, 30],
];

describe.each([
  ['table', TABLE],
  ['cell', solverWorkshop()],
])('a sweep in the %s layout', (_, book) => {
  const swept = async (watch: string[], cells = {}, names = {}, inputs = CUTTING) =>
    run('sweep', await load(changed(book, cells, names), { inputs, watch, anyStart: true }), { steps: 5 });

  test('records the plan, and a range cell by cell', async () => {
    for (const watch of ['plan', 'B3:C3']) {
      const { watched, points } = await swept([watch]);
      expect(watched).toEqual([
        { name: 'Chairs', cell: 'Model!B3' },
        { name: 'Tables', cell: 'Model!C3' },
      ]);
      expect(points.map((point) => point.watched)).toEqual(PLANS.map(near));
    }
  });

  test('records any formula on the plan and the inputs, and nothing where it has no number', async () => {
    const cells = { A20: 'Per chair', B20: '=D4/B3', B21: '=IF(C3>10,F5-D5,B3*C3)', B22: 'text', B23: 7 };
    const { watched, points } = await swept(['Figures', 'F5'], cells, { Figures: 'B20:B23' });
    expect(watched[0]).toEqual({ name: 'Per chair', cell: 'Model!B20' });
    expect(points.map((point) => point.watched)).toEqual(
      PLANS.map(([chairs, tables], at) => {
        const hours = 15 + 15 * at;
        const perChair = chairs ? (30 * chairs + 50 * tables) / chairs : null;
        return near([perChair, tables > 10 ? hours - chairs - 2 * tables : chairs * tables, null, 7, hours]);
      }),
    );
  });

  test('marks where other limits take over, and not where the plan only moves', async () => {
    const { points, switches } = await swept([]);
    expect(points.map(({ planChanges }) => planChanges)).toEqual([false, true, false, true, true]);
    const names = (items) => items.map(({ name }) => name).join();
    expect(
      switches.map(({ theta, stops, binds, releases }) => [theta[0], ...[stops, binds, releases].map(names)]),
    ).toEqual([
      [30, '', 'Sanding', 'Orders'],
      [60, 'Chairs', '', ''],
      [75, '', '', 'Cutting'],
    ]);
  });

  test('has nothing to record at a point without a plan', async () => {
    const { points } = await swept(['plan'], {}, {}, [{ cell: 'F5', lower: 0, upper: 60 }]);
    expect(points.slice(0, 2)).toMatchObject([
      { watched: [null, null] },
      { watched: near([5, 5]), planChanges: false },
    ]);
  });

  test('refuses to watch what is no cell, or holds no figure', async () => {
    await expectFault(book, 'bad-watch', undefined, { watch: ['Absent'] });
    await expect(load(book, { watch: ['A4'] })).rejects.toMatchObject({ code: 'bad-watch', cells: ['Model!A4'] });
  });
});

test('plain data is watched by the names of its decisions, and whole numbers that differ are a change', async () => {
  const data = {
    ...{ costs: [3, 1], matrix: [[2, 5]], rhs: ['room'], integer: true, decisionNames: ['Vans', 'Cars'] },
    inputs: [{ name: 'room', start: 2, lower: 2, upper: 5 }],
  };
  const { points } = await sweep(data, { steps: 4, watch: ['vans'] });
  expect(points.map(({ watched, planChanges }) => [...watched, planChanges])).toEqual([
    [1, false],
    [1, false],
    [2, true],
    [2, false],
  ]);
  await expect(sweep(data, { watch: ['Lorries'] })).rejects.toMatchObject({ code: 'bad-watch' });
});

test('a model with conditions on its decisions is solved as written at each point', async () => {
  const book = changed(solverWorkshop(), { D4: '=SUMPRODUCT(B3:C3,B4:C4)-IF(B3>0,100,0)' });
  const { points } = run('sweep', await load(book, { inputs: CUTTING, watch: ['B3'], anyStart: true }), { steps: 5 });
  // With chairs, less their fee, or with tables alone.
  expect(points.map(({ objective }) => objective)).toEqual(near([375, 750, 1125, 1500, 1500]));
});
