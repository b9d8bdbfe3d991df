/**
 * The joint program linearizes at one optimal plan and to first order. Another optimal plan, or a saddle, can open a
 * direction that it misses, so true solves are made a short way off before a point is called locally optimal.
 */
import type { Point } from '../evaluator';
import { slopesAt } from '../marginals';
import type { Problem } from '../problem';
import { FEASIBILITY, PROBE_LENGTHS } from '../tolerances';
import { dot } from '../vectors';
import type { Descent } from './descent';
import { jointStep } from './joint-step';
import { tryStep } from './trial-step';

/** With more inputs than this, pairs of them are too many to try. */
const MOST_PAIRED = 6;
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

/** Takes a joint step from the end of the trail with the plan of a nearby point. */
function stepWithPlanOf(descent: Descent, near: Point, radius: number, enough: number): boolean {
  const request = { ...descent.requestAt(descent.trail.end, radius, near.optimum.x), curvature: undefined };
  const step = jointStep(descent.evaluator, request);
  if (!step || step.merit > enough) return false;
  const trial = tryStep(descent.evaluator, descent.sizes, request, step, enough);
  return trial.status === 'optimal' && trial.value <= enough && descent.advance(trial);
}

/** Whether a probe led to a better point, to which the trail now goes. */
export function probe(descent: Descent): boolean {
  const { evaluator, sizes } = descent;
  const { problem } = evaluator;
  const here = descent.trail.end;
  const noise = FEASIBILITY * sizes.value(here.value);
  const slopes = slopesAt(problem, here).map((slope, i) => slope * problem.box.width[i] || 0);
  for (const length of problem.isLarge ? PROBE_LENGTHS.slice(1) : PROBE_LENGTHS) {
    for (const step of directions(problem, length === PROBE_LENGTHS[0])) {
      const theta = problem.box.moved(here.theta, step, length);
      const move = problem.box.step(here.theta, theta);
      if (move.every((share) => share === 0)) continue;
      const near = evaluator.ignoringInputRows(theta);
      if (near.status !== 'optimal') continue;
      if (near.value < here.value - noise && !problem.brokenInputRow(theta) && descent.advance(near)) return true;
      const effect = move.reduce((sum, share, i) => sum + Math.abs(share * slopes[i]), 0);
      const surprising = near.value < here.value + dot(slopes, move) - SURPRISE * effect - noise;
      if (surprising && stepWithPlanOf(descent, near, 10 * length, here.value - noise)) return true;
    }
  }
  return false;
}
