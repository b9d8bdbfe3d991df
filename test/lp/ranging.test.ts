import { createSolver, type LinearSolver, type Optimum, type Program } from '../../src/lp';
import { type DenseProgram, fromDense, inOtherUnits, randomProgram, seeded } from './programs';

const I = Infinity;

function rangesOf(dense: DenseProgram) {
  const solver = createSolver(fromDense(dense));
  solver.solve();
  const entries = Object.entries(solver.ranging());
  return Object.fromEntries(
    entries.map(([name, values]) => [name, Array.from(values, (v: number) => +v.toPrecision(12))]),
  );
}

test('ranges worked out by hand, with a slack row from its value to infinity', () => {
  expect(
    rangesOf({
      sense: 'max',
      cost: [3, 5],
      rows: [
        [-I, [1, 0], 4],
        [-I, [0, 2], 12],
        [-I, [3, 2], 18],
        [1, [1, 1], I],
      ],
    }),
  ).toEqual({
    costLow: [0, 2],
    costHigh: [7.5, I],
    rowLow: [2, 6, 12, -I],
    rowHigh: [I, 18, 24, 8],
    boundLow: [2, 6],
    boundHigh: [2, 6],
    rowOneSided: [0, 0, 0, 0],
    boundOneSided: [0, 0],
  });
});

test('three rows through one vertex of the plane are all one-sided', () => {
  const ranges = rangesOf({
    sense: 'max',
    cost: [1, 2],
    rows: [
      [-I, [1, 0], 1],
      [-I, [0, 1], 1],
      [-I, [1, 1], 2],
    ],
  });
  expect(ranges.rowOneSided).toEqual([1, 1, 1]);
});

test('there are no ranges without an optimum for the present numbers', () => {
  const solver = createSolver(fromDense({ cost: [1], rows: [] }));
  expect(() => solver.ranging()).toThrow('optimal solve');
  solver.solve();
  solver.setCost(0, -1);
  expect(() => solver.ranging()).toThrow('optimal solve');
});

/** One number of a program, with its range and the slope of the optimal value within it. */
interface Claim {
  at: number;
  ends: number[];
  slope: number;
  move(solver: LinearSolver, to: number): void;
}

function claimsOf(program: Program): { optimum: Optimum; claims: Claim[] } {
  const solver = createSolver(program);
  const optimum = solver.solve() as Optimum;
  const ranges = solver.ranging();
  const basis = solver.getBasis();
  const claims = Array.from(program.cost, (at, j): Claim => ({
    at,
    ends: [ranges.costLow[j], ranges.costHigh[j]],
    slope: optimum.x[j],
    move: (other, to) => other.setCost(j, to),
  }));
  const addLimit = (lower: number, upper: number, value: number, claim: Pick<Claim, 'ends' | 'slope'>, set) => {
    const isUpper = upper - value <= value - lower;
    const at = isUpper ? upper : lower;
    const move = (other: LinearSolver, to: number) =>
      set(other, isUpper && lower < upper ? lower : to, isUpper || lower === upper ? to : upper);
    if (Number.isFinite(at)) claims.push({ ...claim, at, move });
  };
  program.rowLower.forEach((lower, i) => {
    const claim = { ends: [ranges.rowLow[i], ranges.rowHigh[i]], slope: optimum.rowDuals[i] };
    addLimit(lower, program.rowUpper[i], optimum.rowValues[i], claim, (other, ...limits) =>
      other.setRowBounds(i, ...limits),
    );
  });
  program.columnLower.forEach((lower, j) => {
    if (basis.columns[j] === 0) return;
    const claim = { ends: [ranges.boundLow[j], ranges.boundHigh[j]], slope: optimum.reducedCosts[j] };
    addLimit(lower, program.columnUpper[j], optimum.x[j], claim, (other, ...bounds) =>
      other.setColumnBounds(j, ...bounds),
    );
  });
  return { optimum, claims };
}

/** How far a fresh solve with the number moved is from the straight line; infinite without an optimum. */
function deviation(program: Program, optimum: Optimum, { at, slope, move }: Claim, to: number) {
  const solver = createSolver(program);
  move(solver, to);
  const solution = solver.solve();
  const predicted = optimum.objective + slope * (to - at);
  return solution.status === 'optimal' ? Math.abs(solution.objective - predicted) / (1 + Math.abs(predicted)) : I;
}

test('the optimal value is linear up to the ends of every range', () => {
  for (let seed = 0; seed < 120; seed++) {
    const random = seeded(seed);
    const program = inOtherUnits(randomProgram(random, { size: 10, degenerate: seed % 2 === 0 }), random, seed % 3);
    const { optimum, claims } = claimsOf(program);
    const broken = claims.filter((claim) =>
      claim.ends.some((end) => {
        const to = Number.isFinite(end) ? end : claim.at + Math.sign(end) * 1000;
        return deviation(program, optimum, claim, to) > 1e-7;
      }),
    );
    expect({ seed, broken }).toEqual({ seed, broken: [] });
  }
});

test('and, without degeneracy, no further', () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seeded(seed);
    const draw = () => Array.from({ length: 5 }, () => random.between(1, 9));
    const rows = draw().map((limit): DenseProgram['rows'][0] => [-I, draw(), 20 + limit]);
    const program = fromDense({ sense: 'max', cost: draw(), rows, upper: draw().map((bound) => bound / 4) });
    const { optimum, claims } = claimsOf(program);
    const tooNarrow = claims.filter((claim) =>
      claim.ends.some(
        (end, side) => Number.isFinite(end) && deviation(program, optimum, claim, end + (side ? 0.1 : -0.1)) < 1e-10,
      ),
    );
    expect({ seed, tooNarrow }).toEqual({ seed, tooNarrow: [] });
  }
});
