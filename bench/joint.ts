/** The joint search: models with whole numbers beside HiGHS, and how much of the other sets is found and proved. */
import { existsSync } from 'node:fs';
import { modelFromData, type Options } from '../src/model/index';
import { run } from '../src/tasks/index';
import { handWritten } from '../test/joint/hand-written';
import { searchModels, standing } from '../test/joint/search-models';
import { loadReference } from '../test/lp/highs';
import { sharedPath } from '../test/shared-material';
import { agrees, printRow } from './lp-measures';

const RUNS = 5;
const MOST_RATIO = 2;
const MOST_MILLISECONDS = 10_000;

function timed<T>(work: () => T): { result: T; milliseconds: number } {
  const start = performance.now();
  return { result: work(), milliseconds: performance.now() - start };
}

const median = <T>(work: () => T): { result: T; milliseconds: number } =>
  Array.from({ length: RUNS }, () => timed(work)).sort((a, b) => a.milliseconds - b.milliseconds)[RUNS >> 1];

/** Ours is the whole optimization, with the plan at the start and least change. HiGHS solves the joint program alone. */
async function wholeNumbers(): Promise<string[]> {
  const highs = await loadReference();
  const missed: string[] = [];
  let [ours, theirs] = [0, 0];
  printRow('', 'milliseconds', 'HiGHS', 'ratio');
  for (const { name, model: data, best } of searchModels('whole-numbers')) {
    const model = modelFromData(data);
    const program = handWritten(model);
    const own = median(() => run('optimize', model));
    const rival = median(() => highs(program, { presolve: 'on' }));
    printRow(name, own.milliseconds, rival.milliseconds, own.milliseconds / rival.milliseconds);
    if (!agrees(own.result.objective ?? NaN, best) || own.result.optimality !== 'global')
      missed.push(`${name} is wrong`);
    if (!agrees(rival.result.objective, best)) missed.push(`the program written for HiGHS misses ${name}`);
    [ours, theirs] = [ours + own.milliseconds, theirs + rival.milliseconds];
  }
  printRow('all', ours, theirs, ours / theirs);
  return ours > MOST_RATIO * theirs ? [...missed, `whole numbers take more than ${MOST_RATIO} times HiGHS`] : missed;
}

function count(
  set: Parameters<typeof searchModels>[0],
  options: Partial<Options>,
  least: { found: number; proved: number },
): string[] {
  const outcomes = searchModels(set).map(({ name, model, best }) => {
    const { result, milliseconds } = timed(() => run('optimize', modelFromData(model), options));
    return { name, milliseconds, ...standing(result, best, set === 'published' ? 1e-4 : 1e-6) };
  });
  const found = outcomes.filter((outcome) => outcome.found).length;
  const proved = outcomes.filter((outcome) => outcome.proved && outcome.milliseconds <= MOST_MILLISECONDS).length;
  const slowest = outcomes.reduce((most, outcome) => (outcome.milliseconds > most.milliseconds ? outcome : most));
  const title = `${set}${options.global ? ', global' : ''}`;
  printRow(title, String(outcomes.length), String(found), String(proved), slowest.milliseconds, slowest.name);
  const wrong = outcomes.filter((outcome) => !outcome.boundHolds || (outcome.proved && !outcome.found));
  return [
    ...wrong.map(({ name }) => `${name} has a false bound`),
    ...(found < least.found || proved < least.proved ? [`${title} finds or proves too few`] : []),
  ];
}

export async function benchJoint(): Promise<boolean> {
  const missed = await wholeNumbers();
  printRow('', 'models', 'found', 'proved', 'slowest, ms', '');
  missed.push(
    ...count('generated', {}, { found: 45, proved: 41 }),
    ...count('false-claims', {}, { found: 13, proved: 12 }),
  );
  if (existsSync(sharedPath('search-models'))) {
    missed.push(...count('published', {}, { found: 22, proved: 0 }));
    missed.push(...count('published', { global: true, gap: 1e-4, timeLimit: 10 }, { found: 22, proved: 22 }));
  } else console.log('The published models are skipped, because ../shared/search-models is absent.');
  console.log(missed.length > 0 ? `MISSED: ${missed.join('; ')}` : 'All targets met.');
  return missed.length === 0;
}
