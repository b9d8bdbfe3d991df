/** A user's first solve: in a fresh worker, where nothing is compiled yet, beside HiGHS in a fresh worker of its own. */
import { once } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { readNetlib } from '../test/lp/netlib';
import type { FirstSolve, FirstSolveRequest } from './lp-first-worker';
import { agrees, netlibWhere, printRow, readPlanning } from './lp-measures';

const WORKBOOKS = ['textile', 'planning-small', 'planning-medium'];
const NETLIB = ['bandm', '25fv47'];
const RUNS = 5;
/** To load the solver and solve once. Up to here a wait does not break one's train of thought. */
const MOST_MILLISECONDS = 1000;

const SCRIPT = resolve('build', 'lp-first-worker.js');
const BUNDLE = resolve('build', 'lp.js');

export async function benchFirst(): Promise<boolean> {
  const settings = { bundle: true, platform: 'node', packages: 'external' } as const;
  buildSync({ ...settings, entryPoints: ['bench/lp-first-worker.ts'], outfile: SCRIPT });
  buildSync({ ...settings, entryPoints: ['src/lp/index.ts'], outfile: BUNDLE, minify: true });
  const cases = [
    ...(await Promise.all(WORKBOOKS.map(async (name) => ({ name, program: await readPlanning(name) })))),
    ...netlibWhere(({ name }) => NETLIB.includes(name)).map(({ name }) => ({ name, program: readNetlib(name) })),
  ];
  const missed: string[] = [];
  printRow('milliseconds', 'loading', 'first', 'second', 'HiGHS loading', 'first', 'second');
  for (const { name, program } of cases) {
    const ours = await medianRun({ program, bundle: pathToFileURL(BUNDLE).href });
    const theirs = await medianRun({ program });
    printRow(name, ...[ours, theirs].flatMap(({ loading, first, second }) => [loading, first, second]));
    if (!agrees(ours.objective, theirs.objective)) missed.push(`${name} ends at ${ours.objective}`);
    if (waitOf(ours) > MOST_MILLISECONDS) missed.push(`${name} takes more than ${MOST_MILLISECONDS} ms`);
  }
  console.log(missed.length > 0 ? `MISSED: ${missed.join('; ')}` : 'All targets met.');
  return missed.length === 0;
}

const waitOf = ({ loading, first }: FirstSolve): number => loading + first;

async function medianRun(workerData: FirstSolveRequest): Promise<FirstSolve> {
  const runs: FirstSolve[] = [];
  while (runs.length < RUNS) {
    const worker = new Worker(SCRIPT, { workerData });
    const [found] = await once(worker, 'message');
    await worker.terminate();
    runs.push(found);
  }
  return runs.sort((a, b) => waitOf(a) - waitOf(b))[RUNS >> 1];
}
