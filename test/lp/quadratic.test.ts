import { createQuadraticSolver, findNonConvexity, type Optimum, type Program, type Solution } from '../../src/lp';
import { matrixOf } from '../../src/lp/row-form';
import { flawsOf } from './checker';
import { loadReference, type ReferenceSolver } from './highs';
import { fromDense, randomProgram, seeded, withLimitsTimes } from './programs';
import { polynomialFit, QUADRATIC_FAMILIES, quadraticOutcome } from './quadratic-families';
import { mixedProgram, sumOf, times, Writer } from './written-programs';

function curve({ hessian }: Program, x: Float64Array) {
  const { start, row, value } = hessian!;
  return x.map((_, j) =>
    times(start[j + 1] - start[j], (k) => value[start[j] + k] * x[row[start[j] + k]]).reduce((a, b) => a + b, 0),
  );
}

const dot = (a: Float64Array, b: Float64Array) => a.reduce((sum, value, at) => sum + value * b[at], 0);

/** A point is optimal for a convex objective exactly if it is optimal for the tangent there. */
function quadraticFlaws(program: Program, solution: Solution, tolerance = 1e-9) {
  if (solution.status === 'optimal') {
    const bend = curve(program, solution.x);
    const cost = program.cost.map((value, j) => value + bend[j]);
    return flawsOf({ ...program, cost, offset: program.offset - dot(bend, solution.x) / 2 }, solution, tolerance);
  }
  const flaws = flawsOf(program, solution);
  if (solution.status !== 'unbounded') return flaws;
  const hessian = { ...program.hessian!, value: program.hessian!.value.map(Math.abs) };
  const size = curve({ ...program, hessian }, solution.ray.map(Math.abs));
  return curve(program, solution.ray).every((bend, j) => Math.abs(bend) <= 1e-8 * size[j]) ? flaws : ['the ray bends'];
}

const withHessian = (program: Program, dense: number[][]): Program => ({
  ...program,
  hessian: matrixOf(
    dense.map((values) => ({ columns: [...values.keys()], values })),
    dense.length,
  ),
});

const solveToOptimum = (program: Program, tolerance?: number) => {
  const solution = createQuadraticSolver(program).solve();
  expect([solution.status, ...quadraticFlaws(program, solution, tolerance)]).toEqual(['optimal']);
  return solution as Optimum;
};

describe('createQuadraticSolver', () => {
  let reference: ReferenceSolver;
  beforeAll(async () => void (reference = await loadReference()));

  test('maximizes 10x − x² + 8y − y² with x + y ≤ 5, where both slopes equal the shadow price', () => {
    const linear = fromDense({ sense: 'max', cost: [10, 8, 1], rows: [[-Infinity, [1, 1, 1], 5]] });
    const optimum = solveToOptimum(
      withHessian(linear, [
        [-2, 0, 0],
        [0, -2, 0],
        [0, 0, 0],
      ]),
    );
    const figures = [optimum.objective, ...optimum.x, ...optimum.rowDuals, ...optimum.reducedCosts];
    expect(figures).toEqual([33, 3, 2, 0, 4, 0, 0, -3].map((value) => expect.closeTo(value, 11)));
  });

  test('gives a limit that is stated twice one shadow price, not two large ones that cancel', () => {
    const linear = fromDense({
      cost: [0, 0],
      rows: [
        [4, [1, 1], Infinity],
        [-Infinity, [1, 1], 4],
      ],
    });
    const { rowDuals } = solveToOptimum(
      withHessian(linear, [
        [2, 0],
        [0, 2],
      ]),
    );
    expect([...rowDuals]).toEqual([expect.closeTo(4, 10), 0]);
  });

  test.each([
    [6, 0, 400, 1e-9],
    [20, 0, 150, 1e-9],
    [10, 3, 300, 1e-6],
    [60, 1, 25, 1e-7],
  ])('proves its verdict on programs of up to %d columns in units up to 1e%d', (size, spread, count, tolerance) => {
    const seen = new Set();
    for (let seed = 0; seed < count; seed++) {
      const program = mixedProgram(seed, { size, spread, quadratic: true, broken: 30 / size });
      const solution = createQuadraticSolver(program).solve();
      expect([seed, ...quadraticFlaws(program, solution, tolerance)]).toEqual([seed]);
      seen.add(solution.status);
    }
    expect(seen.size).toBeGreaterThan(1);
  });

  test.each([275, 303, 591, 693])('takes no rounding of zero for a ray where limits are large (seed %d)', (seed) => {
    solveToOptimum(withLimitsTimes(mixedProgram(seed, { size: 12, open: 70, broken: 0, quadratic: true }), 1e7), 1e-6);
  });

  test.each([1328, 8726])('meets its rows where curvatures differ by 1e12 (seed %d)', (seed) => {
    const random = seeded(seed);
    const size = [5, 15, 40][random.whole(0, 2)];
    const linear = randomProgram(random, { size, degenerate: random.chance(0.5), wild: random.chance(0.5) });
    const writer = new Writer();
    for (const column of times(linear.cost.length, () => writer.real(0))) {
      if (random.chance(0.6)) writer.square([[column, 10 ** random.between(-3, 3)]]);
    }
    solveToOptimum({ ...linear, hessian: writer.program(linear.sense).hessian }, 1e-7);
  });

  // HiGHS adds 1e-7 to the diagonal, so it is no judge of programs that may be unbounded.
  test('agrees with HiGHS where all columns are bounded', () => {
    let compared = 0;
    for (let seed = 0; seed < 150; seed++) {
      const program = mixedProgram(seed, { size: 8, open: 0, quadratic: true });
      const expected = reference(program, { qp_iteration_limit: 1000 });
      if (expected.status !== 'optimal') continue;
      expect([seed, solveToOptimum(program).objective]).toEqual([seed, expect.closeTo(expected.objective, 5)]);
      compared++;
    }
    expect(compared).toBeGreaterThan(100);
  });

  test('stays right through changes of every kind', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seeded(seed);
      const solver = createQuadraticSolver(mixedProgram(seed, { size: 12, quadratic: true }));
      for (let step = 0; step < 10; step++) {
        const { cost, matrix, hessian, rowLower, rowUpper, columnLower, columnUpper } = solver.program;
        const [column, row, entry] = [cost, rowLower, matrix.value].map(({ length }) => random.whole(0, length - 1));
        const [shift, factor] = [random.whole(-1, 1), 2 ** random.whole(-1, 1)];
        solver.setCost(column, random.whole(-9, 9));
        solver.setOffset(step);
        solver.setColumnBounds(column, columnLower[column] + shift, columnUpper[column] + shift);
        if (rowLower.length > 0) solver.setRowBounds(row, rowLower[row] + shift, rowUpper[row] + shift);
        if (matrix.value.length > 0) solver.setEntry(entry, matrix.value[entry] + shift);
        hessian!.value.forEach((value, at) => solver.setHessianEntry(at, factor * value));
        expect([seed, step, ...quadraticFlaws(solver.program, solver.solve())]).toEqual([seed, step]);
      }
    }
  });

  test('smooths a production plan of 3,000 columns, and stops when told', () => {
    const { whole } = seeded(1);
    const writer = new Writer();
    const weeks = times(1500, () => [writer.real(whole(1, 5), 0, 120), writer.real(1)]);
    weeks.slice(1).forEach(([made, left], week) => {
      const demand = whole(40, 125);
      writer.row(
        demand,
        sumOf([weeks[week][1], made, left], (at) => (at < 2 ? 1 : -1)),
        demand,
      );
      writer.square([
        [made, 1],
        [weeks[week][0], -1],
      ]);
    });
    solveToOptimum(writer.program());
    expect(createQuadraticSolver(writer.program()).solve({ shouldStop: () => true })).toEqual({ status: 'limit' });
  });

  describe('fitting a polynomial to a trend', () => {
    const { between } = seeded(1);
    const sales = times(20, (at) => 100 + 3 * at + 0.4 * at * at + between(-9, 9));
    const fit = (time: (at: number) => number, degree: number) =>
      createQuadraticSolver(polynomialFit(sales, time, degree)).solve();

    // Moving and stretching the time changes the coefficients, but not the error of the best fit.
    test.each([
      [2000, 1],
      [2000, 2],
      [45_000, 1],
      [100, 3],
      [1, 7],
    ])('from %d, of degree %d, is as good as in centred time', (first, degree) => {
      const [given, centred] = [fit((at) => first + at, degree), fit((at) => at / 10 - 1, degree)] as Optimum[];
      expect(given.objective / centred.objective).toBeCloseTo(1, 5);
    });

    test.each([
      [100, 6],
      [2000, 3],
      [1e9, 1],
      [45_000, 2],
    ])('from %d, of degree %d, is beyond double precision and says so', (first, degree) => {
      expect(fit((at) => first + at, degree)).toEqual({ status: 'numerical' });
    });

    test.each([
      [1, 9],
      [50, 5],
      [50, 7],
      [200, 4],
    ])('from %d, of degree %d, does not stop on the side of its valley', (first, degree) => {
      const [given, centred] = [fit((at) => first + at, degree), fit((at) => at / 10 - 1, degree) as Optimum];
      const error = given.status === 'optimal' ? given.objective / centred.objective - 1 : NaN;
      expect(given.status === 'numerical' || Math.abs(error) < 1e-4).toBe(true);
    });
  });

  test.each([
    ['singular, in wide units', 150],
    ['polynomial fits', 90],
    ['fits with error columns', 120],
    ['fits with repeated columns', 150],
  ])('of 150 programs that are %s, calls none optimal above its minimum and solves at least %d', (family, least) => {
    const outcomes = times(150, (seed) => quadraticOutcome(QUADRATIC_FAMILIES[family](seed)));
    expect(outcomes.indexOf('wrong')).toBe(-1);
    expect(outcomes.filter((outcome) => outcome === 'right').length).toBeGreaterThanOrEqual(least);
  });

  test('stays near zero where equally good plans go on for ever, so that rounding does not hide the objective', () => {
    for (let seed = 0; seed < 40; seed++) {
      const { between } = seeded(seed);
      const writer = new Writer();
      const [a, b, weight] = [between(1, 3), between(1, 3), 10 ** between(1, 4)];
      const [x, y] = [writer.real(0), writer.real(0)];
      writer.real(1, 3, 1e9);
      writer.atMost([[x, -1e-4]], 1e5);
      writer.square([
        [x, a * weight],
        [y, -b * weight],
      ]);
      expect(solveToOptimum(writer.program(), 1e-6).objective).toBeCloseTo(3, 6);
    }
  });

  test('gives no answer for an objective of the wrong curvature', () => {
    const program = withHessian(fromDense({ cost: [0], rows: [], upper: [1] }), [[-2]]);
    expect(createQuadraticSolver(program).solve()).toEqual({ status: 'numerical' });
  });
});

describe('findNonConvexity', () => {
  test('accepts sums of squares, however singular and badly scaled', () => {
    for (let seed = 0; seed < 200; seed++) {
      expect([seed, findNonConvexity(mixedProgram(seed, { size: 25, spread: 4, quadratic: true }))]).toEqual([
        seed,
        undefined,
      ]);
    }
  });

  test.each([
    [
      'min',
      [
        [0, 1],
        [1, 0],
      ],
    ],
    [
      'min',
      [
        [1e9, 1e-3],
        [1e-3, 0],
      ],
    ],
    [
      'min',
      [
        [1e8, 0],
        [0, -1e-8],
      ],
    ],
    [
      'min',
      [
        [1e-6, 1.00001],
        [1.00001, 1e6],
      ],
    ],
    [
      'min',
      [
        [1, 0.9, -0.9],
        [0.9, 1, 0.9],
        [-0.9, 0.9, 1],
      ],
    ],
    [
      'max',
      [
        [2, 0],
        [0, -2],
      ],
    ],
  ] as ['min' | 'max', number[][]][])(
    'finds a direction in which the %s of %j curves the wrong way',
    (sense, dense) => {
      const program = withHessian(fromDense({ sense, cost: dense.map(() => 0), rows: [] }), dense);
      const direction = findNonConvexity(program)!;
      expect(dot(direction, curve(program, direction)) * (sense === 'min' ? 1 : -1)).toBeLessThan(0);
    },
  );
});
