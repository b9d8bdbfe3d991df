/** Questions with prices, budgets and targets, from the file to the proved answer, and the frontier of a large model. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArguments, type Call } from '../src/cli/arguments';
import { loadModel, type Model } from '../src/model/index';
import type { FrontierResult, OptimizeResult } from '../src/result/result';
import { run } from '../src/tasks/index';
import { openXlsx } from '../src/workbook/xlsx/index';
import { faultsOf, QUESTIONS, wordsOf, type Question } from '../test/tasks/goals/upgrades';
import { printRow, timed } from './lp-measures';

const MOST_MILLISECONDS = 2000;
const MOST_OPTIMIZATIONS = 4;
const RUNS = 3;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

async function ask(question: Question): Promise<{ milliseconds: number; lpSolves: number; faults: string[] }> {
  const { file, task, inputs, terms, options } = parseArguments(wordsOf(question)) as Call;
  const start = performance.now();
  const model = await loadModel(openXlsx(readFileSync(file)), { inputs, terms });
  const result = run(task, model, options) as OptimizeResult | FrontierResult;
  return { milliseconds: performance.now() - start, lpSolves: result.lpSolves, faults: faultsOf(question, result) };
}

/** Each machine's whole speed-up costs between 5,000 and 9,000. */
async function planningMedium(): Promise<{ plain: Model; priced: Model }> {
  const bytes = readFileSync(resolve('test', 'fixtures', 'cases', 'planning-medium.xlsx'));
  const plain = await loadModel(openXlsx(bytes));
  const terms = plain.inputs.map(({ cell, lower, upper }, at) => ({
    cell,
    price: (5000 + 1000 * ((2 * at) % 5)) / (upper - lower),
  }));
  return { plain, priced: await loadModel(openXlsx(bytes), { terms }) };
}

async function frontierMisses(): Promise<string[]> {
  const { plain, priced } = await planningMedium();
  const time = (work: () => unknown): number =>
    median(Array.from({ length: RUNS }, () => timed(() => (work(), 0)).milliseconds));
  const { points, lpSolves } = run('frontier', priced);
  const [one, all] = [time(() => run('optimize', plain)), time(() => run('frontier', priced))];
  printRow('', 'solves', 'milliseconds', 'one optimize', 'ratio');
  printRow('planning-medium', String(lpSolves), all, one, all / one);
  const proved = points.filter(({ optimality }) => optimality === 'global').length;
  return [
    ...(proved === 21 ? [] : [`the frontier has ${proved} proved points, not 21`]),
    ...(all > MOST_OPTIMIZATIONS * one ? [`the frontier takes more than ${MOST_OPTIMIZATIONS} optimizations`] : []),
  ];
}

export async function benchBuying(): Promise<boolean> {
  const missed: string[] = [];
  printRow('', 'solves', 'milliseconds');
  for (const [name, question] of Object.entries(QUESTIONS)) {
    const { milliseconds, lpSolves, faults } = await ask(question);
    printRow(name, String(lpSolves), milliseconds);
    missed.push(...faults.map((fault) => `${name}: ${fault}`));
    if (milliseconds > MOST_MILLISECONDS) missed.push(`${name} takes more than ${MOST_MILLISECONDS} ms`);
  }
  missed.push(...(await frontierMisses()));
  console.log(missed.length > 0 ? `MISSED: ${missed.join('; ')}` : 'All targets met.');
  return missed.length === 0;
}
