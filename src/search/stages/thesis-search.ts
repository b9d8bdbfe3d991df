/** The thesis's method. Its path is left as it is, and judged afterwards. */
import { Descent } from '../local/descent';
import { Goal } from '../local/goal';
import { settle } from '../local/settle';
import { thesisSearch } from '../local/thesis';
import { endOf, Trail } from '../path/trail';
import { Segment } from '../problem/box';
import type { Point } from '../problem/evaluator';
import { withCollision } from '../stability/obstacles';
import { FEASIBILITY } from '../tolerances';
import { withBarriers } from './boundary';
import { reachesBound, type Context } from './context';
import { unfinished, type Course, type SearchSettings } from './course';
import { beforePole } from './pole';

/** The course with the verdict on the segment that ends at waypoint k. */
function withSegmentJudged({ evaluator, check }: Context, course: Course, k: number): Course {
  const [from, to] = [course.waypoints[k - 1].point, course.waypoints[k].point];
  const segment = new Segment(evaluator.problem.box, from.theta, to.theta);
  const { block, stability } = check().of(segment);
  const waypoints = [...course.waypoints];
  waypoints[k] = { point: to, stability: block ? 'unstable' : stability };
  const crossed = block ? withCollision(evaluator, course.crossed, { segment, block }) : course.crossed;
  return { ...course, waypoints, crossed };
}

/** Whether the local search, set down on a point, finds nothing better. */
function isStationary(context: Context, point: Point, outlook: SearchSettings['outlook']): boolean {
  const { evaluator, sizes } = context;
  if (outlook && reachesBound(context, point, outlook(point).bound)) return true;
  const trail = new Trail(evaluator.problem, [{ point }]);
  const better = point.value - 100 * FEASIBILITY * sizes.value(point.value);
  return settle(new Descent(evaluator, sizes, new Goal(evaluator, sizes, 'first'), trail), better).stationary;
}

export function followThesis(context: Context, from: Point, settings: SearchSettings = {}): Course {
  const { mostSolves = Infinity, outlook, onStep } = settings;
  const { evaluator } = context;
  let course = unfinished([{ point: from }]);
  evaluator.run.within(mostSolves, () => {
    const stop = thesisSearch(evaluator, from, (point) => {
      course = unfinished([...course.waypoints, { point, stability: 'unchecked' }]);
      onStep?.(course.waypoints);
    });
    evaluator.run.report({ activity: 'Checking stability' });
    for (let k = 1; k < course.waypoints.length; k++) course = withSegmentJudged(context, course, k);
    const stationary = isStationary(context, endOf(course.waypoints), outlook);
    const atPole = stationary ? undefined : beforePole(context, course, true);
    course = atPole ?? withBarriers(context, { ...course, stop, stationary });
  });
  return course;
}
