/** Loads one solver into a fresh worker, solves one program twice, and posts what each step took. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Highs } from 'highs';
import type { Program } from '../src/lp';

export interface FirstSolveRequest {
  readonly program: Program;
  /** Where our bundled solver lies. Without it, HiGHS is loaded. */
  readonly bundle?: string;
}

/** Elapsed milliseconds, since that is what a user waits while other threads compile. */
export interface FirstSolve {
  readonly loading: number;
  readonly first: number;
  readonly second: number;
  readonly objective: number;
}

async function loadOurs(bundle: string, program: Program): Promise<() => number> {
  const lp: typeof import('../src/lp') = (await import(bundle)).default;
  return () => {
    const solution = lp.createSolver(program).solve();
    return solution.status === 'optimal' ? solution.objective : NaN;
  };
}

async function loadRival(program: Program): Promise<() => number> {
  const highs: Highs = await (await import('highs')).default();
  const data = (await import('../test/lp/highs')).toHighs(highs, program);
  return () => {
    const model = highs.createModel();
    model.options.set({ output_flag: false });
    model.passModel(data);
    model.run();
    return model.getObjectiveValue();
  };
}

async function measure({ program, bundle }: FirstSolveRequest): Promise<FirstSolve> {
  const start = performance.now();
  const solve = await (bundle ? loadOurs(bundle, program) : loadRival(program));
  const loaded = performance.now();
  const objective = solve();
  const solved = performance.now();
  solve();
  return { loading: loaded - start, first: solved - loaded, second: performance.now() - solved, objective };
}

void measure(workerData).then((found) => parentPort?.postMessage(found));
