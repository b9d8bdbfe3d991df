import type { Program } from '../../../src/lp';
import { CutRounds } from '../../../src/lp/integer/cuts/rounds';
import { Probing } from '../../../src/lp/integer/domain/probing';
import { Root } from '../../../src/lp/integer/root';
import { rowValue } from '../../../src/lp/row-form';
import { sumOf, times, Writer, type Term } from '../written-programs';
import { forEachChoice, knottyProgram, positionIn } from './programs';

/** Every cut that the relaxation ever held, and the bound at the end. */
function cut(program: Program) {
  const position = positionIn(program);
  const probing = new Probing(position.domain, position.subproblem.rows);
  probing.probeAll(1, () => false);
  const root = new Root(position);
  if (root.solve() !== 'open') return { cuts: [], bound: Infinity };
  const setRows = jest.spyOn(position.relaxation, 'setRows');
  const outcome = new CutRounds(position, root, probing).run([], { rounds: 8, stall: 0, stalls: 3 }, Infinity);
  const cuts = new Set(setRows.mock.calls.flatMap(([rows]) => rows.slice(program.rowLower.length)));
  return { cuts: [...cuts, ...probing.equations], bound: outcome === 'closed' ? Infinity : root.bound };
}

test('no cut takes away a plan', () => {
  let checked = 0;
  for (let seed = 0; seed < 250; seed++) {
    const program = knottyProgram(seed);
    const { cuts, bound } = cut(program);
    let worst = 0;
    forEachChoice(program, (_, least) => {
      worst = Math.max(worst, bound - least(Array.from(program.cost, (cost, j): Term => [j, cost])));
      for (const { columns, values, upper } of cuts)
        worst = Math.max(worst, -least(sumOf(columns, (at) => -values[at])) - upper);
    });
    expect([seed, worst < 1e-7]).toEqual([seed, true]);
    checked += cuts.length;
  }
  expect(checked).toBeGreaterThan(200);
});

test('what rounding leaves of a row that is met exactly makes no cut', () => {
  // With the amount at its least and the switch off, the row reads 24.000000000000004 ≤ 24.
  const writer = new Writer();
  const [amount, toggle, other] = [writer.real(1, 40, 45), writer.binary(1), writer.binary(-5)];
  writer.atMost(
    [
      [amount, 0.6000000000000001],
      [toggle, -3],
      [other, 1],
    ],
    24,
  );
  const x = Float64Array.of(40, 0, 0);
  for (const row of cut(writer.program()).cuts) expect(rowValue(row, x)).toBeLessThanOrEqual(row.upper);
});

test.each([
  ['a ring of seven', 7, (a: number, b: number) => (b - a) % 5 === 1, 3],
  ['a clique of six', 6, () => true, 1],
])('of %s in which neighbours exclude each other, the bound is the most that can be chosen', (_, count, near, most) => {
  const writer = new Writer();
  times(count, () => writer.binary(-1));
  times(count, (b) => times(b, (a) => near(a, b) && writer.atMost(sumOf([a, b]), 1)));
  expect(cut(writer.program()).bound).toBeCloseTo(-most, 6);
});

test('lot sizing under a big M needs no branching', () => {
  const demands = [40, 70, 20, 90, 30, 60];
  const writer = new Writer();
  let stock: Term[] = [];
  for (const demand of demands) {
    const [made, left] = [writer.real(0), writer.real(1)];
    writer.atMost(
      [
        [made, 1],
        [writer.binary(150), -1e5],
      ],
      0,
    );
    writer.row(demand, [...stock, [made, 1], [left, -1]], demand);
    stock = [[left, 1]];
  }
  // Wagner and Whitin: each lot covers whole weeks.
  const cheapest = (week: number): number => {
    const holding = (end: number) => demands.slice(week, end).reduce((sum, demand, wait) => sum + wait * demand, 0);
    const choices = times(demands.length - week, (more) => 150 + holding(week + more + 1) + cheapest(week + more + 1));
    return week === demands.length ? 0 : Math.min(...choices);
  };
  expect(cut(writer.program()).bound).toBeCloseTo(cheapest(0), 4);
});
