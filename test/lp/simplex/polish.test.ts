import { createSolver, type Optimum, type Program } from '../../../src/lp';
import { FAMILIES, ordinaryProgram, outcomeInDisguise } from '../families';
import { loadReference, type Reference } from '../highs';
import { type DenseProgram, fromDense } from '../programs';
import { times } from '../written-programs';

const I = Infinity;
const solve = (program: Program) => createSolver(program).solve();

describe('an ordinary program keeps its verdict', () => {
  let expected: Reference[];
  beforeAll(async () => {
    const reference = await loadReference();
    expected = times(250, (seed) => reference(ordinaryProgram(seed)));
  });

  test.each(Object.keys(FAMILIES))('with %s', (family) => {
    const outcomes = expected.map((verdict, seed) => [seed, outcomeInDisguise(family, seed, verdict, solve)]);
    expect(outcomes.filter(([, outcome]) => outcome !== 'right')).toEqual([]);
  });
});

test.each<[string, DenseProgram, number | string]>([
  ['a cost of 5e-10 on 1e9 units', { sense: 'max', cost: [1, 5e-10], rows: [], upper: [1, 1e9] }, 1.5],
  ['a cost of 1e-15 on 1e15 units', { sense: 'max', cost: [1, 1e-15], rows: [[-I, [0, 1], 1e15]], upper: [1, I] }, 2],
  [
    'a margin of 2⁻³¹ between two prices on 2³⁰ units',
    { sense: 'max', cost: [1 + 2 ** -31, -1], rows: [[-I, [1, -1], 0]], upper: [I, 2 ** 30] },
    0.5,
  ],
  [
    'a shortage of 5e-10 at a penalty of 1e9',
    { cost: [1, 1e9], rows: [[5e-10, [0, 1], I]], lower: [1, 0], upper: [2, I] },
    1.5,
  ],
  ['a gain of 5e-10 without a limit', { sense: 'max', cost: [1, 5e-10], rows: [], upper: [1, I] }, 'unbounded'],
  [
    'a gain that is the rounding of zero, without a limit',
    { sense: 'max', cost: [1, 0.1 + 0.2 - 0.3], rows: [], upper: [1, I] },
    1,
  ],
  [
    'a limit that misses zero by the rounding of large terms, beside a tiny gain',
    { sense: 'max', cost: [1, 1, 5e-10], rows: [[-I, [1, 0, 0], -1e-10]], upper: [I, 7, 1e9] },
    7.5,
  ],
  ['a limit of the same size where no number is larger', { cost: [1], rows: [[-I, [1], -1e-10]] }, 'infeasible'],
])('%s', (_, dense, expected) => {
  const solution = solve(fromDense(dense));
  if (typeof expected === 'string') expect(solution.status).toBe(expected);
  else expect(solution).toMatchObject({ status: 'optimal', objective: expect.closeTo(expected, 9) });
});

test.each([1e-7, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13])('an alloy that is %d too impure is not used at all', (excess) => {
  // The pure alloy meets the limit exactly, so the basis is nearly singular and the rounding of 0.6 shows in the plan.
  const rows: DenseProgram['rows'] = [
    [100, [1, 1], 100],
    [-I, [0.006, 0.006 + excess], 0.6],
  ];
  const { x, objective } = solve(fromDense({ cost: [2400, 1740], rows, upper: [I, 70] })) as Optimum;
  expect([objective, ...x]).toEqual([240_000, 100, 0].map((value) => expect.closeTo(value, 7)));
});

test('a tiny gain that comes in a re-solve is taken too', () => {
  const solver = createSolver(fromDense({ sense: 'max', cost: [1, -5e-10], rows: [], upper: [1, 1e9] }));
  expect((solver.solve() as Optimum).objective).toBe(1);
  solver.setCost(1, 5e-10);
  expect((solver.solve() as Optimum).objective).toBeCloseTo(1.5, 12);
});

test('equations that lose ten digits, those of a Hilbert matrix, are solved to all', () => {
  // 360360 is a multiple of 1 to 15, so the entries are whole and the plan of ones meets the rows exactly.
  const entries = times(8, (i) => times(8, (j) => 360360 / (i + j + 1)));
  const rows = entries.map((row): DenseProgram['rows'][0] => {
    const sum = row.reduce((a, b) => a + b);
    return [sum, row, sum];
  });
  const { x } = solve(fromDense({ cost: times(8, (j) => +(j === 5)), rows })) as Optimum;
  expect([...x]).toEqual(times(8, () => expect.closeTo(1, 13)));
});
