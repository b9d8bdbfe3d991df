/** A stable way from a path to a better point that was found elsewhere. */
import type { Obstacle } from '../../result/result';
import type { Waypoint } from '../path/trail';
import { Segment } from '../problem/box';
import type { Point } from '../problem/evaluator';
import { describeObstacle, type Collision } from '../stability/obstacles';
import type { Context } from './context';

export interface Connection {
  /** From the start to the target. Where no stable way was found, the last segment is the straight move from the end. */
  readonly waypoints: readonly Waypoint[];
  /** Whether all of that path is stable. Undefined where the search for a way was cut short. */
  readonly reachable?: boolean;
  /** What that straight move crosses. */
  readonly obstacle?: Obstacle;
}

export function findStablePath(
  { evaluator, check }: Context,
  path: readonly Waypoint[],
  target: Point,
  mostSolves = Infinity,
): Connection {
  const connect = (): Connection => {
    const last = path.length - 1;
    let collision: Collision | undefined;
    for (const from of new Set([last, 0, last >> 1])) {
      const segment = new Segment(evaluator.problem.box, path[from].point.theta, target.theta);
      const { block, stability } = check().of(segment);
      if (block) collision ??= { segment, block };
      else {
        const waypoints = [...path.slice(0, from + 1), { point: target, stability }];
        return { waypoints, reachable: waypoints.every((waypoint) => waypoint.stability !== 'unstable') };
      }
    }
    const obstacle = collision && describeObstacle(evaluator, collision);
    return { waypoints: [...path, { point: target, stability: 'unstable' }], reachable: false, obstacle };
  };
  return (
    evaluator.run.within(mostSolves, connect) ?? { waypoints: [...path, { point: target, stability: 'unchecked' }] }
  );
}
