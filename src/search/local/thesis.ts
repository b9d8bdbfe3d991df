/**
 * The method of Brunet's thesis (chapter 4): from the slopes, a direction; along it, a golden-section search with one
 * solve a point. The step is the newest point evaluated, not the best, which is what gives the thesis's tables.
 */
import type { Theta } from '../problem/box';
import type { Evaluator, Point, Trial } from '../problem/evaluator';
import { slopesAt } from '../sensitivity/marginals';
import { EQUAL_VALUE, ROUNDING } from '../tolerances';

const GOLDEN = (3 - Math.sqrt(5)) / 2;
/** The thesis's guard on a golden section that finds no improvement. */
const MOST_GOLDEN_ITERATIONS = 30;
/** The method zigzags without end in a curved valley. */
const MOST_STEPS = 1000;

/** A point without a plan is worse than any with one. */
const worth = (trial: Trial): number => (trial.status === 'optimal' ? trial.value : Infinity);

function direction({ problem, run }: Evaluator, point: Point): Float64Array {
  const { method, slopeTolerance, roomTolerance } = run.options;
  const { lower, upper } = problem.box;
  return slopesAt(problem, point).map((slope, i) => {
    const room = slope > 0 ? point.theta[i] - lower[i] : upper[i] - point.theta[i];
    if (!(Math.abs(slope) >= slopeTolerance) || room < roomTolerance || room <= 0) return 0;
    return -Math.sign(slope) * (method === 'thesis' ? Math.min(1, room) : 1);
  });
}

function lineSearch(evaluator: Evaluator, from: Point, step: Float64Array, quick: boolean): Point | undefined {
  const { lower, upper } = evaluator.problem.box;
  const { goldenIterations, stepTolerance } = evaluator.run.options;
  const reach = step.map((d, i) => (d === 0 ? Infinity : ((d > 0 ? upper[i] : lower[i]) - from.theta[i]) / d));
  const longest = Math.min(...reach);
  const along = (alpha: number): Theta =>
    from.theta.map((value, i) => (alpha >= reach[i] ? (step[i] > 0 ? upper[i] : lower[i]) : value + alpha * step[i]));
  let best = from;
  const tryAt = (alpha: number): Trial => {
    const trial = evaluator.at(along(alpha));
    if (trial.status === 'optimal' && trial.value < best.value) best = trial;
    return trial;
  };

  let [a, b] = [0, longest];
  let left = tryAt(GOLDEN * b);
  let right = tryAt(b - GOLDEN * b);
  let newest = right;
  let plateau = false;
  for (let iteration = 1; ; iteration++) {
    const enough = quick ? iteration >= goldenIterations + 2 : b - a < stepTolerance;
    if (enough && plateau) return best;
    if (enough && newest.status === 'optimal' && newest.value < from.value) return newest;
    if (enough && iteration >= MOST_GOLDEN_ITERATIONS) break;
    // Where the best value is met twice, only rounding could choose between the points, and the newest may fall off.
    const level = [left, right].every((trial) => worth(trial) <= best.value + ROUNDING * Math.abs(best.value));
    plateau ||= level && best !== from && b - a > stepTolerance;
    if (level || worth(left) <= worth(right)) {
      [b, right] = [b - GOLDEN * (b - a), left];
      newest = left = tryAt(a + GOLDEN * (b - a));
    } else {
      [a, left] = [a + GOLDEN * (b - a), right];
      newest = right = tryAt(b - GOLDEN * (b - a));
    }
  }
  if (best !== from) return best;
  // A limit so close that the gain is lost in rounding must not hold up the other inputs.
  const end = longest < stepTolerance ? tryAt(longest) : undefined;
  const noWorse = end?.status === 'optimal' && end.value <= from.value + EQUAL_VALUE * Math.abs(from.value);
  return noWorse ? end : undefined;
}

/** Calls `accept` with each point after the start, and says why it stopped. */
export function thesisSearch(
  evaluator: Evaluator,
  start: Point,
  accept: (point: Point) => void,
): 'converged' | 'limit' {
  let point = start;
  let quick = true;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const step = direction(evaluator, point);
    if (step.every((d) => d === 0)) return 'converged';
    const next = lineSearch(evaluator, point, step, quick);
    if (!next) return 'converged';
    quick = point.value - next.value > evaluator.run.options.quickGain * Math.abs(point.value);
    accept((point = next));
  }
  return 'limit';
}
