/**
 * Where the slopes are level, a gain may still come at the second order or later, and only in a narrow cone: at a
 * saddle, or where several inputs must all rise before any counts. Such a cone passes through a face of a small box
 * around the point. So each input in turn is held a short way off, while a descent chooses the others.
 */
import { Descent } from '../local/descent';
import { landNear } from '../local/trial-step';
import { Trail } from '../path/trail';
import type { Point } from '../problem/evaluator';
import { CLEAR_GAIN, END_ZONE, FACE_DISTANCE, LEVEL_SLOPE } from '../tolerances';
import type { Finding } from './finding';

/** A cone that moves many inputs meets many faces, so not all need be tried. */
const MOST_FACES = 16;
/** Steps of the descent on each. */
const FACE_STEPS = 12;
/** A product of many small factors is lost in rounding close by, and shows at these distances. */
const FAR_DISTANCES = [0.1, 1];

/** The inputs that no slope presses firmly against a limit. In a large model, only those without any effect so far. */
function looseInputs({ evaluator, sizes, trail, latest }: Descent, smooth: boolean): number[] {
  const { box, freeInputs, isLarge } = evaluator.problem;
  const { theta, value } = trail.end;
  if (!smooth || !latest) return freeInputs;
  const firm = LEVEL_SLOPE * sizes.value(value);
  const isPressed = (i: number): boolean =>
    Math.abs(latest.slopes[i]) > firm && theta[i] === (latest.slopes[i] > 0 ? box.lower : box.upper)[i];
  return freeInputs.filter((i) => (isLarge ? latest.idle[i] : !isPressed(i)));
}

/** The best point found with one input held where `step` puts it. */
function bestOnFace(outer: Descent, held: number, step: Float64Array, enough: number): Point | undefined {
  const { evaluator, sizes, goal } = outer;
  const { problem } = evaluator;
  const here = outer.trail.end;
  const theta = problem.box.moved(here.theta, step, FACE_DISTANCE);
  if (theta[held] === here.theta[held]) return undefined;
  const request = { ...outer.requestAt(here, 10 * FACE_DISTANCE), held };
  const first = landNear(evaluator, sizes, request, { theta, x: here.optimum.x });
  if (first.status !== 'optimal') return undefined;
  if (problem.freeInputs.length === 1) return first;
  const descent = new Descent(evaluator, sizes, goal, new Trail(problem, [{ point: first }]), undefined, held);
  descent.restart(FACE_DISTANCE);
  descent.stepsLeft = FACE_STEPS;
  descent.toRest(enough);
  return descent.trail.end;
}

/** `smooth`: no formula ties at the point, so that its slopes can be trusted. */
export function searchFaces(descent: Descent, smooth: boolean): Finding {
  const { evaluator, sizes, approach } = descent;
  const { box, isLarge } = evaluator.problem;
  const here = descent.trail.end;
  const loose = looseInputs(descent, smooth);
  const noise = CLEAR_GAIN * sizes.value(here.value);
  const inwards = here.theta.map((value, i) =>
    loose.includes(i) ? (value - box.lower[i] < box.upper[i] - value ? 1 : -1) : 0,
  );
  const take = (better: Point): Finding => {
    if (approach.towards(better)) return 'moved';
    // What lies behind an obstacle some way off says nothing of this point.
    const { segment, block } = approach.refusal ?? {};
    return segment && block && !segment.within(0, block.at, 100 * END_ZONE) ? 'nothing' : 'barred';
  };

  let level = isLarge;
  const faces = isLarge ? [] : [1, -1].flatMap((sense) => loose.map((input) => ({ input, sense })));
  for (const { input, sense } of faces.slice(0, MOST_FACES)) {
    const step = inwards.map((sign, i) => sign * (i === input ? sense : 0.6 + 0.2 * Math.sin(1 + i * i)));
    const best = bestOnFace(descent, input, step, here.value - noise);
    const finding = best && best.value <= here.value - noise ? take(best) : 'nothing';
    if (finding !== 'nothing') return finding;
    level ||= best !== undefined && best.value <= here.value + noise;
  }
  if (!level || loose.length < 2) return 'nothing';
  for (const distance of isLarge ? [FACE_DISTANCE] : FAR_DISTANCES) {
    const far = descent.goal.admit(evaluator.at(box.moved(here.theta, inwards, distance)));
    if (far.status !== 'optimal' || far.value > here.value + noise) break;
    if (far.value <= here.value - noise) return take(far);
  }
  return 'nothing';
}
