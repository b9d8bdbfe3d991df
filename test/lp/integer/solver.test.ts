import { createQuadraticSolver, solveInteger, type IntegerPlan, type Program } from '../../../src/lp';
import { loadReference, type ReferenceSolver } from '../highs';
import { PLANNING_FAMILIES, planningProgram } from '../planning-programs';
import { fromDense, type DenseProgram } from '../programs';
import { mixedProgram, times } from '../written-programs';

let reference: ReferenceSolver;
beforeAll(async () => void (reference = await loadReference()));

const withWholes = (dense: DenseProgram, ...integer: number[]) => ({
  ...fromDense(dense),
  integer: Uint8Array.from(integer),
});

const near = (value: number, share = 1e-6) => expect.closeTo(value, -Math.log10(2 * share * (1 + Math.abs(value))));

/** What is wrong with a plan of a linear objective. A whole number's term gets no tolerance, however large its entry. */
function planFlaws(program: Program, { x, objective, rowValues }: IntegerPlan) {
  const { matrix, integer, cost } = program;
  const flaws: string[] = [];
  const sums = program.rowLower.map(() => 0);
  const room = sums.map(() => 1e-7);
  x.forEach((value, j) => {
    if (integer![j] && !Number.isInteger(value)) flaws.push(`column ${j} is ${value}`);
    const miss = Math.max(program.columnLower[j] - value, value - program.columnUpper[j]);
    if (miss > 1e-8 * (1 + Math.abs(value))) flaws.push(`column ${j} is outside its bounds`);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      sums[matrix.row[k]] += matrix.value[k] * value;
      room[matrix.row[k]] += Math.abs(matrix.value[k] * value) * (integer![j] ? 1e-14 : 1e-8);
    }
  });
  sums.forEach((sum, i) => {
    const miss = Math.max(program.rowLower[i] - sum, sum - program.rowUpper[i], Math.abs(sum - rowValues[i]));
    if (miss > room[i]) flaws.push(`row ${i} is missed by ${miss}`);
  });
  const value = cost.reduce((sum, price, j) => sum + price * x[j], program.offset);
  return Math.abs(value - objective) <= 1e-9 * (1 + Math.abs(value)) ? flaws : [...flaws, `the objective is ${value}`];
}

function expectAgreement(label: unknown, program: Program) {
  const { status, best, bound } = solveInteger(program);
  if (status === 'unbounded')
    return expect([label, reference({ ...program, integer: undefined }).status]).toEqual([label, status]);
  // HiGHS may never return where a whole number has no bound.
  const boxed = (bounds: Float64Array) =>
    bounds.map((bound, j) => (program.integer![j] ? Math.max(-500, Math.min(bound, 500)) : bound));
  const [columnLower, columnUpper] = [program.columnLower, program.columnUpper].map(boxed);
  const expected = reference({ ...program, columnLower, columnUpper }, { mip_feasibility_tolerance: 1e-9 });
  expect([label, status]).toEqual([label, expected.status]);
  if (status !== 'optimal') return;
  expect([label, best!.objective, bound, planFlaws(program, best!)]).toEqual([
    label,
    near(expected.objective),
    best!.objective,
    [],
  ]);
}

test.each([
  [6, 70, 0, 250],
  [12, 60, 0, 150],
  [12, 100, 0, 100],
  [12, 50, 2, 100],
  [25, 70, 0, 30],
])('agrees with HiGHS on up to %d columns, %d%% of them whole, in units up to 1e%d', (size, whole, spread, count) => {
  for (let seed = 0; seed < count; seed++) {
    expectAgreement(seed, mixedProgram(seed, { size, whole, spread, open: 8, broken: 30 / size }));
  }
});

test.each(PLANNING_FAMILIES.filter((family) => family !== 'fixedCharge'))('agrees with HiGHS on %s', (family) => {
  expectAgreement(family, planningProgram(family, 4, 1));
});

test('a big M of 1e9 gives what HiGHS finds with the least M that does', () => {
  for (const seed of [1, 2, 3]) {
    const program = planningProgram('fixedCharge', 4, seed);
    const value = program.matrix.value.map((entry) => Math.max(entry, -70));
    const { best } = solveInteger(program);
    expect(best!.objective).toEqual(near(reference({ ...program, matrix: { ...program.matrix, value } }).objective));
    expect(planFlaws(program, best!)).toEqual([]);
  }
});

// Two free quantities hide from presolve how much of M is needed.
test.each([1e7, 1e9, 1e12])('nothing leaks through a switch that is off, with M = %d', (big) => {
  const rows: DenseProgram['rows'] = [
    [-Infinity, [1, 0, 0, -big], 0],
    [0.5, [1, -1, 1, 0], 0.5],
  ];
  const cheap = solveInteger(
    withWholes({ cost: [1, 0, 1000, 100], rows, upper: [Infinity, Infinity, Infinity, 1] }, 0, 0, 0, 1),
  );
  const dear = solveInteger(
    withWholes({ cost: [1, 0, 1000, 900], rows, upper: [Infinity, Infinity, Infinity, 1] }, 0, 0, 0, 1),
  );
  expect([cheap.status, ...cheap.best!.x]).toEqual(['optimal', 0.5, 0, 0, 1]);
  expect([dear.status, ...dear.best!.x]).toEqual(['optimal', 0, 0, 0.5, 0]);
});

test('1e30 is no limit, and swallows no digits', () => {
  const program = withWholes(
    { sense: 'max', cost: [1, 3], rows: [[-1e30, [1, 1], 7.5]], lower: [-1e30, 0], upper: [1e30, 5] },
    0,
    1,
  );
  expect([...solveInteger(program).best!.x]).toEqual([2.5, 5]);
});

test('leaves no gap, even of 1 in a hundred million', () => {
  const program = withWholes({ sense: 'max', cost: [5e7, 5e7, 1e8 + 1], rows: [[-Infinity, [2, 2, 5], 5]] }, 1, 1, 1);
  expect(solveInteger(program).best!.objective).toBe(1e8 + 1);
});

test('a quadratic objective agrees with trying every choice of the whole numbers', () => {
  let solved = 0;
  for (let seed = 0; seed < 80; seed++) {
    const program = mixedProgram(seed, { size: 6, whole: 60, open: 0, quadratic: true });
    const solver = createQuadraticSolver(program);
    const valuesFrom = (column: number): number[] => {
      if (column === program.cost.length) {
        const solution = solver.solve();
        return solution.status === 'optimal' ? [solution.objective] : [];
      }
      if (!program.integer![column]) return valuesFrom(column + 1);
      const lower = program.columnLower[column];
      return times(program.columnUpper[column] - lower + 1, (step) => {
        solver.setColumnBounds(column, lower + step, lower + step);
        return valuesFrom(column + 1);
      }).flat();
    };
    const values = valuesFrom(0);
    const { status, best } = solveInteger(program);
    const expected =
      values.length > 0 ? ['optimal', near(Math[program.sense](...values), 1e-8)] : ['infeasible', undefined];
    expect([seed, status, best?.objective]).toEqual([seed, ...expected]);
    if (best) solved++;
  }
  expect(solved).toBeGreaterThan(60);
});

test('equations that no whole numbers meet are found out, though nothing bounds the search', () => {
  // x is even, and leaves this remainder on division by 4.
  const solveFor = (remainder: number) => {
    let asked = 0;
    const rows: DenseProgram['rows'] = [
      [0, [1, -2, 0], 0],
      [remainder, [1, 0, -4], remainder],
    ];
    return solveInteger(withWholes({ cost: [1, 1, 1], rows }, 1, 1, 1), { shouldStop: () => ++asked > 2000 });
  };
  expect(solveFor(3).status).toBe('infeasible');
  expect([...solveFor(2).best!.x]).toEqual([2, 1, 0]);
});

test('tells an unbounded program from one whose whole numbers cannot be met', () => {
  const free = { sense: 'max' as const, cost: [1, 1] };
  expect(solveInteger(withWholes({ ...free, rows: [[1, [2, -2], 1]] }, 1, 1)).status).toBe('infeasible');
  expect(solveInteger(withWholes({ ...free, rows: [], lower: [0.2, 0], upper: [0.8, Infinity] }, 1, 0)).status).toBe(
    'infeasible',
  );
  const { status, ray } = solveInteger(withWholes({ ...free, rows: [[1, [2, -3], 1]] }, 1, 1));
  expect([status, ray![0] > 0, ray![0] / ray![1]]).toEqual(['unbounded', true, near(1.5)]);
});

test.each(['capitalBudget', 'assignment'] as const)(
  'stopped at any time, %s has a true plan and a true bound',
  (family) => {
    const program = planningProgram(family, 6, 1);
    const sign = program.sense === 'max' ? -1 : 1;
    const optimum = sign * reference(program).objective;
    let stoppedWithPlan = 0;
    for (let patience = 0, status = 'limit'; status === 'limit'; patience = 2 * patience + 1) {
      let asked = 0;
      const improvements: number[] = [];
      const result = solveInteger(program, {
        shouldStop: () => ++asked > patience,
        onImprovement: (plan, bound) =>
          improvements.push(plan.objective) && expect(sign * bound).toBeLessThan(optimum + 1e-6),
      });
      ({ status } = result);
      expect(['limit', 'optimal']).toContain(status);
      expect(sign * result.bound).toBeLessThan(optimum + 1e-6);
      expect(improvements.at(-1)).toBe(result.best?.objective);
      if (result.best) expect(planFlaws(program, result.best)).toEqual([]);
      if (status === 'optimal') expect(sign * result.bound).toEqual(near(optimum));
      else if (result.best) stoppedWithPlan++;
    }
    expect(stoppedWithPlan).toBeGreaterThan(0);
  },
);
