import { solveInteger, type IntegerProgress, type LazyRow, type Program } from '../../../src/lp';
import { loadReference, type ReferenceSolver } from '../highs';
import { planningProgram } from '../planning-programs';
import { seeded } from '../programs';
import { sumOf, times, Writer } from '../written-programs';

let reference: ReferenceSolver;
beforeAll(async () => void (reference = await loadReference()));

const signOf = (program: Program) => (program.sense === 'max' ? -1 : 1);

describe.each([
  ['capitalBudget', 8],
  ['lotSizing', 4],
] as const)('on %s', (family, size) => {
  const program = planningProgram(family, size, 1);
  const sign = signOf(program);
  let optimum: number;
  beforeAll(() => void (optimum = reference(program).objective));

  test('a gap stops the search early, with a true bound within that gap', () => {
    const { status, stop, best, bound, work } = solveInteger(program, { gap: 0.2 });
    expect([status, stop]).toEqual(['limit', 'gap']);
    expect(sign * bound).toBeLessThan(sign * optimum + 1e-6);
    expect(Math.abs(best!.objective - bound)).toBeLessThanOrEqual(0.2 * Math.abs(best!.objective));
    expect(work).toBeLessThan(solveInteger(program).work);
  });

  test('only plans that beat the cutoff are returned', () => {
    const beaten = solveInteger(program, { cutoff: optimum + sign * 0.5 });
    expect([beaten.status, beaten.best!.objective]).toEqual(['optimal', expect.closeTo(optimum, 5)]);
    for (const cutoff of [optimum, optimum - sign * 10]) {
      const { status, stop, best, bound } = solveInteger(program, { cutoff });
      expect([status, stop, best, bound]).toEqual(['limit', 'cutoff', undefined, cutoff]);
    }
  });

  test('a starting plan is kept, and one that breaks the rows is ignored', () => {
    const kept = solveInteger(program, { start: reference(program).x, workLimit: 1 });
    expect(kept.best!.objective).toBeCloseTo(optimum, 5);
    const start = program.cost.map(() => (sign > 0 ? 0 : 1));
    expect(solveInteger(program, { start }).best!.objective).toBeCloseTo(optimum, 5);
  });

  test('a limit on work ends at the same point each time, with a true bound', () => {
    const workLimit = solveInteger(program).work / 3;
    const first = solveInteger(program, { workLimit });
    expect([first.status, first.stop]).toEqual(['limit', 'work']);
    expect(first.work).toBeLessThan(2 * workLimit);
    expect(sign * first.bound).toBeLessThan(sign * optimum + 1e-6);
    expect(solveInteger(program, { workLimit })).toEqual(first);
  });

  test('progress closes in on the optimum from both sides', () => {
    const seen: IntegerProgress[] = [];
    solveInteger(program, { onProgress: (progress) => seen.push(progress) });
    const bounds = seen.map(({ bound }) => sign * bound);
    const values = seen.flatMap(({ value }) => (value === undefined ? [] : [sign * value]));
    expect(bounds).toEqual([...bounds].sort((a, b) => a - b || 0));
    expect(values).toEqual([...values].sort((a, b) => b - a));
    expect(bounds.at(-1)).toBeLessThan(sign * optimum + 1e-6);
    expect(values.at(-1)).toBeCloseTo(sign * optimum, 5);
  });
});

/** The shortest tour by dynamic programming over sets of cities (Held and Karp). */
function shortestTour(distance: number[][]) {
  const count = distance.length;
  const best = times(1 << count, () => times(count, () => Infinity));
  best[1][0] = 0;
  best.forEach((ends, set) =>
    ends.forEach((length, last) => {
      for (let next = 0; next < count; next++) {
        const larger = best[set | (1 << next)];
        if (larger !== ends) larger[next] = Math.min(larger[next], length + distance[last][next]);
      }
    }),
  );
  return Math.min(...best.at(-1)!.map((length, last) => length + distance[last][0]));
}

test.each([false, true])('lazy rows cut off subtours (fractional points too: %s)', (fractional) => {
  for (let seed = 0; seed < 8; seed++) {
    const roll = seeded(seed).whole;
    const cities = times(11, () => [roll(0, 100), roll(0, 100)]);
    const distance = cities.map((a) => cities.map((b) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]))));
    const writer = new Writer();
    const legs = distance.map((row, from) => row.map((length, to) => writer.whole(length, 0, +(from !== to))));
    cities.forEach((_, city) => {
      writer.row(1, sumOf(legs[city]), 1);
      writer.row(1, sumOf(legs.map((row) => row[city])), 1);
    });
    const subtours = (x: Float64Array): LazyRow[] => {
      const reached = new Set([0]);
      for (const from of reached) legs[from].forEach((leg, to) => x[leg] > 1e-6 && reached.add(to));
      const columns = [...reached].flatMap((from) => legs[from].filter((_, to) => !reached.has(to)));
      return columns.length > 0 ? [{ columns, values: columns.map(() => 1), lower: 1, upper: Infinity }] : [];
    };
    const { status, best } = solveInteger(writer.program(), {
      lazyRows: subtours,
      cuts: fractional ? subtours : undefined,
    });
    expect([seed, status, best!.objective, subtours(best!.x)]).toEqual([seed, 'optimal', shortestTour(distance), []]);
  }
});
