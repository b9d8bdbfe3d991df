/** Ties and next best plans, against lists of all corners and of all whole plans that are made here by brute force. */
import fc from 'fast-check';
import { solve } from '../../src/index';
import { findings } from '../../src/report/index';
import { run } from '../../src/tasks/index';
import { grid, load, solverNames } from '../model/workbooks';

const dot = (a: number[], b: number[]) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const rounded = (values: readonly number[]) => values.map((value) => Number(value.toFixed(6)) + 0);
const meets = ({ matrix, relations, rhs }, x: number[]) =>
  matrix.every(
    (row, i) =>
      (relations[i] === '>=' || dot(row, x) <= rhs[i] + 1e-9) &&
      (relations[i] === '<=' || dot(row, x) >= rhs[i] - 1e-9),
  );

const small = (min: number, max: number, length: number) =>
  fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
const programs = fc.record({
  sense: fc.constantFrom('max' as const, 'min' as const),
  costs: small(-1, 3, 3),
  matrix: fc.array(small(-1, 2, 3), { minLength: 3, maxLength: 3 }),
  relations: fc.tuple(fc.constant('<='), fc.constantFrom('<=', '>='), fc.constantFrom('<=', '<=', '=')),
  rhs: small(0, 4, 3),
  upper: small(1, 4, 3),
});

const determinant = ([a, b, c]: number[][]) =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);

/** Every point in which three limits meet, by Cramer's rule. */
function allCorners(data): number[][] {
  const units = [0, 1, 2].map((j) => [0, 1, 2].map((k) => Number(j === k)));
  const planes = [
    ...data.matrix.map((row, i) => [...row, data.rhs[i]]),
    ...units.flatMap((unit, j) => [
      [...unit, 0],
      [...unit, data.upper[j]],
    ]),
  ];
  const found = new Map<string, number[]>();
  for (const [i, a] of planes.entries())
    for (const [k, b] of planes.slice(i + 1).entries())
      for (const c of planes.slice(i + k + 2)) {
        const x = [0, 1, 2].map(
          (j) => determinant([a, b, c].map((plane) => plane.with(j, plane[3]))) / determinant([a, b, c]),
        );
        if (x.every((value, j) => value >= -1e-9 && value <= data.upper[j] + 1e-9) && meets(data, x))
          found.set(rounded(x).join(), x);
      }
  return [...found.values()];
}

const allWhole = (data): number[][] =>
  data.upper
    .reduce(
      (plans, upper) => plans.flatMap((x) => Array.from({ length: upper + 1 }, (_, value) => [...x, value])),
      [[]],
    )
    .filter((x) => meets(data, x));

test.each([
  ['corners', false, allCorners],
  ['whole plans', true, allWhole],
])('the best %s of random programs are listed in order, and ties are known', async (_, integer, all) => {
  let ties = 0;
  await fc.assert(
    fc.asyncProperty(programs, fc.integer({ min: 2, max: 12 }), async (data, plans) => {
      const every = all(data);
      fc.pre(every.length > 0);
      const values = rounded(every.map((x) => dot(data.costs, x))).sort((a, b) =>
        data.sense === 'max' ? b - a : a - b,
      );
      const result = await solve({ ...data, integer }, { plans });
      expect(rounded(result.plans.map(({ objective }) => objective))).toEqual(values.slice(0, plans));
      const listed = result.plans.map((plan) => rounded(plan.values).join());
      expect(new Set(listed).size).toBe(listed.length);
      expect(every.map((x) => rounded(x).join())).toEqual(expect.arrayContaining(listed));
      expect(result.plans[0].values).toEqual(result.variables.map(({ value }) => value));
      expect([result.unique, (await solve({ ...data, integer })).unique]).toEqual(
        Array(2).fill(values[0] !== values[1]),
      );
      ties += Number(!result.unique);
    }),
    { seed: 15, numRuns: 150 },
  );
  expect(ties).toBeGreaterThan(20);
});

const TIED = {
  costs: [15, 10],
  matrix: [
    [6, 4],
    [1, 0],
  ],
  rhs: [120, 16],
  decisionNames: ['Stools', 'Benches'],
};

test('a tie is said in words, and plans are listed only on request', async () => {
  const result = await solve(TIED);
  expect([result.unique, result.plans]).toEqual([false, undefined]);
  expect(findings(result)[0].text).toBe('Other plans are equally good. One of them differs in Stools and Benches.');
});

test('a plan that the basis pins costs no further solve', async () => {
  expect(await solve({ ...TIED, costs: [16, 10] })).toMatchObject({ unique: true, lpSolves: 1 });
});

test('a near tie is none, at any scale', async () => {
  for (const scale of [1e-6, 1, 1e6])
    expect((await solve({ ...TIED, costs: [15.0001 * scale, 10 * scale] })).unique).toBe(true);
});

test('a tie along an endless edge is shown by a point on it', async () => {
  const { unique, plans } = await solve(
    { sense: 'min', costs: [1, 0], matrix: [[1, 0]], relations: '>=', rhs: [2] },
    { plans: 2 },
  );
  expect([unique, plans.map(({ objective }) => objective), plans[1].values[1] > 0]).toEqual([false, [2, 2], true]);
});

test('fractions may tie beside the same whole numbers', async () => {
  const mixed = { costs: [5, 1, 1], matrix: [[2, 1, 1]], rhs: [3], integer: [true, false, false] };
  expect(await solve(mixed)).toMatchObject({ objective: 6, unique: false });
  expect(await solve({ ...mixed, costs: [5, 1, 0.5] })).toMatchObject({ objective: 6, unique: true });
});

describe('in a workbook', () => {
  const solved = async (objective: string, names = {}, plans?: number) => {
    const cells = grid('A1', [
      ['X', 'Y'],
      [0, 0],
      [objective, '=A2+B2', '=A2'],
    ]);
    const limit = { solver_num: '1', solver_lhs1: 'B3', solver_rel1: '1', solver_rhs1: '4' };
    return run('solve', await load({ cells, names: { ...solverNames('A2:B2', 'A3'), ...limit, ...names } }), { plans });
  };
  const WHOLE = { solver_num: '2', solver_lhs2: 'A2:B2', solver_rel2: '4' };

  test.each([[{}], [WHOLE]])('a second objective settles a tie', async (marks) => {
    expect((await solved('=A2+B2', marks)).unique).toBe(false);
    expect((await solved('=A2+B2', { ...marks, lp_second: 'C3' })).unique).toBe(true);
    expect((await solved('=A2+B2', { ...marks, lp_second: 'B3' })).unique).toBe(false);
  });

  test('a quadratic objective may be flat along a line', async () => {
    expect((await solved('=-((A2+B2-3)^2)')).unique).toBe(false);
    const strict = await solved('=-((A2-1)^2)-(B2-1)^2', {}, 3);
    expect([strict.unique, strict.plans.length, strict.notes.map(({ code }) => code)]).toEqual([
      true,
      1,
      ['no-next-best'],
    ]);
  });

  test('formulas that are not linear have their next best whole plans', async () => {
    const { plans, unique } = await solved('=A2*B2+IF(A2>=3,0.5,0)', WHOLE, 4);
    expect([unique, plans.map(({ objective, values }) => rounded([objective, ...values]))]).toEqual([
      true,
      [
        [4, 2, 2],
        [3.5, 3, 1],
        [3, 1, 3],
        [2, expect.any(Number), expect.any(Number)],
      ],
    ]);
  });
});
