/** Runs a descent to a point where nothing more can be found nearby, and says what holds it there. */
import type { Branch } from '../../model/parametric';
import type { Point } from '../problem/evaluator';
import { examine } from '../rest/examine';
import type { Finding } from '../rest/finding';
import type { Collision } from '../stability/obstacles';
import { BRANCH_CLEARANCE, END_ZONE, LEVEL_SLOPE, PROBE_LENGTHS, WIDE_CLEARANCE } from '../tolerances';
import { dot, largest } from '../vectors';
import type { Descent } from './descent';
import { jointStep } from './joint-step';
import { linearize } from './linearization';
import { isPlane } from './walls';

export interface Rest {
  /** The joint program finds no direction that improves, and nor does the examination of the point. */
  readonly stationary: boolean;
  /** The obstacles that keep the value from improving. */
  readonly collisions: readonly Collision[];
  /** The descent used up its steps. */
  readonly exhausted: boolean;
}

/** A remedy is tried again only after the merit has gained this many tolerances. */
const FRESH_GAIN = 100;

/** Looks across a kink that holds the search back. Goes there if the slope beyond pays; reports a step or a hole. */
function cross(descent: Descent, branch: Branch, side: number): Collision | boolean {
  const { evaluator, trail, goal } = descent;
  const { problem } = evaluator;
  const { box } = problem;
  const here = trail.end;
  const normal = linearize(problem, here.theta, here.optimum.x, [branch])?.branches[0].map((slope, i) => {
    const atLimit = here.theta[i] === (side * slope > 0 ? box.upper : box.lower)[i];
    return atLimit ? 0 : side * slope;
  });
  if (!normal || largest(normal) === 0) return false;
  const values = problem.valuesAt(here.theta);
  const gap = Math.abs((side > 0 ? branch.high : branch.low) - (values[branch.plus] - values[branch.minus]));
  const clearance = branch.pole ? WIDE_CLEARANCE : BRANCH_CLEARANCE;
  const theta = box.moved(here.theta, normal, (gap + clearance * largest(normal)) / dot(normal, normal));
  const segment = trail.segmentTo(theta);
  const { block, stability } = trail.check?.ignoringInputRows(segment) ?? {};
  if (block) return { segment, block };

  const beyond = goal.admit(evaluator.ignoringInputRows(theta));
  if (beyond.status !== 'optimal') return false;
  const step = jointStep(evaluator, { ...descent.requestAt(beyond, PROBE_LENGTHS[0]), curvature: undefined });
  const level = Math.min(descent.merit, goal.merit(beyond));
  const noWorse = goal.merit(beyond) <= descent.merit + FRESH_GAIN * goal.tolerance(descent.merit);
  if (!step || !noWorse || step.merit > level - FRESH_GAIN * goal.tolerance(level)) return false;
  trail.extend(beyond, stability);
  return true;
}

/** Whether the plain linear model finds no slope worth the name, given how much the descent has `gained`. */
function isLevel(descent: Descent, gained: number): boolean {
  if (descent.isPlain && descent.radius >= END_ZONE) return descent.latest !== undefined;
  const step = jointStep(descent.evaluator, {
    ...descent.requestAt(descent.trail.end, END_ZONE),
    curvature: undefined,
  });
  const size = Math.max(descent.sizes.value(descent.merit), gained);
  return step !== undefined && descent.merit - step.merit <= LEVEL_SLOPE * END_ZONE * size;
}

/** `isBest` may end the work early, where a bound shows that nothing better exists. */
export function settle(descent: Descent, enough = -Infinity, isBest: (point: Point) => boolean = () => false): Rest {
  const { goal, trail, walls, evaluator } = descent;
  const first = descent.merit;
  const triedAt = new Map<string, number>();
  const due = (remedy: string): boolean => {
    const merit = descent.merit;
    if (merit > (triedAt.get(remedy) ?? Infinity) - FRESH_GAIN * goal.tolerance(merit)) return false;
    triedAt.set(remedy, merit);
    return true;
  };

  let probed: Finding = 'nothing';
  search: for (;;) {
    descent.toRest(enough);
    const exhausted = descent.stepsLeft <= 0;
    if (exhausted || descent.merit <= enough) return { stationary: false, collisions: [], exhausted };
    const met = descent.approach.impasse ?? descent.approach.collision;
    const collisions = met ? [met] : [];
    if (isBest(trail.end)) return { stationary: true, collisions, exhausted };
    if (descent.isCreeping) {
      // Towards a limit that only touches zero, each step halves the distance, whereas a probe passes it.
      const unobstructed = collisions.length === 0;
      const passed = unobstructed && goal.aim === 'first' && examine(descent) === 'moved' && !descent.isCreeping;
      if (!passed) return { stationary: false, collisions, exhausted: unobstructed };
      descent.restart(1);
      continue;
    }
    // Curvature that is out of date, or a region that shrank elsewhere, can bring the search to rest too early.
    if (goal.aim !== 'change' && (!descent.isPlain || descent.radius < PROBE_LENGTHS[0]) && due('restart')) {
      descent.restart(PROBE_LENGTHS[0]);
      continue;
    }

    const pressed = [...(descent.latest?.pressed ?? [])];
    walls.keepBranches(pressed.flatMap(([wall]) => (isPlane(wall) ? [] : [wall])));
    for (const [wall, side] of pressed) {
      if (isPlane(wall)) {
        collisions.push(wall.collision);
        continue;
      }
      const outcome = cross(descent, wall, side);
      if (typeof outcome === 'object') collisions.push(outcome);
      else if (outcome && due(`crossing ${wall.node}`)) {
        descent.restart(1);
        continue search;
      }
    }
    if (pressed.some(([wall]) => isPlane(wall)) && due('planes') && walls.dropDistantPlanes(trail.end.theta)) {
      descent.restart(1);
      continue;
    }
    if (goal.aim !== 'first') return { stationary: false, collisions, exhausted };
    evaluator.run.report({ activity: 'Checking that no small change does better' });
    if (due('probe')) probed = examine(descent);
    else if (probed === 'moved') probed = 'doubtful';
    if (probed === 'moved') {
      descent.restart(10 * PROBE_LENGTHS[0]);
      continue;
    }

    if (probed === 'barred' && descent.approach.collision) collisions.push(descent.approach.collision);
    const blocked = probed !== 'nothing' || collisions.some(({ block }) => block.kind !== 'infeasible');
    return { stationary: !blocked && isLevel(descent, first - descent.merit), collisions, exhausted };
  }
}
