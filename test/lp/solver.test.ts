import { readdirSync, readFileSync } from 'node:fs';
import { createSolver, type Optimum, type Pivot, type Program } from '../../src/lp';
import { describeShared, sharedPath } from '../shared-material';
import { flawsOf } from './checker';
import { loadReference, type ReferenceSolver } from './highs';
import { netlibCases, readNetlib } from './netlib';
import {
  type DenseProgram,
  fromDense,
  inOtherUnits,
  randomProgram,
  seeded,
  type Shape,
  withLimitsTimes,
} from './programs';
import { expectVerdict } from './verdict';

const I = Infinity;

/** Its optimum is 36 at (2, 6), where the second and third rows bind with the prices 1.5 and 1. */
const WORKSHOP: DenseProgram = {
  sense: 'max',
  cost: [3, 5],
  rows: [
    [-I, [1, 0], 4],
    [-I, [0, 2], 12],
    [-I, [3, 2], 18],
  ],
};

const solve = (program: Program) => createSolver(program).solve();

describe('small programs', () => {
  test('a maximum comes with its plan, row values and prices in its own sense', () => {
    expect(solve(fromDense({ ...WORKSHOP, offset: 10 }))).toEqual({
      status: 'optimal',
      objective: 46,
      x: Float64Array.of(2, 6),
      rowValues: Float64Array.of(2, 12, 18),
      rowDuals: Float64Array.of(0, 1.5, 1),
      reducedCosts: Float64Array.of(0, 0),
    });
  });

  test.each<[string, DenseProgram, number | string]>([
    ['nothing at all', { cost: [], rows: [], offset: 3 }, 3],
    ['no rows', { cost: [1, -1], rows: [], upper: [5, 7] }, -7],
    ['no rows and no bound', { cost: [-1], rows: [] }, 'unbounded'],
    ['no columns', { cost: [], rows: [[-1, [], 1]] }, 0],
    ['an empty row that misses zero', { cost: [1], rows: [[1e-8, [0], I]] }, 'infeasible'],
    ['an empty row that misses zero by rounding', { cost: [1], rows: [[1e-15, [0], I]] }, 0],
    ['a row of stored zeros', { cost: [1], rows: [[1, [0], I]], keepZeros: true }, 'infeasible'],
    ['crossed bounds', { cost: [1], rows: [], lower: [2], upper: [1] }, 'infeasible'],
    ['crossed limits', { cost: [1], rows: [[2, [1], 1]] }, 'infeasible'],
    ['bounds crossed by rounding', { cost: [1], rows: [], lower: [0.1 + 0.2], upper: [0.3] }, 0.3],
    ['infeasible, with an improving ray', { cost: [-1, 0], rows: [[-I, [0, 1], -1]] }, 'infeasible'],
    [
      'a margin of 1e-8',
      {
        cost: [1, 1],
        rows: [
          [-I, [1, 1], 1],
          [1 + 1e-8, [1, 1], I],
        ],
      },
      'infeasible',
    ],
    ['costs that are all tiny', { sense: 'max', cost: [1e-13], rows: [[-I, [1], 1e13]] }, 1],
    ['a tiny entry that matters', { sense: 'max', cost: [1, 0], rows: [[-I, [1e-12, 1], 1e-3]] }, 1e9],
    ['a penalty beside small costs', { cost: [1e12, 0.02, 0.01], rows: [[1e4, [1, 1, 1], I]] }, 100],
    ['a huge bound that does not bind', { cost: [-1, -1], rows: [[-I, [3, 7], 0.1]], upper: [1e15, 1e15] }, -0.1 / 3],
    [
      'supply that meets demand up to rounding',
      { cost: [1, 1], rows: [[3e10 + 0.3, [1, 1], I]], upper: [1e10 + 0.1, 2e10 + 0.2] },
      3e10 + 0.3,
    ],
  ])('%s', (_, dense, expected) => {
    const program = fromDense(dense);
    const verdict = typeof expected === 'number' ? { status: 'optimal', objective: expected } : { status: expected };
    expectVerdict(program, solve(program), verdict, 1e-9);
  });

  test('1E+30 is no limit, as in Solver', () => {
    expect(solve(fromDense({ cost: [-1], rows: [[-1e30, [1], 1e30]], upper: [1e30] })).status).toBe('unbounded');
  });

  test.each(['cost', 'rowLower', 'rowUpper', 'columnLower', 'columnUpper', 'matrix', 'offset'] as const)(
    'NaN in %s yields no verdict',
    (part) => {
      const program = fromDense({ ...WORKSHOP, offset: part === 'offset' ? NaN : 0 });
      if (part !== 'offset') (part === 'matrix' ? program.matrix.value : program[part])[0] = NaN;
      expect(solve(program)).toEqual({ status: 'numerical' });
    },
  );

  test('an objective that overflows yields no verdict', () => {
    expect(solve(fromDense({ cost: [-1e300], rows: [], upper: [1e15] }))).toEqual({ status: 'numerical' });
  });

  test('neither the given program nor an earlier result is touched', () => {
    const program = fromDense(WORKSHOP);
    const solver = createSolver(program);
    const first = solver.solve() as Optimum;
    solver.setCost(0, 30);
    solver.setEntry(0, 2);
    solver.setRowBounds(2, -I, 7);
    solver.solve();
    expect(program).toEqual(fromDense(WORKSHOP));
    expect([...first.x]).toEqual([2, 6]);
  });
});

describe('control of a solve', () => {
  const program = randomProgram(seeded(4), { size: 90 });
  const expected = solve(program) as Optimum;

  test('the pivot log counts up, and replaying it gives the final basis and objective', () => {
    const log: Pivot[] = [];
    const solver = createSolver(program);
    solver.solve({ onPivot: (pivot) => log.push(pivot) });
    expect(log.map(({ iteration }) => iteration)).toEqual(Array.from({ length: solver.pivots }, (_, k) => k + 1));
    const basic = [...Array.from(program.cost, () => false), ...Array.from(program.rowLower, () => true)];
    for (const { entering, leaving } of log) [basic[entering], basic[leaving]] = [true, false];
    const { columns, rows } = solver.getBasis();
    expect(basic).toEqual([...columns, ...rows].map((status) => status === 0));
    expect(log[0].infeasibility).toBeGreaterThan(0);
    expect(log.at(-1)).toMatchObject({ objective: expect.closeTo(expected.objective, 3), infeasibility: 0 });
  });

  test('a solve that was stopped can be taken up again', () => {
    const solver = createSolver(program);
    expect(solver.solve({ shouldStop: () => true })).toEqual({ status: 'limit' });
    const before = solver.pivots;
    expect(solver.solve({ pivotLimit: 3 }).status).toBe('limit');
    expect(solver.pivots).toBe(before + 3);
    expectVerdict(program, solver.solve(), expected);
  });

  test('a cutoff ends a solve only with a bound between it and the optimum', () => {
    let cutOff = 0;
    for (let seed = 0; seed < 300; seed++) {
      const random = seeded(seed);
      const solver = createSolver(randomProgram(random, { size: 25, degenerate: seed % 2 === 0 }));
      const { x, objective } = solver.solve() as Optimum;
      x.forEach((value, j) => random.chance(0.15) && solver.setColumnBounds(j, value + 0.3, value + 1));
      const truth = solve(solver.program);
      if (truth.status !== 'optimal') continue;
      const worse = solver.program.sense === 'min' ? 1 : -1;
      const cutoff = objective + (truth.objective - objective) * random.between(0, 2);
      const solution = solver.solve({ cutoff });
      if (solution.status !== 'limit') expectVerdict(solver.program, solution, truth);
      else {
        cutOff++;
        expect(worse * (solution.bound! - cutoff)).toBeGreaterThanOrEqual(-1e-9);
        expect(worse * (truth.objective - solution.bound!)).toBeGreaterThanOrEqual(-1e-9);
      }
    }
    expect(cutOff).toBeGreaterThan(10);
  });

  test('row weights single out one basic column', () => {
    const solver = createSolver(fromDense(WORKSHOP));
    solver.solve();
    // x₁ = (third row − second row) / 3
    expect([...solver.rowWeights(0)!]).toEqual([0, expect.closeTo(-1 / 3, 12), expect.closeTo(1 / 3, 12)]);
  });
});

describe('seeded random programs agree with HiGHS', () => {
  let reference: ReferenceSolver;
  beforeAll(async () => {
    reference = await loadReference();
  });

  test.each<[string, Shape, number]>([
    ['tiny', { size: 5, wild: true }, 300],
    ['tiny and degenerate', { size: 6, degenerate: true, wild: true }, 300],
    ['degenerate', { size: 40, degenerate: true }, 100],
    ['of any status', { size: 40, wild: true }, 100],
    ['large enough for presolve', { size: 150, degenerate: true, wild: true }, 40],
  ])('%s, also when badly scaled', (_, shape, count) => {
    for (let seed = 0; seed < count; seed++) {
      const random = seeded(seed);
      const program = randomProgram(random, shape);
      const expected = { ...reference(program), seed };
      expectVerdict(program, solve(program), expected, 1e-9);
      const rescaled = inOtherUnits(program, random, 5);
      expectVerdict(rescaled, solve(rescaled), expected);
    }
  });

  test('with all limits a hundred million times smaller, the verdict stays and the objective follows', () => {
    for (let seed = 0; seed < 200; seed++) {
      const program = randomProgram(seeded(seed), { size: 15, degenerate: seed % 2 === 0, wild: true });
      const expected = reference(program);
      const small = solve(withLimitsTimes(program, 1e-8));
      expect([seed, small.status]).toEqual([seed, expected.status]);
      if (small.status === 'optimal')
        expect([seed, small.objective * 1e8]).toEqual([seed, expect.closeTo(expected.objective, 5)]);
    }
  });
});

describeShared('netlib', 'the quick Netlib programs', () => {
  const quick = netlibCases().filter(({ rows, nonzeros }) => rows <= 1000 && nonzeros <= 15_000);
  test.each(quick)('$name', (facts) => {
    const program = readNetlib(facts.name);
    expectVerdict(program, solve(program), facts);
  });
});

describeShared('reported-lps', 'programs on which other solvers failed', () => {
  test.each(readdirSync(sharedPath('reported-lps')))('%s', (file) => {
    const { sense, c, rows, lower, upper, expected } = JSON.parse(
      readFileSync(sharedPath('reported-lps', file), 'utf8'),
    );
    const program = fromDense({
      sense,
      cost: c,
      rows: rows.map(({ a, rel, b }) => [rel === '<=' ? -I : b, a, rel === '>=' ? I : b]),
      lower: lower.map((bound) => bound ?? -I),
      upper: upper.map((bound) => bound ?? I),
    });
    expectVerdict(program, solve(program), expected);
  });
});

describe('the checker of these tests', () => {
  const program = fromDense(WORKSHOP);
  const optimum = solve(program) as Optimum;
  test.each([
    { ...optimum, objective: 37 },
    { ...optimum, x: Float64Array.of(2, 7) },
    { ...optimum, rowDuals: Float64Array.of(0, 1, 1) },
    { status: 'infeasible' as const, ray: Float64Array.of(0, 0, -1) },
    { status: 'unbounded' as const, ray: Float64Array.of(1, 0) },
  ])('refuses false claim %#', (claim) => expect(flawsOf(program, claim)).not.toEqual([]));
});
