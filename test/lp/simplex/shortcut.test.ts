import { createSolver } from '../../../src/lp';
import { seeded, sharedCapacityPlan } from '../programs';
import { expectVerdict } from '../verdict';

const program = sharedCapacityPlan(seeded(3), { products: 60, periods: 30, machines: 10 });

test('a plan with shared capacity needs far fewer pivots than the simplex method alone, for the same optimum', () => {
  const alone = createSolver(program);
  // A pivot log rules the shortcut out.
  const expected = alone.solve({ onPivot: () => {} });
  const solver = createSolver(program);
  expectVerdict(program, solver.solve(), expected, 1e-9);
  expect(solver.pivots).toBeLessThan(0.7 * alone.pivots);
});

test('wherever it is stopped, it says so at once and can be taken up again', () => {
  let asks = 0;
  const expected = createSolver(program).solve({ shouldStop: () => ++asks < 0 });
  for (const allowed of [0.1, 0.4, 0.7, 0.95].map((share) => Math.floor(share * asks))) {
    const solver = createSolver(program);
    let asked = 0;
    expect(solver.solve({ shouldStop: () => ++asked > allowed })).toEqual({ status: 'limit' });
    expect(asked).toBe(allowed + 1);
    expectVerdict(program, solver.solve(), expected, 1e-9);
  }
});
