/** The local search: a descent by stable steps to a point of rest, then least change among equally good inputs. */
import { Descent } from '../local/descent';
import { Goal } from '../local/goal';
import { leap } from '../local/probes';
import { settle } from '../local/settle';
import { Walls } from '../local/walls';
import { Trail } from '../path/trail';
import type { Point } from '../problem/evaluator';
import type { Collision } from '../stability/obstacles';
import { FEASIBILITY, WIDE_CLEARANCE } from '../tolerances';
import { withBarriers } from './boundary';
import { reachesBound, type Context } from './context';
import { unfinished, type Course, type SearchSettings } from './course';
import { breakTies } from './least-change';

/** How often the search resumes after least change. */
const MOST_ROUNDS = 10;

/** Equally good inputs elsewhere need not be locally optimal too, so after a move among them the search resumes. */
function descend(
  context: Context,
  trail: Trail,
  outlook: SearchSettings['outlook'],
): { course: Course; met: readonly Collision[] } {
  const { evaluator, sizes } = context;
  const { problem } = evaluator;
  const walls = new Walls(problem);
  const isBest = (point: Point): boolean => reachesBound(context, point, outlook?.(point).bound ?? -Infinity);
  let firstEnd: Point | undefined;
  for (let round = 1; ; round++) {
    const descent = new Descent(evaluator, sizes, new Goal(evaluator, sizes, 'first'), trail, walls);
    const { stationary, collisions, exhausted } = settle(descent, -Infinity, isBest);
    const mayLeap = round === 1 && !problem.isLarge && collisions.length === 0 && !isBest(trail.end);
    const favoured = mayLeap && outlook?.(trail.end).x;
    if (favoured && leap(descent, favoured)) continue;

    const rest = trail.end;
    const gained = !firstEnd || rest.value <= firstEnd.value - FEASIBILITY * sizes.value(rest.value);
    if (gained) {
      firstEnd = rest;
      breakTies(context, trail, walls);
    }
    const settled = isBest(trail.end) || problem.box.distance(rest.theta, trail.end.theta) < WIDE_CLEARANCE;
    if (!settled && round < MOST_ROUNDS) continue;
    const course: Course = {
      ...unfinished(trail.waypoints),
      stop: exhausted ? 'limit' : 'converged',
      stationary: settled && stationary,
      jointDuals: stationary ? descent.latest?.rowDuals : undefined,
      firstEnd,
    };
    return { course, met: collisions };
  }
}

/** From any point that has a plan. */
export function searchLocally(context: Context, from: Point, settings: SearchSettings = {}): Course {
  const { mostSolves = Infinity, outlook, unchecked, onStep } = settings;
  const { problem, run } = context.evaluator;
  let course = unfinished([{ point: from }]);
  run.within(mostSolves, () => {
    const trail = new Trail(problem, course.waypoints, unchecked ? undefined : context.check(), (waypoints) => {
      course = unfinished(waypoints);
      onStep?.(waypoints);
    });
    const rest = descend(context, trail, outlook);
    course = { ...rest.course, stop: 'limit' };
    course = unchecked ? rest.course : withBarriers(context, rest.course, rest.met);
  });
  return course;
}
