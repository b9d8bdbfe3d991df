/** The stages of an optimization, in their order, from a start that has a plan. */
import { relax } from '../search/global/bound';
import { GlobalSearch } from '../search/global/branch-and-bound';
import { Segment } from '../search/problem/box';
import type { Point } from '../search/problem/evaluator';
import { unlessInterrupted } from '../search/problem/run';
import { blockOfFailure } from '../search/stability/block';
import { describeObstacle } from '../search/stability/obstacles';
import { endOf, findStablePath, followThesis, judgeStart, reachesBound, searchLocally } from '../search/stages/index';
import { tracePath, unfinished, UNJUDGED, untraced } from '../search/stages/index';
import type { Context, Course, Outlook, StartVerdict, TracedCourse } from '../search/stages/index';
import { FEASIBILITY, JUMP } from '../search/tolerances';

export interface Search {
  readonly start: Point;
  readonly startVerdict: StartVerdict;
  readonly course: TracedCourse;
  /** No inputs within the limits give a lower value. */
  readonly bound: number;
  readonly reachable?: boolean;
}

/** The bound over the whole box, solved when first asked for. */
function rootBound({ evaluator, sizes }: Context): { at: (point: Point) => Outlook; known: () => number } {
  const { box } = evaluator.problem;
  let root: Outlook | undefined;
  const at = ({ value, basis }: Point): Outlook => {
    root ??= relax(evaluator, box.lower, box.upper, basis);
    // A bound that a solved point beats can only come from rounding, and proves nothing.
    if (root.bound > value + JUMP * sizes.value(value)) root = { bound: -Infinity };
    return root;
  };
  return { at, known: () => root?.bound ?? -Infinity };
}

interface Everywhere {
  readonly course: Course;
  readonly bound: number;
  readonly reachable?: boolean;
}

/** Looks for a clearly better point anywhere within the limits, and for a stable way to it. */
function searchEverywhere(
  context: Context,
  local: Course,
  outlook: (point: Point) => Outlook,
  onBetter: (found: Everywhere) => void,
): Everywhere {
  const { evaluator, sizes } = context;
  const { problem, run } = evaluator;
  const end = endOf(local.waypoints);
  const reachable = local.waypoints.every(({ stability }) => stability !== 'unstable');
  const root = unlessInterrupted(() => outlook(end).bound) ?? -Infinity;
  if (reachesBound(context, end, root)) return { course: local, bound: root, reachable };

  run.report({ activity: 'Searching all inputs within the limits' });
  const clearlyBetter = ({ value }: Point): boolean => value < end.value - 100 * FEASIBILITY * sizes.value(end.value);
  const global: GlobalSearch = new GlobalSearch(evaluator, sizes, end, (point) => {
    if (!clearlyBetter(point)) return;
    onBetter({ course: unfinished([...local.waypoints, { point, stability: 'unchecked' }]), bound: global.bound });
  });
  unlessInterrupted(() => global.run());
  const { unbounded } = evaluator;
  if (unbounded) {
    // No inputs are best then, and those found on the way towards infinity mean nothing.
    const segment = new Segment(problem.box, end.theta, unbounded.theta);
    const collision = { segment, block: blockOfFailure(problem, unbounded, 1) };
    const met = unlessInterrupted(() => [describeObstacle(evaluator, collision)]) ?? [];
    return { course: { ...local, crossed: [...local.crossed, ...met] }, bound: root };
  }
  if (!clearlyBetter(global.best)) return { course: local, bound: global.bound, reachable };

  const polished = searchLocally(context, global.best, { outlook, unchecked: true });
  const way = findStablePath(context, local.waypoints, endOf(polished.waypoints));
  const crossed = [...local.crossed, ...(way.obstacle ? [way.obstacle] : [])];
  return { course: { ...polished, waypoints: way.waypoints, crossed }, bound: global.bound, reachable: way.reachable };
}

/** `onProgress` hears what a cancellation would leave, whenever that changes. */
export function optimizeContinuous(context: Context, start: Point, onProgress?: (soFar: Search) => void): Search {
  const { problem, run } = context.evaluator;
  const root = rootBound(context);
  const searchOf = (startVerdict: StartVerdict, { course, bound, reachable }: Everywhere): Search => ({
    start,
    startVerdict,
    course: untraced(course),
    bound: Math.max(bound, root.known()),
    reachable,
  });
  const unmoved = { course: unfinished([{ point: start }]), bound: -Infinity };
  onProgress?.(searchOf(UNJUDGED, unmoved));
  run.report({ activity: 'Checking stability', objective: problem.sign * start.value });
  const startVerdict = judgeStart(context, start);
  const tell = (found: Everywhere): void => {
    onProgress?.(searchOf(startVerdict, found));
    run.report({ objective: problem.sign * endOf(found.course.waypoints).value });
  };

  onProgress?.(searchOf(startVerdict, unmoved));
  run.report({ activity: 'Searching for better inputs' });
  const thesis = run.options.method !== 'auto';
  const course = (thesis ? followThesis : searchLocally)(context, start, {
    outlook: root.at,
    onStep: (waypoints) => tell({ course: unfinished(waypoints), bound: -Infinity }),
  });
  let found: Everywhere = { course, bound: -Infinity };
  onProgress?.(searchOf(startVerdict, found));
  if (run.options.global) {
    found = searchEverywhere(context, thesis ? course : tracePath(context, course), root.at, tell);
    onProgress?.(searchOf(startVerdict, found));
  }
  return { ...searchOf(startVerdict, found), course: tracePath(context, found.course, thesis) };
}
