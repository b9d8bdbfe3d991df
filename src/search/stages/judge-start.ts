import type { Obstacle, Stability } from '../../result/result';
import { directions } from '../rest/probes';
import type { Point } from '../problem/evaluator';
import { unlessInterrupted } from '../problem/run';
import { adjacentObstacle, describeObstacle } from '../stability/obstacles';
import type { Context } from './context';

export interface StartVerdict {
  /** All that can be said of a path that never leaves the start. */
  readonly stability: Stability;
  /** What an arbitrarily small change of the start runs into. */
  readonly obstacle?: Obstacle;
}

export const UNJUDGED: StartVerdict = { stability: 'unchecked' };

export function judgeStart({ evaluator, check }: Context, { theta }: Point): StartVerdict {
  const judge = (): StartVerdict => {
    if (check().holdsAround(theta)) return { stability: 'proved' };
    const collision = adjacentObstacle(check(), evaluator, theta, directions(evaluator.problem));
    return collision
      ? { stability: 'unstable', obstacle: describeObstacle(evaluator, collision) }
      : { stability: 'sampled' };
  };
  return unlessInterrupted(judge) ?? UNJUDGED;
}
