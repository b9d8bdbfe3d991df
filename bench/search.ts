/** Whole optimizations with default options, against one cold solve of the same LP by HiGHS at its better setting. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { agrees, coldSolves, printRow, readPlanning, rival } from './lp-measures';
import type { SearchMeasurement } from './search-once';

const SCRIPT = resolve('build', 'search-once.js');
const fixture = (file: string): string => resolve('test', 'fixtures', 'cases', file);

const CASES = [
  { name: 'textile', runs: 51, warmUp: 'textile', warmUps: 200, mostMilliseconds: 20 },
  { name: 'planning-medium', runs: 5, warmUp: 'planning-medium', warmUps: 3, mostRatio: 3 },
  { name: 'planning-large', runs: 1, warmUp: 'planning-medium', warmUps: 3, mostRatio: 5 },
];
const MOST_MEGABYTES = 1000;

export async function benchSearch(): Promise<boolean> {
  buildSync({ entryPoints: ['bench/search-once.ts'], bundle: true, platform: 'node', outfile: SCRIPT });
  const expected = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));
  const missed: string[] = [];
  printRow('', 'solves', 'milliseconds', 'HiGHS, one LP', 'ratio', 'MB');
  for (const { name, runs, warmUp, warmUps, mostMilliseconds = Infinity, mostRatio = Infinity } of CASES) {
    const args = [SCRIPT, fixture(`${name}.xlsx`), String(runs), fixture(`${warmUp}.xlsx`), String(warmUps)];
    const ours: SearchMeasurement = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
    const [, ...settings] = coldSolves(await rival(), await readPlanning(name));
    const theirs = Math.min(...settings.flatMap((solve) => Array.from({ length: runs }, () => solve().milliseconds)));
    const ratio = ours.milliseconds / theirs;
    printRow(name, String(ours.lpSolves), ours.milliseconds, theirs, ratio, ours.megabytes.toFixed(0));
    if (!agrees(ours.objective, expected[`${name}.xlsx`].best)) missed.push(`${name} ends at ${ours.objective}`);
    if (ours.milliseconds >= mostMilliseconds) missed.push(`${name} takes ${mostMilliseconds} ms or more`);
    if (ratio > mostRatio) missed.push(`${name} takes more than ${mostRatio} solves of HiGHS`);
    if (ours.megabytes > MOST_MEGABYTES) missed.push(`${name} takes more than ${MOST_MEGABYTES} MB`);
  }
  console.log(missed.length > 0 ? `MISSED: ${missed.join('; ')}` : 'All targets met.');
  return missed.length === 0;
}
