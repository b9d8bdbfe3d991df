/** From a block on a segment to what the user is told, and to the last point that a path may use. */
import { Segment, type Theta } from '../problem/box';
import type { Evaluator, Point } from '../problem/evaluator';
import type { Obstacle } from '../../result/result';
import type { Sizes } from '../problem/sizes';
import { tidy } from '../../result/figures';
import { BLUR, BRANCH_CLEARANCE, END_ZONE, FEASIBILITY, WIDE_CLEARANCE } from '../tolerances';
import { largest } from '../vectors';
import type { Block } from './block';
import type { StabilityCheck } from './check';

/** An obstacle, with the move that ran into it. */
export interface Collision {
  readonly segment: Segment;
  readonly block: Block;
}

/** Distances past an obstacle at which to look for a plan. */
const LOOKS_BEYOND = { small: [1e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1], large: [0.01, 0.3] };

/** With the best point found further on in the same direction. */
export function describeObstacle(evaluator: Evaluator, { segment, block: { kind, at, causes } }: Collision): Obstacle {
  const { box, sign, isLarge } = evaluator.problem;
  const theta = segment.at(at);
  const step = box.step(segment.from, segment.to);
  let [last, best]: [Theta, Point | undefined] = [theta, undefined];
  for (const distance of LOOKS_BEYOND[isLarge ? 'large' : 'small']) {
    const further = box.moved(theta, step, distance / largest(step));
    if (box.distance(last, further) < END_ZONE) break;
    const trial = evaluator.at((last = further));
    if (trial.status === 'optimal' && (!best || trial.value < best.value)) best = trial;
  }
  const beyond = best && { theta: Array.from(best.theta), objective: tidy(sign * best.value) };
  return { kind, theta: Array.from(box.rounded(theta)), causes, ...(beyond && { beyond }) };
}

/** An unstable path is explained by its first few obstacles. */
const MOST_OBSTACLES = 8;

/** An obstacle that was met twice is told once, by the meeting that saw furthest beyond it. */
function withOneMore(
  obstacles: readonly Obstacle[],
  { kind, causes }: Pick<Obstacle, 'kind' | 'causes'>,
  describe: () => Obstacle,
): readonly Obstacle[] {
  const sharesCause = (other: Obstacle): boolean =>
    causes.length === 0 || other.causes.some(({ name, cell }) => causes[0].name === name && causes[0].cell === cell);
  const known = obstacles.findIndex((other) => other.kind === kind && sharesCause(other));
  if (known < 0) return obstacles.length < MOST_OBSTACLES ? [...obstacles, describe()] : obstacles;
  return obstacles[known].beyond ? obstacles : obstacles.map((other, k) => (k === known ? describe() : other));
}

export const withCollision = (
  evaluator: Evaluator,
  obstacles: readonly Obstacle[],
  collision: Collision,
): readonly Obstacle[] => withOneMore(obstacles, collision.block, () => describeObstacle(evaluator, collision));

export const distinctObstacles = (obstacles: readonly Obstacle[]): readonly Obstacle[] =>
  obstacles.reduce<readonly Obstacle[]>((list, obstacle) => withOneMore(list, obstacle, () => obstacle), []);

/** Whether the value rests on a coefficient that has all but vanished, so that another solver might not see it. */
function isFragile(sizes: Sizes, { optimum, value }: Point): boolean {
  return optimum.rowDuals.some((dual, row) => Math.abs(dual) * sizes.row[row] * BLUR > sizes.value(value));
}

/**
 * The point nearest to a block that still belongs to this side of it. Closing in by factors of ten, the value must
 * settle; where it stops doing so, the solver's tolerance has let the other side in, or the value runs away.
 */
export function lastSafePoint(evaluator: Evaluator, sizes: Sizes, { segment, block }: Collision): Point | undefined {
  const nearest = block.keepClear ? WIDE_CLEARANCE : BRANCH_CLEARANCE;
  const farthest = block.kind === 'jump' || block.keepClear ? 1e-3 : 100 * nearest;
  let safe: Point | undefined;
  let change = Infinity;
  for (let distance = farthest; distance > nearest / 2; distance /= 10) {
    const t = block.at - distance / segment.length;
    if (t <= 0) continue;
    const trial = evaluator.at(segment.at(t));
    if (trial.status !== 'optimal' || (safe && block.kind === 'jump' && isFragile(sizes, trial))) break;
    const next = safe ? Math.abs(trial.value - safe.value) : Infinity;
    if (next > change + FEASIBILITY * sizes.value(trial.value)) break;
    [safe, change] = [trial, next];
  }
  return safe;
}

/** An obstacle so close to θ that θ lies on it, looking along each of the given steps. */
export function adjacentObstacle(
  check: StabilityCheck,
  { problem }: Evaluator,
  theta: Theta,
  steps: readonly Float64Array[],
): Collision | undefined {
  for (const step of steps) {
    const segment = new Segment(problem.box, theta, problem.box.moved(theta, step, (10 * END_ZONE) / largest(step)));
    const { block } = check.ignoringInputRows(segment);
    if (block && segment.within(0, block.at, END_ZONE)) return { segment, block };
  }
  return undefined;
}

/**
 * An obstacle that a point lies against: along some step the value has been improving, and then the way is blocked.
 * Values decide this, not slopes, because on an edge of feasibility the duals can be arbitrarily large.
 */
export function obstacleAhead(
  check: StabilityCheck,
  evaluator: Evaluator,
  sizes: Sizes,
  point: Point,
  steps: readonly Float64Array[],
): Collision | undefined {
  const { problem } = evaluator;
  for (const step of steps) {
    const along = (distance: number): Theta => problem.box.moved(point.theta, step, distance / largest(step));
    if (problem.brokenInputRow(along(10 * END_ZONE))) continue;
    const collision = adjacentObstacle(check, evaluator, point.theta, [step]);
    const behind = collision && evaluator.ignoringInputRows(along(-10 * END_ZONE));
    if (behind?.status === 'optimal' && behind.value > point.value + FEASIBILITY * sizes.value(point.value))
      return collision;
  }
  return undefined;
}
