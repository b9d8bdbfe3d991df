import { createSolver, type Optimum, type Program } from '../../../src/lp';
import { presolve } from '../../../src/lp/presolve/presolve';
import { describeShared } from '../../shared-material';
import { readNetlib } from '../netlib';
import { randomProgram, seeded } from '../programs';

/** The pivots that the whole program still needs from the restored basis. The solver would hide a fault by making them. */
function pivotsAfterPresolve(program: Program) {
  const presolved = presolve(program);
  if (!presolved) return undefined;
  const smaller = createSolver(presolved.program);
  const { reducedCosts, rowDuals } = smaller.solve() as Optimum;
  const whole = createSolver(program);
  whole.setBasis(presolved.restore(smaller.getBasis(), Float64Array.of(...reducedCosts, ...rowDuals)));
  expect(whole.solve().status).toBe('optimal');
  return whole.pivots;
}

test('the restored basis of a random program is optimal', () => {
  let presolved = 0;
  for (let seed = 0; seed < 400; seed++) {
    const program = randomProgram(seeded(seed), { size: 25, degenerate: seed % 2 === 0 });
    const cost = program.sense === 'min' ? program.cost : program.cost.map((value) => -value);
    const pivots = pivotsAfterPresolve({ ...program, sense: 'min', cost });
    if (pivots === undefined) continue;
    presolved++;
    expect({ seed, pivots }).toEqual({ seed, pivots: 0 });
  }
  expect(presolved).toBeGreaterThan(200);
});

describeShared('netlib', 'the restored basis of a Netlib program', () => {
  test.each(['bandm', 'brandy', 'finnis', 'scorpion', 'seba', 'vtpbase'])('is optimal for %s', (name) => {
    expect(pivotsAfterPresolve(readNetlib(name))).toBe(0);
  });
});
