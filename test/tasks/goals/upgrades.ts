/** The questions of test/fixtures/upgrades, for their test and their benchmark. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FrontierResult, OptimizeResult } from '../../../src/result/result';

export interface Question {
  readonly file: string;
  readonly command: string;
  readonly args: string;
  readonly start: number | null;
  readonly goal?: string;
  readonly status?: string;
  readonly objective?: number;
  readonly spend?: number;
  readonly netGain?: number;
  readonly objectives?: readonly number[];
}

/** From the working folder, as the benchmark runs from a bundle. */
export const upgradePath = (file: string): string => resolve('test', 'fixtures', 'upgrades', file);

export const QUESTIONS: Record<string, Question> = JSON.parse(readFileSync(upgradePath('expected.json'), 'utf8'));

export const wordsOf = ({ command, file, args }: Question): string[] => [
  command,
  upgradePath(file),
  ...args.split(' '),
];

/** Where a result differs from the expected one, or is not proved. */
export function faultsOf(question: Question, result: OptimizeResult | FrontierResult): string[] {
  const faults: string[] = [];
  const hold = (name: string, found: unknown, expected: unknown, share = 0): void => {
    const isNear =
      typeof found === 'number' &&
      typeof expected === 'number' &&
      Math.abs(found - expected) <= share * Math.max(1, Math.abs(expected));
    if (expected !== undefined && found !== expected && !isNear) faults.push(`${name} is ${found}, not ${expected}`);
  };
  hold('status', result.status, question.status ?? 'optimal');
  hold('start', result.startObjective, question.start, 1e-6);
  if (result.kind === 'frontier') {
    hold('the number of points', result.points.length, question.objectives?.length);
    result.points.forEach(({ objective, optimality }, at) => {
      hold(`point ${at}`, objective, question.objectives?.[at], 1e-5);
      hold(`the optimality of point ${at}`, optimality, 'global');
    });
    return faults;
  }
  hold('goal', result.goal, question.goal);
  hold('objective', result.objective, question.objective, 1e-5);
  hold('spend', result.spend, question.spend, 1e-4);
  hold('netGain', result.netGain, question.netGain, 1e-4);
  hold('optimality', result.optimality, 'global');
  return faults;
}
