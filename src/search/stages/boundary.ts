import { directions } from '../rest/probes';
import { endOf } from '../path/trail';
import { obstacleAhead, withCollision, type Collision } from '../stability/obstacles';
import { BRANCH_CLEARANCE } from '../tolerances';
import type { Context } from './context';
import type { Course } from './course';

function collisionAhead({ evaluator, sizes, check }: Context, { waypoints }: Course): Collision | undefined {
  const { problem } = evaluator;
  const end = endOf(waypoints);
  // A wall keeps the end a little clear of the formula that it stands for.
  if (check().holdsAround(end.theta, 10 * BRANCH_CLEARANCE)) return undefined;
  const arrival = problem.box.step(waypoints[0].point.theta, end.theta);
  const steps = [
    ...(problem.isLarge ? [] : directions(problem)),
    ...(arrival.some((share) => share !== 0) ? [arrival] : []),
  ];
  return obstacleAhead(check(), evaluator, sizes, end, steps);
}

/** The course with the obstacles that its end lies against: those that the search `met`, or else one looked for. */
export function withBarriers(context: Context, course: Course, met: readonly Collision[] = []): Course {
  const collisions = met.length > 0 ? met : [collisionAhead(context, course) ?? []].flat();
  if (collisions.length === 0) return course;
  return {
    ...course,
    stop: course.stop === 'converged' ? 'boundary' : course.stop,
    // Just across a jump or a step the value may be better, and the search cannot go there.
    stationary: course.stationary && collisions.every(({ block }) => block.kind === 'infeasible'),
    barriers: collisions.reduce((list, one) => withCollision(context.evaluator, list, one), course.barriers),
  };
}
