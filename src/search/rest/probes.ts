/**
 * The joint program linearizes at one optimal plan and to first order. Another optimal plan, or a saddle, can open a
 * direction that it misses, so true solves are made a short way off before a point is called locally optimal.
 */
import type { Point } from '../problem/evaluator';
import { slopesAt } from '../sensitivity/marginals';
import type { Problem } from '../problem/problem';
import { FEASIBILITY, JUMP, PROBE_LENGTHS } from '../tolerances';
import { dot } from '../vectors';
import type { Descent } from '../local/descent';
import { jointStep } from '../local/joint-step';
import { tryStep } from '../local/trial-step';
import type { Finding } from './finding';

/** With more inputs than this, pairs of them are too many to try. */
const MOST_PAIRED = 6;
/** Each better point behind an obstacle costs hundreds of solves to locate it, and most lie behind the same one. */
const MOST_BARRED = 3;
/** A probe that beats the slopes by less than this share of their effect shows mere curvature, not another plan. */
const SURPRISE = 0.05;

/** Each input alone in a small model; all at once, with irregular signs, in a large one. Each step in both senses. */
export function directions({ box, freeInputs, isLarge }: Problem, pairs = false): Float64Array[] {
  const mixed = (seed: number): Float64Array =>
    box.width.map((_, i) => (freeInputs.includes(i) ? Math.sign(Math.sin(1 + seed * (i + 1) ** 2)) : 0));
  const steps = isLarge ? [mixed(1)] : freeInputs.map((input) => box.axis(input));
  if (pairs && !isLarge && freeInputs.length > MOST_PAIRED) steps.push(...[1, 2, 3, 4].map(mixed));
  else if (pairs && !isLarge) {
    for (const [k, first] of freeInputs.entries()) {
      for (const second of freeInputs.slice(k + 1)) {
        steps.push(...[1, -1].map((sign) => box.axis(first).fill(sign, second, second + 1)));
      }
    }
  }
  return steps.flatMap((step) => [step, step.map((share) => -share)]);
}

/** A better point by a joint step from the end of the trail, linearized at another plan. */
function stepWithPlan(descent: Descent, x: Float64Array, radius: number, enough: number): Point | undefined {
  const request = { ...descent.requestAt(descent.trail.end, radius, x), curvature: undefined };
  const step = jointStep(descent.evaluator, request);
  if (!step || step.merit > enough) return undefined;
  const trial = tryStep(descent.evaluator, descent.sizes, request, step, enough);
  return trial.status === 'optimal' && trial.value <= enough ? trial : undefined;
}

export function probe(descent: Descent): Finding {
  const { evaluator, sizes } = descent;
  const { problem } = evaluator;
  const here = descent.trail.end;
  const enough = here.value - FEASIBILITY * sizes.value(here.value);
  const slopes = slopesAt(problem, here).map((slope, i) => slope * problem.box.width[i] || 0);
  let barred = 0;
  for (const length of problem.isLarge ? PROBE_LENGTHS.slice(1) : PROBE_LENGTHS) {
    for (const step of directions(problem, length === PROBE_LENGTHS[0])) {
      const theta = problem.box.moved(here.theta, step, length);
      const move = problem.box.step(here.theta, theta);
      if (move.every((share) => share === 0)) continue;
      const near = descent.goal.admit(evaluator.ignoringInputRows(theta));
      if (near.status !== 'optimal') continue;
      const effect = move.reduce((sum, share, i) => sum + Math.abs(share * slopes[i]), 0);
      const surprising = near.value < enough + dot(slopes, move) - SURPRISE * effect;
      const direct = near.value < enough && !problem.brokenInputRow(theta);
      const better = direct
        ? near
        : surprising
          ? stepWithPlan(descent, near.optimum.x, 10 * length, enough)
          : undefined;
      if (better && descent.approach.towards(better)) return 'moved';
      if (better && ++barred === MOST_BARRED) return 'barred';
    }
  }
  return barred > 0 ? 'barred' : 'nothing';
}

/**
 * A product that is not made gives its inputs no slope, though a large enough change would make it pay. One long step
 * with the plan of the most favourable inputs finds that. It is taken only whole, by a stable way.
 */
export function leap(descent: Descent, favoured: Float64Array): boolean {
  const { trail, sizes } = descent;
  const better = stepWithPlan(descent, favoured, 1, trail.end.value - JUMP * sizes.value(trail.end.value));
  if (!better) return false;
  const { block, stability } = trail.judge(trail.segmentTo(better.theta));
  if (!block) trail.extend(better, stability);
  return !block;
}
