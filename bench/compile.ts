/** Reading and compiling the planning models: time, memory, and how they grow with size. */
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import type { Measurement } from './compile-once';

const RUNS = 5;
const SCRIPT = resolve('build', 'compile-once.js');

const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Each run starts a fresh process, as a user's does, so the JIT is cold and the peak of memory is its own. */
function measure(name: string): Measurement {
  const path = resolve('test', 'fixtures', 'cases', `${name}.xlsx`);
  const runs = Array.from({ length: RUNS }, (): Measurement =>
    JSON.parse(execFileSync(process.execPath, [SCRIPT, path], { encoding: 'utf8' })),
  );
  return {
    ...runs[0],
    seconds: median(runs.map(({ seconds }) => seconds)),
    cpuSeconds: median(runs.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

/** Whether all targets were met. */
export function benchCompile(): boolean {
  buildSync({ entryPoints: ['bench/compile-once.ts'], bundle: true, platform: 'node', outfile: SCRIPT });
  const [medium, large] = ['planning-medium', 'planning-large'].map((name) => {
    const found = measure(name);
    console.log(
      `${name.padEnd(16)}${found.decisions} decisions, ${found.nonzeros} nonzeros: ${found.seconds.toFixed(2)} s ` +
        `(${found.cpuSeconds.toFixed(2)} s of CPU), ${found.megabytes.toFixed(0)} MB`,
    );
    return found;
  });
  const targets = [
    ['planning-large, seconds', large.seconds, 3],
    ['planning-large, megabytes', large.megabytes, 500],
    ['time of large over medium', large.seconds / medium.seconds, 15],
  ] as const;
  for (const [title, value, most] of targets) {
    console.log(`${title}: ${value.toFixed(2)}, target at most ${most}: ${value <= most ? 'met' : 'MISSED'}`);
  }
  return targets.every(([, value, most]) => value <= most);
}
