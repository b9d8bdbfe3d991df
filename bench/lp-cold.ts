/** First solves, against the better of HiGHS with and without presolve. */
import type { Program } from '../src/lp';
import { readNetlib } from '../test/lp/netlib';
import {
  agrees,
  coldSolves,
  conclude,
  netlibWhere,
  printRow,
  quicker,
  readPlanning,
  rival,
  type Timed,
} from './lp-measures';

const ROUNDS = 7;
/** A solve that takes longer warms its own code, and is not repeated in every round. */
const LONG_MILLISECONDS = 1000;

/**
 * A solve that is quicker is run three times in a row, or it would mostly time the caches that the one before emptied.
 */
const SHORT_MILLISECONDS = 20;

interface Entry {
  readonly name: string;
  readonly program: Program;
  /** By default, what HiGHS finds. */
  readonly objective?: number;
}

export async function benchCold(): Promise<boolean> {
  const cases = netlibWhere(({ status, rows }) => status === 'optimal' && rows <= 1000);
  return (
    cases.length === 0 ||
    compare(
      cases.map((facts) => ({ ...facts, program: readNetlib(facts.name) })),
      1,
    )
  );
}

export async function benchPlanningLarge(): Promise<boolean> {
  const warmUp = coldSolves(await rival(), await readPlanning('planning-medium'));
  for (let round = 0; round < ROUNDS; round++) warmUp.forEach((solve) => solve());
  return compare([{ name: 'planning-large', program: await readPlanning('planning-large') }], 1.5);
}

/** Rounds go through all programs in turn, so the first ones warm the JIT on both sides; the least time counts. */
async function compare(entries: readonly Entry[], most: number): Promise<boolean> {
  const highs = await rival();
  const solves = entries.map(({ program }) => coldSolves(highs, program));
  const best = entries.map((): Timed[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    solves.forEach((sides, k) => {
      if (best[k].some(({ milliseconds }) => milliseconds > LONG_MILLISECONDS)) return;
      best[k] = sides.map((solve, side) => quicker(best[k][side], repeated(solve)));
    });
  }
  printRow('milliseconds', 'Thetapath', 'HiGHS', 'no presolve', 'ratio');
  const failures: string[] = [];
  const ratios = entries.map(({ name, objective }, k) => {
    const [ours, ...theirs] = best[k];
    const expected = objective ?? theirs[0].objective;
    if (!agrees(ours.objective, expected)) failures.push(name);
    if (!theirs.every((run) => agrees(run.objective, expected))) failures.push(`${name} (HiGHS)`);
    const ratio = ours.milliseconds / Math.min(...theirs.map(({ milliseconds }) => milliseconds));
    printRow(name, ...best[k].map(({ milliseconds }) => milliseconds), ratio);
    return ratio;
  });
  return conclude(ratios, most, failures);
}

function repeated(solve: () => Timed): Timed {
  const first = solve();
  return first.milliseconds > SHORT_MILLISECONDS ? first : quicker(quicker(first, solve()), solve());
}
