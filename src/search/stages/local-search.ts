/** The local search: a descent by stable steps to a point of rest, then least change among equally good inputs. */
import { Descent } from '../local/descent';
import { Goal } from '../local/goal';
import { leap } from '../rest/probes';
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
import { beforePole } from './pole';

/** How often the search resumes after least change. */
const MOST_ROUNDS = 10;
/** The default limit on solves: several times what a hard search needs, so that one that crawls leaves time for others. */
const MOST_SOLVES = { fixed: 10_000, perInput: 200 };
/** After a gain of so many times the starting value, the descent pauses to see whether it is running into a pole. */
const SUSPICIOUS_GAIN = 1e6;

/** Equally good inputs elsewhere need not be locally optimal too, so after a move among them the search resumes. */
function descend(
  context: Context,
  trail: Trail,
  outlook: SearchSettings['outlook'],
): { course: Course; met?: readonly Collision[] } {
  const { evaluator, sizes } = context;
  const { problem } = evaluator;
  const walls = new Walls(problem);
  const isBest = (point: Point): boolean => reachesBound(context, point, outlook?.(point).bound ?? -Infinity);
  let firstEnd: Point | undefined;
  let pause = trail.end.value - SUSPICIOUS_GAIN * sizes.value(trail.end.value);
  for (let round = 1; ; round++) {
    const descent = new Descent(evaluator, sizes, new Goal(evaluator, sizes, 'first'), trail, walls);
    const { stationary, collisions, exhausted } = settle(descent, pause, isBest);
    const mayRunOff = !stationary && (outlook?.(trail.end).bound ?? -Infinity) === -Infinity;
    const stoppedShort = mayRunOff && beforePole(context, unfinished(trail.waypoints));
    if (stoppedShort) return { course: stoppedShort };
    if (trail.end.value <= pause) {
      pause = -Infinity;
      continue;
    }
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
  const { problem, run } = context.evaluator;
  const { fixed, perInput } = MOST_SOLVES;
  const { mostSolves = fixed + perInput * problem.box.size, outlook, unchecked, onStep } = settings;
  let course = unfinished([{ point: from }]);
  run.within(mostSolves, () => {
    const trail = new Trail(problem, course.waypoints, unchecked ? undefined : context.check(), (waypoints) => {
      course = unfinished(waypoints);
      onStep?.(waypoints);
    });
    const rest = descend(context, trail, outlook);
    course = { ...rest.course, stop: 'limit' };
    course = unchecked || !rest.met ? rest.course : withBarriers(context, rest.course, rest.met);
  });
  return course;
}
