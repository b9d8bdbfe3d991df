/** The path that the user is given: the search's own, without the detours that only the search needed. */
import type { Theta } from '../problem/box';
import type { Evaluator, Point } from '../problem/evaluator';
import type { Sizes } from '../problem/sizes';
import { BRANCH_CLEARANCE, EQUAL_VALUE, FEASIBILITY, WIDE_CLEARANCE } from '../tolerances';
import { findSwitches, type Switches } from './switches';
import { weakest, type Trail } from './trail';

/** Puts the last point on round numbers that it misses by rounding or by a wall's clearance, if nothing is lost. */
export function roundEnd(evaluator: Evaluator, sizes: Sizes, trail: Trail): void {
  const { box } = evaluator.problem;
  const { end } = trail;
  const theta: Theta = end.theta.map((value, i) => {
    const near = [box.start[i], box.lower[i], box.upper[i], box.rounded(end.theta)[i]];
    return near.find((other) => Math.abs(other - value) <= 3 * BRANCH_CLEARANCE * box.width[i]) ?? value;
  });
  const segment = trail.segmentTo(theta);
  if (segment.length === 0 || trail.waypoints.length < 2) return;
  const trial = evaluator.at(theta, end.basis);
  if (trial.status !== 'optimal' || Math.abs(trial.value - end.value) > FEASIBILITY * sizes.value(end.value)) return;
  if (!trail.judge(segment).block) trail.end = trial;
}

/** Goes straight to the end from waypoint `from`, unless that is less certain than the way it replaces. */
function shortcut(trail: Trail, from: number, wanted: (surer: boolean) => boolean): boolean {
  const { waypoints, end } = trail;
  const before = weakest(waypoints.slice(from + 1));
  const { block, stability } = trail.judge(trail.segmentTo(end.theta, waypoints[from].point));
  if (
    block ||
    (before === 'proved' && stability !== before) ||
    !wanted(stability === 'proved' && before !== stability)
  ) {
    return false;
  }
  trail.waypoints = [...waypoints.slice(0, from + 1), { point: end, stability }];
  return true;
}

const pointsOf = (trail: Trail): Point[] => trail.waypoints.map(({ point }) => point);

/**
 * One straight move is best, where the value never worsens along it or where only it can be proved. Failing that, the
 * moves among equally good inputs are left out: nobody should buy an upgrade and then undo it.
 */
export function straighten(evaluator: Evaluator, sizes: Sizes, trail: Trail): Switches {
  const points = pointsOf(trail);
  const { end } = trail;
  const distance = evaluator.problem.box.distance(points[0].theta, end.theta);
  if (distance === 0) trail.waypoints = [{ point: end }];
  // Such a move stays within the solver's tolerance of the start, and may lead to inputs that have no plan.
  const isNoise = distance < WIDE_CLEARANCE && points[0].value - end.value < FEASIBILITY * sizes.value(end.value);
  if (distance > 0 && isNoise && !end.second) trail.waypoints = [{ point: points[0] }];
  if (trail.waypoints.length > 2) {
    const level = end.value + 100 * EQUAL_VALUE * sizes.value(end.value);
    const lastWorse = Math.max(0, points.findIndex((point) => point.value <= level) - 1);
    let direct: Switches | undefined;
    const pays = (surer: boolean): boolean =>
      (direct = findSwitches(evaluator, sizes, [points[0], end])).steady || surer || lastWorse === 0;
    const couldPay = !evaluator.problem.isLarge || lastWorse === 0;
    if (couldPay && shortcut(trail, 0, pays) && direct) return direct;
    if (lastWorse > 0 && lastWorse < points.length - 2) shortcut(trail, lastWorse, () => true);
  }
  return findSwitches(evaluator, sizes, pointsOf(trail));
}
