import { optimize, solve, type Progress } from '../../src/index';
import { findings, gapSoFar, headline, verdicts } from '../../src/report/index';
import { loadReference } from '../lp/highs';
import { fromDense, seeded } from '../lp/programs';
import { times } from '../lp/written-programs';

const roll = seeded(3).whole;
const costs = times(40, () => roll(200, 900));
const matrix = times(5, () => times(40, () => roll(5, 60)));
const rhs = times(5, () => 550);
const projects = { costs, matrix, rhs, upper: costs.map(() => 1), integer: costs.map(() => true) };

let optimum: number;
beforeAll(async () => {
  const rows = matrix.map((row, i): [number, number[], number] => [-Infinity, row, rhs[i]]);
  const program = fromDense({ sense: 'max', cost: costs, rows, upper: projects.upper });
  optimum = (await loadReference())({ ...program, integer: new Uint8Array(40).fill(1) }).objective;
});

test('by default the search is exact, and shows its bound on the way', async () => {
  const seen: Progress[] = [];
  const result = await solve(projects, { onProgress: (progress) => seen.push(progress) });
  expect(result).toMatchObject({ status: 'optimal', optimality: 'global', objective: expect.closeTo(optimum, 6) });
  const bounded = seen.filter(({ bound }) => bound !== undefined);
  expect(bounded.length).toBeGreaterThan(0);
  for (const { bound } of bounded) expect(bound).toBeGreaterThan(optimum - 1e-6);
});

test.each([0.05, '5%'])('a gap of %s stops early, says so, and claims no best plan', async (mipGap) => {
  const result = await solve(projects, { mipGap: mipGap as number });
  expect(result).toMatchObject({ status: 'limit', optimality: 'local', integerGap: { asked: 0.05 } });
  expect(result.integerGap!.relative).toBeLessThanOrEqual(0.05);
  expect(result.integerGap!.bound).toBeGreaterThan(optimum - 1e-6);
  expect(result.objective).toBeGreaterThan(optimum / 1.05);
  expect(headline(result)).toMatch(/with a plan within 5% of the best$/);
  expect(verdicts(result)).toMatchObject([{ title: 'Within the gap' }]);
  expect(findings(result).map(({ text }) => text)).toContainEqual(
    expect.stringMatching(/gap of 5.0% that you allowed/),
  );
});

test.each([5, -0.1, 'some'])('a gap of %s is refused with an example', async (mipGap) => {
  await expect(solve(projects, { mipGap: mipGap as number })).rejects.toThrow(/mipGap.*such as 0.01 or 1%/);
});

test('a search for inputs under a gap keeps a true bound and claims no proof', async () => {
  const data = {
    ...projects,
    rhs: ['cash', ...rhs.slice(1)],
    inputs: [{ name: 'cash', start: 300, lower: 300, upper: 550 }],
  };
  const [exact, near] = [await optimize(data), await optimize(data, { mipGap: 0.05 })];
  expect([exact.optimality, near.optimality]).toEqual(['global', 'unverified']);
  expect(near.bound).toBeGreaterThan(optimum - 1e-6);
  expect(Math.abs(near.objective! - optimum)).toBeLessThanOrEqual(0.05 * Math.abs(near.objective!));
  expect(near.notes.map(({ code }) => code)).toContain('gap-allowed');
});

test.each([
  [200, 210, 'gap 5.0%'],
  [0, -3, 'bound -3'],
  [200, 200, undefined],
  [null, 210, undefined],
])('with the value %s and the bound %s, progress reads %s', (objective, bound, words) => {
  expect(gapSoFar({ activity: '', lpSolves: 1, objective, bound })?.short).toBe(words);
});
