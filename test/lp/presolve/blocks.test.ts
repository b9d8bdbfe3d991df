import { createSolver, type Optimum, type Program } from '../../../src/lp';
import { independentBlocks } from '../../../src/lp/presolve/blocks';
import { rowsOf, withRows } from '../../../src/lp/row-form';
import { loadReference, type ReferenceSolver } from '../highs';
import { fromDense, seeded, sharedCapacityPlan } from '../programs';
import { expectVerdict } from '../verdict';
import { times } from '../written-programs';

/** One maximum of all the parts, whose rows are shuffled together. */
function sideBySide(parts: readonly Program[]): Program {
  const { next } = seeded(1);
  const joined = (field: 'cost' | 'columnLower' | 'columnUpper') =>
    Float64Array.from(parts.flatMap((part) => [...part[field]]));
  let first = 0;
  const rows = parts.flatMap((part) => {
    const shift = first;
    first += part.cost.length;
    return rowsOf(part).map((row) => ({ ...row, columns: row.columns.map((j) => j + shift), order: next() }));
  });
  const columns = { cost: joined('cost'), columnLower: joined('columnLower'), columnUpper: joined('columnUpper') };
  return withRows(
    { sense: 'max', offset: 0, ...columns },
    rows.sort((a, b) => a.order - b.order),
  );
}

const plants = times(12, (seed) => sharedCapacityPlan(seeded(seed), { products: 6, periods: 12, machines: 3 }));

let reference: ReferenceSolver;
beforeAll(async () => void (reference = await loadReference()));

test('plants that share nothing are solved apart, to the sum of their optima', () => {
  const whole = sideBySide([...plants, fromDense({ sense: 'max', cost: [2], rows: [], upper: [5] })]);
  // Each has 108 rows, so three make a block.
  expect(independentBlocks(whole)?.map(({ rows }) => rows.length)).toEqual([324, 324, 324, 324]);
  const objective = plants.reduce((sum, plant) => sum + reference(plant).objective, 10);
  const solver = createSolver(whole);
  expectVerdict(whole, solver.solve(), { status: 'optimal', objective }, 1e-9);
  solver.setCost(whole.cost.length - 1, 3);
  expect((solver.solve() as Optimum).objective).toBeCloseTo(objective + 5, 6);
});

test.each([
  [
    'infeasible',
    fromDense({
      cost: [1, 1],
      rows: [
        [3, [1, 2], Infinity],
        [-Infinity, [2, 3], 4],
      ],
    }),
  ],
  ['unbounded', fromDense({ cost: [1, 1], rows: [[-1, [1, -2], 1]] })],
])('one %s part makes the whole so', (status, part) => {
  const whole = sideBySide([...plants, part]);
  expectVerdict(whole, createSolver(whole).solve(), { status });
});

test('a program of one piece stays whole', () => {
  expect(independentBlocks(sharedCapacityPlan(seeded(1), { products: 60, periods: 12, machines: 3 }))).toBeUndefined();
});
