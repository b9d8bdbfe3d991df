import fc from 'fast-check';
import loadHighs from 'highs';
import { modelFromLp, readLp } from '../../src/model/lp-file/index';
import { run } from '../../src/tasks/index';
import { written } from './workbooks';

const lp = (constraints: string, rest = '', objective = 'Minimize\n cost: 2 x + 3 y') =>
  `${objective}\nSubject To\n${constraints}\n${rest}\nEnd\n`;

test('reads a file as PuLP, Pyomo and Gurobi write theirs', () => {
  const text = String.raw`\* Mill *\
MAXIMISE
profit:
+3 make[0,1]
+2e1 buy(2_b) - .5x + 7 \ a comment
s.t.
c_u_cap(1)_:
+1 make[0,1]
+1 buy(2_b)
=< 1e+01
 end: -x+2 x + 4 > -3
 x - buy(2_b) = 0
bounds
 -inf <= x <= +inf
 5 >= make[0,1]
generals
 buy(2_b)
semi-continuous
end
anything`;
  const model = modelFromLp(text);
  expect(written(model)).toEqual([
    'max 3 make[0,1] + 20 buy(2_b) + -0.5 x + 7',
    'c_u_cap(1)_: 1 make[0,1] + 1 buy(2_b) <= 10',
    'end: 1 x >= -7',
    'Constraint 3: -1 buy(2_b) + 1 x = 0',
    '0 <= make[0,1] <= 5',
    '-Infinity <= x <= Infinity',
  ]);
  expect(model.variables.map(({ integer }) => integer)).toEqual([false, true, false]);
});

test('a row may have two limits, a leading one, or none that counts', () => {
  const { rowLower, rowUpper } = readLp(
    lp('-2 <= x + y + 1 <= 6\n9 >= x >= 4\n3 <= 2 x\n x <= 1e30\n-inf <= y <= 2\n 0 >= -5'),
  ).program;
  expect([...rowLower]).toEqual([-3, 4, 3, -Infinity, -5]);
  expect([...rowUpper]).toEqual([5, 9, Infinity, 2, Infinity]);
});

test('a whole number has no upper bound of its own, and a binary keeps a tighter one', () => {
  const { program } = readLp(lp('x + y + z >= 1', 'Bounds\n z = 1\nGeneral x\nBinary\n y z'));
  expect([[...program.columnLower], [...program.columnUpper], [...program.integer]]).toEqual([
    [0, 0, 1],
    [Infinity, 1, 1],
    [1, 1, 1],
  ]);
});

test('quadratic terms are halved as the format says', () => {
  const { hessian } = readLp(lp('x + y >= 1', '', 'min\n x + [ 2 x ^ 2 + 6 x*y + 8y^2]/2')).program;
  expect([...hessian.value]).toEqual([2, 3, 3, 8]);
});

test.each([
  ['', /Line 1 .*starts with Minimize/],
  ['max: 3x + 2y;\nc1: x + y <= 4;', /Line 1 .*lp_solve/],
  [lp('x + y >= 1').replace('End', ''), /cut short/],
  [lp('a: x + y\nb: x <= 3'), /Line 5 .*must come before "b"/],
  [lp('a: x y <= 3'), /Line 4 .*must come before "y"/],
  [lp('a: x <= 3 y\n + z <= 4'), /Line 4 .*one number/],
  [lp('a: x <= 1,5'), /Line 4 .*one number/],
  [lp('a: x <= y'), /Line 4 .*a number must come/],
  [lp('a: x <= 1\na: y <= 1'), /Line 5 .*already a row "a"/],
  [lp('a: 1 <= x >= 3'), /enclose a range/],
  [lp('a: 5 <= x <= 3'), /lies above/],
  [lp('a: x >= inf'), /finite/],
  [lp('a: [ x ^ 2 ] <= 1'), /Line 4 .*quadratic constraints/],
  [lp('a: y = 1 -> x <= 1'), /Line 4 .*indicator/],
  [lp('x >= 1', 'Semis\n x'), /Line 6 .*semi-continuous/],
  [lp('x >= 1', 'SOS\n s: S1:: x:1 y:2'), /Line 6 /],
  [lp('x >= 1', '', 'min\n [ x ^ 2 ]'), /\/ 2 must come/],
])('refuses faulty file %#, naming the line', (text, message) => {
  expect(() => readLp(text)).toThrow(message);
});

test('random files have the optimum that HiGHS reads from them', async () => {
  const highs = await loadHighs();
  const names = ['x', 'e1', 'y.2', 'bin_3'];
  const sum = fc
    .array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 })
    .map((values) => values.map((value, at) => `${value < 0 ? '-' : '+'} ${Math.abs(value) / 2} ${names[at]}`));
  const row = fc.tuple(sum, fc.constantFrom(' ', '\n '), fc.constantFrom('<= 7', '<= 20.5', '>= -4', '>= 1'));
  const bound = fc.constantFrom('# <= 8', '-3 <= # <= 4', '# = 2', '1 <= # <= 6');
  const file = fc
    .tuple(
      fc.constantFrom('Minimize', 'MAX'),
      sum,
      fc.array(row, { minLength: 1, maxLength: 4 }),
      fc.array(bound, { minLength: 4, maxLength: 4 }),
      fc.subarray(names),
    )
    .map(([sense, costs, rows, bounds, whole]) =>
      lp(
        rows.map(([terms, gap, limit], at) => ` r${at}: ${terms.join(gap)} ${limit}`).join('\n'),
        `Bounds\n${bounds.map((text, at) => text.replace('#', names[at])).join('\n')}\nGenerals\n${whole.join(' ')}`,
        `${sense}\n obj: ${costs.join(' ')}`,
      ),
    );
  fc.assert(
    fc.property(file, (text) => {
      const [ours, theirs] = [run('solve', modelFromLp(text)), highs.solve(text, { mip_rel_gap: 0 })];
      expect(ours.status).toBe(theirs.Status.toLowerCase());
      if (ours.status === 'optimal') expect(ours.objective).toBeCloseTo(theirs.ObjectiveValue, 5);
    }),
    { seed: 1, numRuns: 60 },
  );
});
