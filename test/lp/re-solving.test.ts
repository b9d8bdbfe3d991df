import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createSolver, type LinearSolver, type Optimum } from '../../src/lp';
import { loadReference } from './highs';
import { fromDense, type Random, randomProgram, seeded, sharedCapacityPlan } from './programs';
import { expectVerdict } from './verdict';

const anyOf = (random: Random, values: Float64Array) => random.whole(0, values.length - 1);

const CHANGES: Record<string, (solver: LinearSolver, random: Random) => void> = {
  'entries that move a little': (solver, random) => {
    const { value } = solver.program.matrix;
    value.forEach(
      (entry, k) => random.chance(3 / value.length) && solver.setEntry(k, entry * random.between(0.9, 1.1)),
    );
  },
  'entries that vanish or change their magnitude': (solver, random) => {
    const { value } = solver.program.matrix;
    const draw = () => (random.chance(0.4) ? 0 : random.between(-1, 1) * 10 ** random.whole(-2, 3));
    value.forEach((_, k) => random.chance(2 / value.length) && solver.setEntry(k, draw()));
  },
  'all costs': (solver, random) => solver.program.cost.forEach((_, j) => solver.setCost(j, random.whole(-2, 2))),
  'bounds that come, go and cross': (solver, random) => {
    const lower = random.whole(-3, 3);
    const [from, to] = [
      random.chance(0.4) ? -Infinity : lower,
      random.chance(0.4) ? Infinity : lower + random.whole(-1, 6),
    ];
    const { cost, rowLower } = solver.program;
    if (rowLower.length > 0 && random.chance(0.5)) solver.setRowBounds(anyOf(random, rowLower), from, to);
    else solver.setColumnBounds(anyOf(random, cost), from, to);
  },
  'a basis that is singular or of the wrong size': (solver, random) => {
    const statuses = (length: number) => Uint8Array.from({ length }, () => random.whole(0, 3) * random.whole(0, 1));
    const { cost, rowLower } = solver.program;
    solver.setBasis({ columns: statuses(random.whole(0, cost.length + 2)), rows: statuses(rowLower.length) });
  },
};

test.each(Object.keys(CHANGES))('a warm solve equals a cold one after %s', (kind) => {
  for (let seed = 0; seed < 80; seed++) {
    const random = seeded(seed);
    const solver = createSolver(randomProgram(random, { size: 30, degenerate: seed % 2 === 0 }));
    for (let step = 0; step < 6; step++) {
      expectVerdict(solver.program, solver.solve(), { ...createSolver(solver.program).solve(), seed });
      CHANGES[kind](solver, random);
    }
  }
});

test('an entry that starts at zero can take any magnitude, and NaN does no lasting harm', () => {
  const solver = createSolver(fromDense({ sense: 'max', cost: [1], rows: [[-Infinity, [0], 1]], keepZeros: true }));
  expect(solver.solve().status).toBe('unbounded');
  for (const entry of [1e-13, 1e9, NaN, 4, Infinity, 1e-9]) {
    solver.setEntry(0, entry);
    if (!Number.isFinite(entry)) expect(solver.solve().status).toBe('numerical');
    else expect((solver.solve() as Optimum).objective * entry).toBeCloseTo(1, 12);
  }
});

describe('a basis', () => {
  const program = sharedCapacityPlan(seeded(1), { products: 10, periods: 12, machines: 4 });
  const first = createSolver(program);
  const optimum = first.solve();

  test('starts another solver at the optimum', () => {
    const second = createSolver(program);
    second.setBasis(first.getBasis());
    expectVerdict(program, second.solve(), optimum);
    expect(second.pivots).toBe(0);
  });

  test('of a program with fewer rows saves most pivots', () => {
    const { columns, rows } = first.getBasis();
    const second = createSolver(program);
    second.setBasis({ columns: columns.slice(0, -2), rows: rows.slice(0, -2) });
    expectVerdict(program, second.solve(), optimum);
    expect(second.pivots).toBeLessThan(first.pivots / 5);
  });
});

test('20,000 re-solves in a row neither drift nor grow in memory', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const memory = () => {
    collect();
    collect();
    return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  };
  const reference = await loadReference();
  const random = seeded(2);
  const program = sharedCapacityPlan(random, { products: 4, periods: 5, machines: 3 });
  const solver = createSolver(program);
  const wobble = () => random.between(0.5, 1.5);
  const resolve = (times: number) => {
    for (let step = 1; step <= times; step++) {
      const [k, j, i] = [program.matrix.value, program.cost, program.rowUpper].map((values) => anyOf(random, values));
      solver.setEntry(k, program.matrix.value[k] * wobble());
      solver.setCost(j, program.cost[j] - Math.abs(program.cost[j]) * random.next());
      solver.setRowBounds(i, program.rowLower[i], program.rowUpper[i] * wobble());
      const solution = solver.solve();
      if (solution.status !== 'optimal' || step % 1000 === 0)
        expectVerdict(solver.program, solution, reference(solver.program), 1e-10);
    }
  };
  resolve(2000);
  const before = memory();
  resolve(20_000);
  expect(solver.pivots).toBeGreaterThan(5000);
  // A leak of one small array a solve would be several times this.
  expect(memory() - before).toBeLessThan(1_000_000);
});
