import { Judge } from '../../src/joint/points/judge';
import { DEFAULT_OPTIONS } from '../../src/model/index';
import { findings } from '../../src/report/findings';
import { headline } from '../../src/report/headline';
import { verdicts } from '../../src/report/verdicts';
import { formulate } from '../../src/rewrite/formulation';
import { Evaluator } from '../../src/search/problem/evaluator';
import { Problem } from '../../src/search/problem/problem';
import { Run } from '../../src/search/problem/run';
import { run } from '../../src/tasks/index';
import { evolve } from '../../src/tasks/nonlinear/evolution';
import { describeWhole, heading } from '../../src/tasks/solve';
import { solveAt } from '../../src/tasks/solving/solve-at';
import type { WholeOutcome } from '../../src/tasks/solving/whole-numbers';
import { changed, grid, load, type Book } from '../model/workbooks';
import { book, draws, planOf, solved } from './books';

const marginalsOf = async (given: Book) => {
  const result = run('levers', await load(given, { levers: true }));
  return Object.fromEntries(result.levers.map(({ cell, marginal }) => [cell.slice(6), marginal]));
};
const about = (value: number) => expect.closeTo(value, -Math.log10(2e-5 * Math.abs(value)));

/** Sales are 90 √a + 60 √b with a + b ≤ 400, so the best is √(400 (90² + 60²)). */
const ADVERTS = book('max', 'A1:A2', { C1: 90, C2: 60, C3: 400, B1: '=A1+A2', Z1: '=C1*SQRT(A1)+C2*SQRT(A2)' }, [
  'B1',
  '<=',
  'C3',
]);
const NORM = Math.hypot(90, 60);

const WAVES = book('min', 'A1', { A1: 1, Z1: '=SIN(A1)*COS(3*A1)+SIN(A1*A1)/(1+A1)' });

/** 450 are needed. From 500 on each costs 7 and not 10, so it pays to buy 500. */
const BREAK = book('min', 'A1', { C1: 500, C2: 7, C3: 10, C4: 450, Z1: '=A1*IF(A1>=C1,C2,C3)' }, ['A1', '>=', 'C4']);

describe('a target value', () => {
  const target = (value: number, cell = '=(A1-12)*(2000-28*A1)-9000') =>
    changed(book('max', 'A1', { Z1: cell }), {}, { solver_typ: '3', solver_val: String(value) });

  test('is met', async () => {
    const result = await solved(target(5000));
    const [price] = planOf(result);
    expect((price - 12) * (2000 - 28 * price) - 9000).toBeCloseTo(5000, 5);
    expect([headline(result), verdicts(result)[0].title]).toEqual([
      expect.stringMatching(/reaches the target of 5,000/),
      'Target met',
    ]);
  });

  test("may be a loan's payment, through a power of 360", async () => {
    const [rate] = planOf(await solved(target(1100, '=PMT(A1/12,360,-200000)')));
    expect((200000 * (rate / 12)) / (1 - (1 + rate / 12) ** -360)).toBeCloseTo(1100, 5);
  });

  test.each([
    [90000, undefined, 7 * (2000 / 28 - 12) ** 2 - 9000],
    [-4, '=3*A1+2', 2],
    [17, '=10*INT(A1)', 20],
    [12, '=10*INT(A1)', 10],
  ])('of %d for %s is out of reach, and the nearest is given', async (value, cell, nearest) => {
    const result = await solved(target(value, cell));
    expect(result).toMatchObject({
      status: 'infeasible',
      objective: null,
      target: value,
      bestReachable: about(nearest),
    });
    expect(result.conflict!.map((limit) => limit.cell)).toContain('Model!Z1');
    expect(headline(result)).toMatch(/cannot reach .*: the nearest is/);
  });
});

describe('a conflict', () => {
  test("names the user's cells that are to blame, and no others", async () => {
    const cells = { B1: '=A1*A2', B2: '=A1+A2', B3: '=IF(A3>2,A3,0)', B4: '=A1-A3', Z1: '=A1+A3' };
    const result = await solved(
      book(
        'min',
        'A1:A3',
        cells,
        ['B3', '<=', '9'],
        ['B1', '>=', '30'],
        ['B4', '<=', '50'],
        ['B2', '<=', '10'],
        ['A3', '<=', '7'],
      ),
    );
    expect(result).toMatchObject({ status: 'infeasible', conflictMinimal: true });
    // With a negative A1 and A2 the product could be met, so one of their bounds is to blame too.
    expect(result.conflict!.map(({ cell }) => cell)).toEqual(['Model!B1', 'Model!B2', expect.stringMatching(/A[12]/)]);
  });

  test('is found among orders', async () => {
    const result = await solved(
      book(
        'min',
        'A1:A4',
        { B1: '=A1+A2', B2: '=A3', Z1: '=A4' },
        ['A1:A4', 'dif'],
        ['B2', '>=', '2'],
        ['B1', '<=', '2'],
      ),
    );
    expect(result.conflict!.map(({ cell }) => cell)).toEqual(['Model!B1']);
  });
});

describe('a smooth model', () => {
  test('has the shadow prices and levers that calculus gives', async () => {
    const { constraints, variables } = await solved(ADVERTS);
    expect(constraints).toMatchObject([{ binding: true, shadowPrice: about(NORM / 40), limitRange: null }]);
    expect(variables).toHaveLength(2);
    expect(await marginalsOf(ADVERTS)).toEqual({
      C1: about((20 * 90) / NORM),
      C2: about((20 * 60) / NORM),
      C3: about(NORM / 40),
    });
  });

  test('has levers where its objective is a product', async () => {
    const area = book('max', 'A1:A2', { C1: 3, C2: 40, B1: '=A1+2*A2', Z1: '=C1*A1*A2' }, ['B1', '<=', 'C2']);
    expect(await marginalsOf(area)).toEqual({ C1: about(200), C2: about(30) });
  });

  test('says so where it is not proved', async () => {
    const evaluator = new Evaluator(new Problem(await load(WAVES)), new Run(DEFAULT_OPTIONS, {}));
    const found = solveAt(evaluator, new Float64Array(0), { work: 1000 }) as WholeOutcome;
    expect(found).toMatchObject({ status: 'optimal', optimality: 'local' });
    const result = {
      kind: 'solve',
      ...heading(evaluator),
      ...describeWhole(evaluator, found),
      optimality: 'local',
    } as const;
    expect([verdicts(result)[0].title, findings(result)[0].text]).toEqual([
      'Best found',
      expect.stringMatching(/without a proof/),
    ]);
  });

  test("is never answered with less than a saved plan that is within Solver's precision", async () => {
    const steep = book('max', 'A1', { A1: 4e-7, B1: '=A1', Z1: '=1000*SQRT(A1)+5' }, ['B1', '<=', '0']);
    expect((await solved(steep)).objective).toBeCloseTo(1000 * Math.sqrt(4e-7) + 5, 9);
  });

  test('has inputs and sweeps', async () => {
    const model = await load(ADVERTS, { inputs: [{ cell: 'C3', lower: 100, upper: 900 }] });
    expect(run('optimize', model).objective).toEqual(about(30 * NORM));
    expect(run('sweep', model, { steps: 3 }).points.map(({ objective }) => objective)).toEqual(
      [100, 500, 900].map((budget) => about(Math.sqrt(budget) * NORM)),
    );
  });
});

describe('a model with a condition', () => {
  test('has no shadow prices, and levers with its branches kept', async () => {
    expect((await solved(BREAK)).constraints).toMatchObject([{ shadowPrice: null, slack: 50 }]);
    expect(await marginalsOf(BREAK)).toMatchObject({ C1: about(7), C2: about(500), C4: 0 });
  });

  test('has inputs and sweeps', async () => {
    const model = await load(BREAK, { inputs: [{ cell: 'C4', lower: 300, upper: 600 }] });
    expect(run('optimize', model)).toMatchObject({ objective: 3000, optimality: 'global' });
    expect(run('sweep', model, { steps: 4 }).points.map(({ objective }) => objective)).toEqual([
      3000, 3500, 3500, 4200,
    ]);
  });

  test('has a second objective', async () => {
    const cells = { B1: '=A1-A2', Z1: '=IF(A1+A2>=10,5,0)' };
    const result = await solved(
      changed(book('max', 'A1:A2', cells, ['A1:A2', '<=', '8']), {}, { lp_second: 'B1', lp_second_sense: '"max"' }),
    );
    expect(result).toMatchObject({ objective: 5, secondObjective: 6 });
  });

  test.each([
    ['IF(A1>100,500,0)-A1', (x: number) => x > 100 && x < 100.001],
    ['IF(A1>=100,500,0)-A1', (x: number) => x === 100],
    ['IF(A1<0.3,A1,0)', (x: number) => x < 0.3 && x > 0.2999],
    ['IF(3*A1<=1,A1,0)', (x: number) => 3 * x <= 1 && x > 0.33333],
  ])('at the edge of %s gets a number on the side that was meant', async (formula, isRight) => {
    expect(isRight(planOf(await solved(book('max', 'A1', { Z1: `=${formula}` }, ['A1', '<=', '1000'])))[0])).toBe(true);
  });

  test('that has no limit says which decision runs away', async () => {
    const result = await solved(book('max', 'A1:A2', { Z1: '=IF(A1>5,2*A1,0)-A1-A2' }));
    expect(result).toMatchObject({ status: 'unbounded', runaway: [{ cell: 'Model!A1', direction: 'up' }] });
  });
});

test('evolution finds the prices of a bundle, where bounds say little', async () => {
  const draw = draws(7);
  const worth = Array.from({ length: 25 }, () => [draw(5, 50), draw(5, 50)]);
  const cells = Object.fromEntries(
    worth.map(([a, b], at) => [`B${at + 1}`, `=IF(MAX(${a}-A1,${b}-A2)<0,0,IF(${a}-A1>=${b}-A2,A1,A2))`]),
  );
  const model = await load(book('max', 'A1:A2', { ...cells, Z1: '=SUM(B1:B25)' }, ['A1:A2', '<=', '60']));
  const judge = new Judge(formulate(model));
  const found = judge.judge(evolve(judge, new Run(DEFAULT_OPTIONS, {}), [], 2e5))!;
  const income = (p: number, q: number) =>
    worth.reduce((sum, [a, b]) => sum + (Math.max(a - p, b - q) < 0 ? 0 : a - p >= b - q ? p : q), 0);
  const best = Math.max(...Array.from({ length: 61 * 61 }, (_, at) => income(at % 61, Math.floor(at / 61))));
  expect(-found.value).toBeGreaterThan(0.999 * best);
});

test('an objective that runs off at a pole is unbounded', async () => {
  const pole = book('min', 'A1', { Z1: '=ROUND(A1/0.03,1)+SQRT(A1)-0.09/A1' }, ['A1', '<=', '0.1']);
  expect((await solved(pole)).status).toBe('unbounded');
});

test('a whole number passes a large threshold at the next unit', async () => {
  const cells = { A1: 0, B1: '=IF(A1>2000000000,1,0)', Z1: '=A1-2000000000' };
  const result = await solved(book('min', 'A1', cells, ['A1', '<=', '3000000000'], ['B1', '>=', '1'], ['A1', 'int']));
  expect(planOf(result)).toEqual([2000000001]);
});

test('a ratio is not met by 0 / 0', async () => {
  const result = await solved(book('max', 'A1:A2', { B1: '=A1/(A1+A2)', Z1: '=-A1-A2' }, ['B1', '>=', '0.5']));
  const [a, b] = planOf(result);
  expect(a / (a + b)).toBeGreaterThanOrEqual(0.5);
  expect(result.objective).toBeCloseTo(0, 3);
});

describe('an order', () => {
  const cells = {
    ...grid('D1', [[4], [9], [2], [6]]),
    Z1: '=4*INDEX(D1:D4,A1)+3*INDEX(D1:D4,A2)+2*INDEX(D1:D4,A3)+INDEX(D1:D4,A4)',
  };
  const JOBS = book('min', 'A1:A4', cells, ['A1:A4', 'dif']);

  test('has levers, and inputs that change it', async () => {
    expect(await marginalsOf(JOBS)).toEqual({ D1: 3, D2: 1, D3: 4, D4: 2 });
    const result = run('optimize', await load(JOBS, { inputs: [{ cell: 'D2', lower: 1, upper: 9 }] }));
    expect(result.notes).toEqual([]);
    expect([result.objective, ...planOf(result)]).toEqual([4 + 6 + 8 + 6, 2, 3, 1, 4]);
  });

  test('that is long finds the input that pays only with another order', async () => {
    const stops = 10;
    const legs = Object.fromEntries(
      Array.from({ length: stops - 1 }, (_, at) => [`B${at + 1}`, `=INDEX(AA1:AJ10,A${at + 1},A${at + 2})`]),
    );
    const table = Array.from({ length: stops }, (_, a) =>
      Array.from({ length: stops }, (_, b) => (b === a + 1 ? 10 : 50)),
    );
    const path = book('min', 'A1:A10', { ...grid('AA1', table), ...legs, Z1: '=SUM(B1:B9)' }, ['A1:A10', 'dif']);
    // A short leg from the last stop to the first takes the place of any other.
    expect(run('optimize', await load(path, { inputs: [{ cell: 'AA10', lower: 2, upper: 50 }] }))).toMatchObject({
      startObjective: 90,
      objective: 82,
    });
  });

  test('may stand beside other decisions', async () => {
    const mixed = changed(book('min', 'A1:A5', cells, ['A1:A4', 'dif'], ['B1', '>=', '6']), {
      B1: '=A1+A5',
      Z1: `${cells.Z1}+2*A5`,
    });
    expect((await solved(mixed)).objective).toBe(8 + 12 + 12 + 9 + 6);
  });
});

test('a pole behind a condition gets no proof', async () => {
  const result = await solved(book('max', 'A1', { A1: 0, Z1: '=IF(A1=0,0,1/A1)' }, ['A1', '<=', '1']));
  expect(result.optimality).not.toBe('global');
});
