import type { Program } from '../../src/lp/index';
import { run } from '../../src/tasks/index';
import { loadReference, type ReferenceSolver } from '../lp/highs';
import { AWKWARD_FAMILIES, awkwardModel } from './awkward-models';
import { falseClaims } from './claims';
import { FAMILIES, randomModel, type Family } from './random-models';

let reference: ReferenceSolver;
beforeAll(async () => (reference = await loadReference()));

/** Its quadratic solver gives up now and then, and is asked again with more regularization. */
function byHighs(program: Program) {
  const options = { primal_feasibility_tolerance: 1e-8 };
  const first = reference(program, options);
  return first.status === 'unknown' ? reference(program, { ...options, qp_regularization_value: 1e-5 }) : first;
}

const seeds = (count: number) => Array.from({ length: count }, (_, k) => k + 1);

function check(family: Family, seed: number, options = {}) {
  const { model, programAt } = randomModel(family, seed);
  // A search that would take seconds is cancelled, and what it has by then must hold as well.
  let asked = 0;
  const failures = falseClaims(
    run('optimize', model, options, { cancelled: () => ++asked > 5000 }),
    programAt,
    byHighs,
  );
  return failures.map((failure) => `${family} ${seed}: ${failure}`);
}

describe.each(FAMILIES)('HiGHS upholds every claim on %s models', (family) => {
  test('by the default search', () => expect(seeds(15).flatMap((seed) => check(family, seed))).toEqual([]));
  test('by the global search', () =>
    expect(seeds(3).flatMap((seed) => check(family, seed, { global: true }))).toEqual([]));
  test('by the thesis method', () =>
    expect(seeds(3).flatMap((seed) => check(family, seed, { method: 'thesis' }))).toEqual([]));
});

test.each(AWKWARD_FAMILIES)('HiGHS upholds every claim of the local search on %s', (family) => {
  const all = seeds(12).map((seed) => {
    const { model, programAt } = awkwardModel(family, seed);
    return { seed, programAt, result: run('optimize', model, { method: 'local' }) };
  });
  const failures = all.flatMap(({ seed, result, programAt }) =>
    falseClaims(result, programAt, byHighs).map((failure) => `${seed}: ${failure}`),
  );
  expect(failures).toEqual([]);
  // The other families are continuous and have a plan everywhere.
  const obstructed = all.filter(({ result }) => result.obstacles.length > 0).map(({ seed }) => seed);
  if (family !== 'curved' && family !== 'poles') expect(obstructed).toEqual([]);
  expect(all.filter(({ result }) => result.optimality !== 'unverified').length).toBeGreaterThan(3);
});

test.each([
  ['least change ends where the value can improve again', 'smooth', 204],
  ['least change passes through better points', 'open', 25],
  ['the nearest inputs are missed by rounding', 'edges', 1128],
  ['a step lies within a very short segment', 'kinks', 31],
  ['a step lies one rounding before the end', 'kinks', 311],
  ['a coefficient fades into the solver’s tolerance', 'degenerate', 244],
  ['a better point lies across a jump at the start', 'degenerate', 371],
] as const)('%s', (_, family, seed) => expect(check(family, seed)).toEqual([]));
