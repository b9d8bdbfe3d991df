/** Optimizes one workbook in a process of its own, so that the peak of memory is its own, and prints what that took. */
import { readFileSync } from 'node:fs';
import { loadModel, type Model } from '../src/model/index';
import { run } from '../src/tasks/index';
import { openXlsx } from '../src/workbook/xlsx/index';

export interface SearchMeasurement {
  /** The median of the timed runs. */
  readonly milliseconds: number;
  readonly megabytes: number;
  readonly objective: number;
  readonly lpSolves: number;
}

const load = (path: string): Promise<Model> => loadModel(openXlsx(readFileSync(path)));

async function measure(path: string, runs: number, warmUpPath: string, warmUps: number): Promise<SearchMeasurement> {
  const [model, warmUp] = [await load(path), await load(warmUpPath)];
  for (let k = 0; k < warmUps; k++) run('optimize', warmUp);
  const timed = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { objective, lpSolves } = run('optimize', model);
    return { milliseconds: performance.now() - start, objective: objective ?? NaN, lpSolves };
  }).sort((a, b) => a.milliseconds - b.milliseconds);
  return { ...timed[runs >> 1], megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

const [path, runs, warmUpPath, warmUps] = process.argv.slice(2);
void measure(path, Number(runs), warmUpPath, Number(warmUps)).then((found) => console.log(JSON.stringify(found)));
