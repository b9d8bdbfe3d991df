/** A stable way from a path to a better point that was found elsewhere. */
import type { Obstacle } from '../../result/result';
import { Detours } from '../local/detour';
import { Goal } from '../local/goal';
import type { Waypoint } from '../path/trail';
import { Segment } from '../problem/box';
import type { Point } from '../problem/evaluator';
import { unlessInterrupted } from '../problem/run';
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

/** Straight from the end, the start or the middle of the path, or else from either end by way of one more point. */
function connect({ evaluator, sizes, check }: Context, path: readonly Waypoint[], target: Point): Connection {
  const last = path.length - 1;
  const joined = (from: number, way: readonly Waypoint[]): Connection => {
    const waypoints = [...path.slice(0, from + 1), ...way];
    return { waypoints, reachable: waypoints.every(({ stability }) => stability !== 'unstable') };
  };
  const collisions: Collision[] = [];
  for (const from of new Set([last, 0, last >> 1])) {
    const segment = new Segment(evaluator.problem.box, path[from].point.theta, target.theta);
    const { block, stability } = check().of(segment);
    if (!block) return joined(from, [{ point: target, stability }]);
    collisions.push({ segment, block });
  }
  const detours = new Detours(evaluator, sizes, new Goal(evaluator, sizes, 'first'), check());
  // Each side of a step in a formula is a region of its own, so no detour avoids one.
  for (const from of collisions.every(({ block }) => block.kind === 'step') ? [] : new Set([last, 0])) {
    const way = detours.roundEdge(path[from].point, target) ?? detours.byCorner(path[from].point, target);
    if (way) return joined(from, way);
  }
  const obstacle = describeObstacle(evaluator, collisions[0]);
  return { ...joined(last, [{ point: target, stability: 'unstable' }]), obstacle };
}

export function findStablePath(context: Context, path: readonly Waypoint[], target: Point): Connection {
  const found = unlessInterrupted(() => connect(context, path, target));
  return found ?? { waypoints: [...path, { point: target, stability: 'unchecked' }] };
}
