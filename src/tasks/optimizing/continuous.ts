/** The stages of an optimization, in their order, from a start that has a plan. */
import { isThesis } from '../../model/index';
import { Segment } from '../../search/problem/box';
import type { Point } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import { slopesPerRange } from '../../search/sensitivity/marginals';
import { blockOfFailure } from '../../search/stability/block';
import { describeObstacle } from '../../search/stability/obstacles';
import {
  endOf,
  findStablePath,
  followThesis,
  judgeStart,
  reachesBound,
  searchLocally,
  tracePath,
  unfinished,
  UNJUDGED,
  untraced,
  withBarriers,
  type Context,
  type Course,
  type StartVerdict,
  type TracedCourse,
} from '../../search/stages/index';
import { END_ZONE, FEASIBILITY } from '../../search/tolerances';
import { largest } from '../../search/vectors';
import { Everywhere } from './everywhere';

interface Found {
  readonly course: Course;
  readonly reachable?: boolean;
  /** The course around better inputs to which no stable path was found. */
  readonly beyond?: Course;
}

export interface Search extends Found {
  readonly start: Point;
  readonly startVerdict: StartVerdict;
  readonly course: TracedCourse;
  /** No inputs within the limits give a lower value. */
  readonly bound: number;
}

/** Inputs this far from a pole show what is to be had there, in figures that still mean something. */
const SHORT_OF_POLE = 1e-3;

/** No inputs are best where the objective has no limit, and those found on the way towards infinity mean nothing. */
function withUnbounded({ evaluator }: Context, local: Course): Course | undefined {
  const { problem, unbounded } = evaluator;
  if (!unbounded) return undefined;
  const segment = new Segment(problem.box, endOf(local.waypoints).theta, unbounded.theta);
  const collision = { segment, block: blockOfFailure(problem, unbounded, 1) };
  const met = unlessInterrupted(() => [describeObstacle(evaluator, collision)]) ?? [];
  return { ...local, crossed: [...local.crossed, ...met] };
}

function shortOfPole({ evaluator }: Context, tip: Point): Point | undefined {
  const { box } = evaluator.problem;
  const uphill = slopesPerRange(evaluator.problem, tip);
  const trial = evaluator.at(box.rounded(box.moved(tip.theta, uphill, SHORT_OF_POLE / largest(uphill))));
  return trial.status === 'optimal' ? trial : undefined;
}

/**
 * Looks for a clearly better point anywhere within the limits, and for a stable way to it. Without such a way, only a
 * run with the option `global` goes there.
 */
function lookEverywhere(
  context: Context,
  everywhere: Everywhere,
  local: Course,
  onBetter: (found: Found) => void,
): Found {
  const { evaluator, sizes } = context;
  const { run } = evaluator;
  const { global } = run.options;
  const end = endOf(local.waypoints);
  const stays = {
    course: local,
    ...(global && { reachable: local.waypoints.every(({ stability }) => stability !== 'unstable') }),
  };
  if (local.barriers.some(({ pole }) => pole)) return { course: local };
  if (reachesBound(context, end, unlessInterrupted(() => everywhere.outlook(end).bound) ?? -Infinity)) return stays;

  run.report({ activity: 'Searching all inputs within the limits' });
  const clearlyBetter = ({ value }: Point): boolean => value < end.value - 100 * FEASIBILITY * sizes.value(end.value);
  const unjudged = (point: Point): Found =>
    global
      ? { course: unfinished([...local.waypoints, { point, stability: 'unchecked' }]) }
      : { course: local, beyond: unfinished([{ point }]) };
  everywhere.onBetter = (point) => clearlyBetter(point) && onBetter(unjudged(point));
  const best = everywhere.search(end);
  const { pole } = everywhere;
  if (pole) {
    const point = unlessInterrupted(() => shortOfPole(context, best));
    const beyond = point && clearlyBetter(point) ? unfinished([{ point }]) : undefined;
    return { course: { ...local, crossed: [...local.crossed, pole] }, beyond };
  }
  const endless = withUnbounded(context, local);
  if (endless) return { course: endless };
  // The local search keeps clear of an edge on purpose, and the last hair's breadth is no better answer.
  const atSameEdge = local.stop === 'boundary' && evaluator.problem.box.distance(end.theta, best.theta) < END_ZONE;
  if (!clearlyBetter(best) || (atSameEdge && best.value > end.value - END_ZONE * sizes.value(end.value))) return stays;

  const polished = searchLocally(context, best, { outlook: everywhere.outlook, unchecked: true });
  const way = findStablePath(context, local.waypoints, endOf(polished.waypoints));
  if (!global && !way.reachable) return { course: local, beyond: polished };
  const crossed = [...local.crossed, ...(way.obstacle ? [way.obstacle] : [])];
  const arrived = { ...polished, waypoints: way.waypoints, crossed };
  const course = (way.reachable && unlessInterrupted(() => withBarriers(context, arrived, []))) || arrived;
  return { course, ...(global && { reachable: way.reachable }) };
}

/** `onProgress` hears what a cancellation would leave, whenever that changes. */
export function optimizeContinuous(context: Context, start: Point, onProgress?: (soFar: Search) => void): Search {
  const { problem, run } = context.evaluator;
  const { method, global } = run.options;
  const everywhere = new Everywhere(context);
  const searchOf = (startVerdict: StartVerdict, found: Found): Search => ({
    ...found,
    start,
    startVerdict,
    course: untraced(found.course),
    bound: everywhere.bound,
  });
  const unmoved = { course: unfinished([{ point: start }]) };
  onProgress?.(searchOf(UNJUDGED, unmoved));
  run.report({ activity: 'Checking stability', objective: problem.sign * start.value });
  const startVerdict = judgeStart(context, start);
  const tell = (found: Found): void => {
    onProgress?.(searchOf(startVerdict, found));
    run.report({ objective: problem.sign * endOf(found.course.waypoints).value });
  };

  onProgress?.(searchOf(startVerdict, unmoved));
  run.report({ activity: 'Searching for better inputs' });
  const thesis = isThesis(method);
  const course = (thesis ? followThesis : searchLocally)(context, start, {
    outlook: everywhere.outlook,
    onStep: (waypoints) => tell({ course: unfinished(waypoints) }),
  });
  let found: Found = { course };
  onProgress?.(searchOf(startVerdict, found));
  if (global || method === 'auto') {
    found = lookEverywhere(context, everywhere, global && !thesis ? tracePath(context, course) : course, tell);
    onProgress?.(searchOf(startVerdict, found));
  }
  return { ...searchOf(startVerdict, found), course: tracePath(context, found.course, thesis) };
}
