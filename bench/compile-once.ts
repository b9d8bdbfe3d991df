/** Reads and compiles one workbook in a process of its own, and prints what that took. */
import { readFileSync } from 'node:fs';
import { loadModel } from '../src/model/index';
import { openXlsx } from '../src/workbook/xlsx/index';

export interface Measurement {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** The peak of the whole process, Node's own share included. */
  readonly megabytes: number;
  readonly decisions: number;
  readonly nonzeros: number;
}

async function measure(path: string): Promise<Measurement> {
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const model = await loadModel(openXlsx(readFileSync(path)));
  const { user, system } = process.cpuUsage(cpuAtStart);
  return {
    seconds: (performance.now() - start) / 1e3,
    cpuSeconds: (user + system) / 1e6,
    megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
    decisions: model.variables.length,
    nonzeros: model.matrix.row.length,
  };
}

void measure(process.argv[2]).then((measurement) => console.log(JSON.stringify(measurement)));
