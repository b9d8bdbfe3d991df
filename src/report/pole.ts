/** What is said where the objective runs off to infinity as the inputs near some place. */
import type { Obstacle, OptimizeResult, Result } from '../result/result';
import { inputsAt, objectiveDoes, objectiveInSentence } from './phrases';

export const poleOf = (result: Result): Obstacle | undefined =>
  result.kind === 'optimize' ? result.obstacles.find(({ pole }) => pole) : undefined;

export function poleHeadline(result: OptimizeResult, { theta }: Obstacle): string {
  const moves = objectiveDoes(result, result.sense === 'max' ? 'rises' : 'falls');
  return `${moves} without limit close to where ${inputsAt(theta, result.inputs)}, so no inputs are best`;
}

export const poleVerdict = (result: OptimizeResult): { title: string; text: string; tone: 'warning' } => ({
  title: 'No best inputs',
  text:
    `Any value of ${objectiveInSentence(result)} can be beaten. The inputs shown keep clear of the place where it has ` +
    'no limit. Narrow their limits, or add the constraint that the model lacks.',
  tone: 'warning',
});
