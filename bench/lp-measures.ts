/** What the solver's suites share: the clock, the rival, and the form of their output. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import loadHighs, { type Highs, type Model } from 'highs';
import { createSolver, type Program, type Solution } from '../src/lp';
import { loadModel } from '../src/model/index';
import { programAt } from '../src/model/realization';
import { openXlsx } from '../src/workbook/xlsx/index';
import { toHighs } from '../test/lp/highs';
import { type NetlibCase, netlibCases } from '../test/lp/netlib';

export interface Timed {
  readonly milliseconds: number;
  /** NaN without an optimum. */
  readonly objective: number;
}

/** The lesser of elapsed and processor time: the first counts other processes, the second V8's background threads. */
export function timed(solve: () => number): Timed {
  const [cpuAtStart, start] = [process.cpuUsage(), performance.now()];
  const objective = solve();
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuAtStart);
  return { milliseconds: Math.min(elapsed, (user + system) / 1e3 || elapsed), objective };
}

export const quicker = (a: Timed | undefined, b: Timed): Timed => (a && a.milliseconds <= b.milliseconds ? a : b);

export const objectiveOf = (solution: Solution): number => (solution.status === 'optimal' ? solution.objective : NaN);

export const agrees = (value: number, expected: number): boolean =>
  Math.abs(value - expected) <= 1e-6 * Math.max(1, Math.abs(expected));

let loading: Promise<Highs> | undefined;
export const rival = (): Promise<Highs> => (loading ??= loadHighs());

export function withRival<Result>(highs: Highs, presolve: string, use: (model: Model) => Result): Result {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, presolve });
    return use(model);
  } finally {
    model.dispose();
  }
}

export function runRival(highs: Highs, model: Model): number {
  return model.run().modelStatus === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : NaN;
}

/** Ours, HiGHS with presolve, and HiGHS without, each from arrays in memory to the optimum. */
export function coldSolves(highs: Highs, program: Program): (() => Timed)[] {
  const data = toHighs(highs, program);
  const theirs = (presolve: string) => () =>
    withRival(highs, presolve, (model) => timed(() => (model.passModel(data), runRival(highs, model))));
  return [() => timed(() => objectiveOf(createSolver(program).solve())), theirs('on'), theirs('off')];
}

export async function readPlanning(name: string): Promise<Program> {
  return programAt(await loadModel(openXlsx(readFileSync(resolve('test', 'fixtures', 'cases', `${name}.xlsx`)))));
}

/** Says so if there are none. */
export function netlibWhere(wanted: (facts: NetlibCase) => boolean): NetlibCase[] {
  const cases = netlibCases().filter(wanted);
  if (cases.length === 0) console.log('Skipped, because ../shared/netlib is absent.');
  return cases;
}

export function printRow(name: string, ...cells: (string | number)[]): void {
  const texts = cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell).padStart(14));
  console.log(name.padEnd(22) + texts.join(''));
}

/** Prints the failures and the geometric mean of the ratios, and says whether the target is met. */
export function conclude(ratios: readonly number[], most: number, failures: readonly string[]): boolean {
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const met = mean <= most && failures.length === 0;
  console.log(`Failures: ${failures.join(', ') || 'none'}`);
  console.log(`Our time over HiGHS's: ${mean.toFixed(2)}, target at most ${most}: ${met ? 'met' : 'MISSED'}`);
  return met;
}
