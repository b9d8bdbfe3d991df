/** The last stage: the path as the user is given it, and the places along it where the plan switches. */
import { roundEnd, straighten } from '../path/route';
import { findSwitches, type Switches } from '../path/switches';
import { endOf, Trail } from '../path/trail';
import { unlessInterrupted } from '../problem/run';
import { meetsOptimalityConditions } from '../sensitivity/optimality-check';
import type { Context } from './context';
import type { Course } from './course';

export interface TracedCourse extends Course {
  readonly switches: Switches;
}

export const untraced = (course: Course): TracedCourse => ({
  ...course,
  switches: { found: [], complete: false, steady: false },
});

/** The end goes onto round numbers and a stable path loses its detours, unless the path is to stay `asItIs`. */
export function tracePath({ evaluator, sizes, check }: Context, course: Course, asItIs = false): TracedCourse {
  const { problem, run } = evaluator;
  const trace = (): TracedCourse => {
    const trail = new Trail(problem, course.waypoints, check());
    if (!asItIs && course.stop !== 'boundary') roundEnd(evaluator, sizes, trail);
    const keepsPath = asItIs || trail.waypoints.some(({ stability }) => stability === 'unstable');
    const points = trail.waypoints.map(({ point }) => point);
    const switches = keepsPath ? findSwitches(evaluator, sizes, points) : straighten(evaluator, sizes, trail);
    return { ...course, waypoints: trail.waypoints, switches };
  };
  run.report({ activity: 'Tracing the path', fraction: undefined });
  const traced = unlessInterrupted(trace) ?? untraced(course);
  return {
    ...traced,
    stationary: course.stationary && meetsOptimalityConditions(problem, sizes, endOf(traced.waypoints)),
  };
}
