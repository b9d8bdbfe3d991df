/** First solves, against the better of HiGHS with and without presolve. */
import type { Program } from '../src/lp';
import { readNetlib } from '../test/lp/netlib';
import { PLANNING_FAMILIES, planningProgram } from '../test/lp/planning-programs';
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
const PLANNER_SIZES = [10, 25];
/** Where every solve takes longer, each warms its own code, and is not repeated in every round. */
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

/** Every fourth program by name, on which nothing is tuned, so that it shows what to expect of other programs. */
const isHeldOut = (position: number): boolean => position % 4 === 2;

export async function benchCold(): Promise<boolean> {
  const cases = netlibWhere(({ status, rows }) => status === 'optimal' && rows <= 1000);
  if (cases.length === 0) return true;
  cases.sort((a, b) => (a.name < b.name ? -1 : 1));
  const { ratios, failures } = await compare(cases.map((facts) => ({ ...facts, program: readNetlib(facts.name) })));
  const all = conclude(ratios, 0.7, failures);
  const heldOut = ratios.filter((_, position) => isHeldOut(position));
  console.log(`Of those, the ${heldOut.length} that are held out of tuning:`);
  return conclude(heldOut, 0.8, []) && all;
}

/** The kinds of program that planners have, without their whole-number marks. */
export async function benchColdPlanning(): Promise<boolean> {
  const entries = PLANNING_FAMILIES.flatMap((family) =>
    PLANNER_SIZES.map((size) => ({
      name: `${family} ${size}`,
      program: { ...planningProgram(family, size, 1), integer: undefined },
    })),
  );
  const { ratios, failures } = await compare(entries);
  return conclude(ratios, 0.8, failures);
}

export async function benchPlanningLarge(): Promise<boolean> {
  const warmUp = coldSolves(await rival(), await readPlanning('planning-medium'));
  for (let round = 0; round < ROUNDS; round++) warmUp.forEach((solve) => solve());
  const { ratios, failures } = await compare([
    { name: 'planning-large', program: await readPlanning('planning-large') },
  ]);
  return conclude(ratios, 1.5, failures);
}

/** Rounds go through all programs in turn, so the first ones warm the JIT on both sides; the least time counts. */
async function compare(entries: readonly Entry[]): Promise<{ ratios: number[]; failures: string[] }> {
  const highs = await rival();
  const solves = entries.map(({ program }) => coldSolves(highs, program));
  const best = entries.map((): Timed[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    solves.forEach((sides, k) => {
      if (round > 0 && best[k].every(({ milliseconds }) => milliseconds > LONG_MILLISECONDS)) return;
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
  return { ratios, failures };
}

function repeated(solve: () => Timed): Timed {
  const first = solve();
  return first.milliseconds > SHORT_MILLISECONDS ? first : quicker(quicker(first, solve()), solve());
}
