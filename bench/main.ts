/** `npm run bench` runs every suite, `npm run bench -- cold warm` only those named. It fails if a target is missed. */
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { benchAsWritten } from './as-written';
import { benchBuying } from './buying';
import { benchCompile } from './compile';
import { benchJoint } from './joint';
import { benchCold, benchColdPlanning, benchPlanningLarge } from './lp-cold';
import { benchFamilies } from './lp-families';
import { benchFirst } from './lp-first';
import { benchInfeasible, benchLarger } from './lp-verdicts';
import { benchWarm } from './lp-warm';
import { benchFirstMip, benchMiplib, benchPlanners, benchSmallMips } from './mip';
import { benchSearch } from './search';

/** Each prints its figures and says whether its targets were met. */
const SUITES: Record<string, () => boolean | Promise<boolean>> = {
  cold: benchCold,
  'cold-planning': benchColdPlanning,
  warm: benchWarm,
  first: benchFirst,
  'planning-large': benchPlanningLarge,
  larger: benchLarger,
  infeasible: benchInfeasible,
  families: benchFamilies,
  miplib: benchMiplib,
  'mip-planning': benchPlanners,
  'mip-small': benchSmallMips,
  'mip-first': benchFirstMip,
  compile: benchCompile,
  'as-written': benchAsWritten,
  search: benchSearch,
  joint: benchJoint,
  buying: benchBuying,
};

async function main(asked: string[]): Promise<number> {
  const known = Object.keys(SUITES);
  const unknown = asked.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    console.error(`There is no suite called ${unknown.join(' or ')}. The suites are: ${known.join(', ')}.`);
    return 2;
  }
  const names = asked.length > 0 ? asked : known;
  if (names.length === 1) {
    console.log(`\n== ${names[0]}, with Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
    return (await SUITES[names[0]]()) ? 0 : 1;
  }
  // A process keeps its compiled WebAssembly and its peak of memory, which would colour the next suite's figures.
  const alone = (name: string): number | null =>
    spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: 'inherit' }).status;
  const missed = names.filter((name) => alone(name) !== 0);
  console.log(missed.length > 0 ? `\nTargets missed in: ${missed.join(', ')}` : '\nNo target missed.');
  return missed.length > 0 ? 1 : 0;
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
