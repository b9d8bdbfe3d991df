/** Branch and bound beside HiGHS: on MIPLIB 3, on planners' models, on many small ones, and on a cold JIT. */
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import type { Highs } from 'highs';
import type { Program } from '../src/lp';
import { miplibOptima } from '../test/lp/miplib';
import { PLANNING_FAMILIES, planningProgram } from '../test/lp/planning-programs';
import { mixedProgram, times } from '../test/lp/written-programs';
import { agrees, conclude, printRow, rival } from './lp-measures';
import { ours, picked, programNamed, SECONDS, theirs, type Attempt } from './mip-measures';

const TARGET = 0.6;
/** No setting of the solver was chosen on these, nor on generated programs of any seed but 1. */
const HELD_OUT = ['blend2', 'flugpl', 'gesa3', 'gt2', 'misc06', 'mod008', 'p0282', 'stein27'];
const SIZES: Record<(typeof PLANNING_FAMILIES)[number], number> = {
  knapsack: 55,
  correlatedKnapsack: 55,
  upgrades: 55,
  cutting: 10,
  rota: 6,
  capitalBudget: 20,
  shifts: 14,
  assignment: 20,
  facilities: 12,
  fixedCharge: 10,
  lotSizing: 12,
  jobShop: 10,
  covering: 25,
  binPacking: 12,
  roster: 12,
  tour: 14,
};
const COLD = [
  'p0033',
  'lseu',
  'egout',
  'fiber',
  'gesa3',
  'knapsack-55-2',
  'lotSizing-8-2',
  'facilities-12-2',
  'roster-12-2',
];
const SCRIPT = resolve('build', 'mip-once.js');

interface Match {
  readonly name: string;
  readonly us: Attempt;
  readonly them: Attempt;
  readonly wrong: boolean;
}

/** The ratio of the geometric means shifted by a second. A solve that ends without a proof counts as the limit. */
function ratioOf(matches: readonly Match[]): number {
  const mean = (attempts: Attempt[]): number =>
    Math.expm1(
      attempts.reduce((sum, { seconds, proved }) => sum + Math.log1p(proved ? seconds : SECONDS), 0) / attempts.length,
    );
  return mean(matches.map(({ us }) => us)) / mean(matches.map(({ them }) => them));
}

/** No bound may rule out a known plan, and no plan may beat a known optimum. */
function isWrong(
  { sense }: Program,
  us: Attempt,
  them: Attempt,
  optimum = them.proved ? them.objective : NaN,
): boolean {
  const beats = (a: number, b: number): boolean => (sense === 'max' ? a > b : a < b) && !agrees(a, b);
  const reached = Number.isNaN(optimum) ? them.objective : optimum;
  const hasVerdict = us.status === 'optimal' || us.status === 'limit';
  return !hasVerdict || beats(reached, us.bound!) || beats(us.objective, optimum);
}

/** Both sides run through a few small programs first, which warms the JIT and the compiler of WebAssembly. */
async function warmRival(): Promise<Highs> {
  const highs = await rival();
  for (const program of PLANNING_FAMILIES.flatMap((family) =>
    times(2, (seed) => planningProgram(family, 4, 100 + seed)),
  )) {
    ours(program);
    theirs(highs, program);
  }
  return highs;
}

async function race(names: readonly string[], optima: Record<string, number> = {}): Promise<Match[]> {
  const highs = await warmRival();
  const outcome = ({ proved, objective }: Attempt): string => (proved ? '' : 'open ') + objective.toPrecision(7);
  printRow('', 'Thetapath, s', 'HiGHS, s', 'Our plan', 'Its plan');
  return names.map((name) => {
    const program = programNamed(name);
    const [us, them] = [ours(program), theirs(highs, program)];
    printRow(name, us.seconds, them.seconds, outcome(us), outcome(them));
    return { name, us, them, wrong: isWrong(program, us, them, optima[name]) };
  });
}

/** HiGHS ended early without an optimum. To count that as the time limit would flatter us. */
const rivalFailed = ({ them }: Match): boolean => !them.proved && them.seconds < SECONDS / 2;

function judge(matches: readonly Match[]): boolean {
  const [proved, rivalProved] = [matches.filter(({ us }) => us.proved), matches.filter(({ them }) => them.proved)];
  console.log(`Proved within ${SECONDS} s: ${proved.length} of ${matches.length}, against ${rivalProved.length}`);
  const failed = matches.filter(rivalFailed).map(({ name }) => name);
  if (failed.length > 0) console.log(`Left out of the ratio, because HiGHS failed: ${failed.join(', ')}`);
  const ratio = ratioOf(matches.filter((match) => !rivalFailed(match)));
  const wrong = matches.filter((match) => match.wrong).map(({ name }) => name);
  return conclude([ratio], TARGET, wrong) && proved.length >= Math.min(rivalProved.length + 1, matches.length);
}

export async function benchMiplib(): Promise<boolean> {
  const optima = miplibOptima();
  const names = picked(Object.keys(optima));
  if (names.length === 0) console.log('Skipped, because ../shared/miplib is absent or none of it was picked.');
  if (names.length === 0) return true;
  const matches = await race(names, optima);
  const heldOut = matches.filter(({ name }) => HELD_OUT.includes(name));
  if (heldOut.length > 0) console.log(`On the ${heldOut.length} held out of tuning: ${ratioOf(heldOut).toFixed(2)}`);
  return judge(matches);
}

export async function benchPlanners(): Promise<boolean> {
  const names = picked(PLANNING_FAMILIES.map((family) => `${family}-${SIZES[family]}-2`));
  return names.length === 0 || judge(await race(names));
}

/** The searches solve thousands of such programs, where setting up counts for as much as branching. */
export async function benchSmallMips(): Promise<boolean> {
  const highs = await warmRival();
  const batches = {
    'up to 12 columns': times(500, (seed) => mixedProgram(seed, { size: 12, whole: 60, open: 0, broken: 0 })),
    'up to 40 columns': times(200, (seed) => mixedProgram(seed, { size: 40, whole: 60, open: 0, broken: 0 })),
    "small planners'": PLANNING_FAMILIES.flatMap((family) => times(5, (seed) => planningProgram(family, 3, 2 + seed))),
  };
  const wrong: string[] = [];
  printRow('ms a program', 'Thetapath', 'HiGHS', 'Ratio');
  const ratios = Object.entries(batches).map(([title, programs]) => {
    programs.forEach(ours);
    const [us, them] = [programs.map(ours), programs.map((program) => theirs(highs, program))];
    programs.forEach((program, at) => isWrong(program, us[at], them[at]) && wrong.push(`${title} ${at}`));
    const [ourTime, theirTime] = [us, them].map(
      (all) => (1e3 * all.reduce((sum, { seconds }) => sum + seconds, 0)) / all.length,
    );
    printRow(title, ourTime, theirTime, ourTime / theirTime);
    return ourTime / theirTime;
  });
  return conclude(ratios, TARGET, wrong);
}

/** A user's first solve. Each side gets a fresh process, and loading its code is not counted. There is no target. */
export function benchFirstMip(): boolean {
  buildSync({
    entryPoints: ['bench/mip-once.ts'],
    bundle: true,
    platform: 'node',
    packages: 'external',
    outfile: SCRIPT,
  });
  const first = (side: string, name: string): Attempt =>
    JSON.parse(execFileSync(process.execPath, [SCRIPT, side, name], { encoding: 'utf8' }));
  const names = picked(COLD).filter((name) => name.includes('-') || name in miplibOptima());
  printRow('', 'Thetapath, s', 'HiGHS, s', 'Ratio');
  const matches = names.map((name): Match => {
    const [us, them] = [first('ours', name), first('theirs', name)];
    printRow(name, us.seconds, them.seconds, us.seconds / them.seconds);
    return { name, us, them, wrong: isWrong(programNamed(name), us, them) };
  });
  if (matches.length > 0) console.log(`Our time over HiGHS's: ${ratioOf(matches).toFixed(2)}`);
  return !matches.some(({ wrong }) => wrong);
}
