/**
 * A value that runs off to infinity as the inputs near some place, such as 1 / a, or the most x with a · x ≤ 1. No inputs
 * are best then, and the point at which rounding stopped the search means nothing.
 */
import type { Labelled } from '../../model/index';
import type { Obstacle } from '../../result/result';
import { endOf, type Waypoint } from '../path/trail';
import { Segment, type Theta } from '../problem/box';
import type { Point } from '../problem/evaluator';
import { slopesAt, slopesPerRange } from '../sensitivity/marginals';
import { causesOf } from '../stability/block';
import { staysBounded } from '../stability/bounded';
import { findBreak } from '../stability/formulas';
import { boundsAround } from '../stability/piece';
import { END_ZONE, POLE_CLEARANCE } from '../tolerances';
import { dot, largest, support } from '../vectors';
import type { Context } from './context';
import { unfinished, type Course } from './course';
import { improvePoint } from './improve-point';

/** The value is watched over these distances from the point nearest the pole, which may be WIDE_CLEARANCE off it. */
const APPROACH = [1e-3, 1e-4, 1e-5];
/** Towards a pole each tenfold approach gains at least as much as the last; a logarithm gains just that, less rounding. */
const UNDIMINISHED = 0.9;
/** A value that would change so many times over within the clearance is closer than that to a pole. */
const STEEP = 3;
/** Enough to halve the distance to a pole down to rounding. */
const SOLVES_TO_THE_TIP = 150;

/** The formulas without a limit close to a point, or else its priced rows if plans can run away there. */
function causesNear({ evaluator: { problem, run }, sizes }: Context, point: Point): Labelled[] | undefined {
  const bounds = boundsAround(problem, point.theta, END_ZONE);
  const endless = problem.varyingNodes.find((node) => bounds(node).value.some((end) => Math.abs(end) === Infinity));
  if (endless !== undefined) return [problem.formulaLabel(bounds(endless).breaksAt ?? endless)];
  if (staysBounded(problem, bounds, run)) return undefined;
  const priced = support(point.optimum.rowDuals.map((dual, row) => dual * sizes.row[row]));
  return causesOf(problem, priced);
}

/** Whether the gains do not die away on the way from some inputs to the tip, where the value is still falling. */
function diverges({ evaluator }: Context, from: Theta, tip: Point): boolean {
  const { problem } = evaluator;
  const back = new Segment(problem.box, tip.theta, from);
  const values: number[] = [];
  for (const distance of APPROACH.filter((one) => one <= back.length)) {
    const trial = evaluator.ignoringInputRows(back.at(distance / back.length));
    if (trial.status !== 'optimal') return false;
    values.push(trial.value);
  }
  const gains = values.slice(1).map((value, k) => values[k] - value);
  const lastStretch = from.map((value, i) => ((value - tip.theta[i]) * Math.min(...APPROACH)) / back.length);
  gains.push(dot(slopesAt(problem, tip), lastStretch));
  return gains.length > 2 && gains.every((gain, k) => gain > UNDIMINISHED * (gains[k - 1] ?? 0));
}

/** The pole that a point lies against, if it does. `earlier` holds the points on the way there, if there was one. */
export function findPole(context: Context, end: Point, earlier: readonly Point[] = []): Obstacle | undefined {
  const { evaluator, sizes } = context;
  const { box } = evaluator.problem;
  const causes = causesNear(context, end);
  if (!causes) return undefined;
  const tip = improvePoint(evaluator, sizes, end, SOLVES_TO_THE_TIP);
  const uphill = slopesPerRange(evaluator.problem, tip);
  if (!(largest(uphill) > 0)) return undefined;
  const behind = earlier.map(({ theta }) => theta).filter((theta) => box.distance(theta, tip.theta) >= APPROACH[0]);
  const ways = [
    ...behind.slice(-1),
    box.moved(tip.theta, uphill, POLE_CLEARANCE / largest(uphill)),
    ...behind.slice(0, 1),
  ];
  const from = ways.find((theta) => diverges(context, theta, tip));
  if (!from) return undefined;
  const step = box.step(from, tip.theta);
  const onwards = new Segment(box, tip.theta, box.moved(tip.theta, step, END_ZONE / largest(step)));
  const place = onwards.at(findBreak(evaluator.problem, onwards).block?.at ?? 0);
  return { kind: 'unbounded', pole: true, theta: Array.from(box.rounded(place)), causes };
}

/** The path up to where it first comes close to a pole, along which it may then have slid a long way. */
function stoppedShort({ evaluator, sizes }: Context, waypoints: readonly Waypoint[]): readonly Waypoint[] {
  const { problem } = evaluator;
  const { box } = problem;
  const start = waypoints[0].point.value;
  const isSteep = ({ point }: Waypoint): boolean =>
    largest(slopesPerRange(problem, point)) * POLE_CLEARANCE > STEEP * (sizes.value(start) + start - point.value);
  const { value: last, theta: tip } = waypoints.slice(1).find(isSteep)?.point ?? endOf(waypoints);
  const distances = waypoints.map(({ point }) => box.distance(point.theta, tip));
  const close = distances.findIndex((distance) => distance < POLE_CLEARANCE);
  if (close === 0) return waypoints.slice(0, 1);
  const [{ point: from }, { point: to, stability }] = waypoints.slice(close - 1);
  const t = (distances[close - 1] - POLE_CLEARANCE) / (distances[close - 1] - distances[close]);
  const stop = evaluator.at(new Segment(box, from.theta, to.theta).at(t));
  const pays = stop.status === 'optimal' && stop.value < from.value && stop.value > last;
  return [...waypoints.slice(0, close), ...(pays ? [{ point: stop, stability }] : [])];
}

/** For a course that ends against a pole: the same course, stopped well before it unless it is to stay `asItIs`. */
export function beforePole(context: Context, course: Course, asItIs = false): Course | undefined {
  const points = course.waypoints.map(({ point }) => point);
  const pole = points.length > 1 && findPole(context, endOf(course.waypoints), points);
  if (!pole) return undefined;
  const waypoints = asItIs ? course.waypoints : stoppedShort(context, course.waypoints);
  return { ...unfinished(waypoints), crossed: course.crossed, stop: 'boundary', barriers: [pole] };
}
