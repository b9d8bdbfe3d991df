/**
 * The primal-dual interior point method with Mehrotra's predictor and corrector (1992). Each finite limit has a slack
 * s and a multiplier z, both kept positive while their products fall to zero together. It needs no good start and no
 * curvature, and is used only to learn which limits bind.
 */
import { advance, closingOf, evaluate, largest, type NewtonSystem, type Point } from './newton';
import type { ScaledProgram } from './scaling';
import { FIRST_GUESS_GAP, RIGID } from './tolerances';

const MOST_ITERATIONS = 120;
/** The share of the way to the nearest zero that a step may go. */
const STEP_SHARE = 0.99;
/** Each guess after the first waits until the gap has fallen by this factor. */
const GUESS_SPACING = 100;
const MOST_GUESSES = 11;
/** So many steps in a row that are this short end an attempt. */
const MOST_JAMMED = 5;
const JAMMED_LENGTH = 0.01;

/** A point, and for each variable 1 where it is held at its lower limit, −1 at its upper limit, or 0. */
export interface Guess extends Point {
  readonly held: Int8Array;
}

/**
 * Ever better guesses, until the method can do no better or is told to stop. A `spring` of this stiffness draws each
 * column toward zero.
 */
export function* interiorGuesses(
  program: ScaledProgram,
  system: NewtonSystem,
  { clearance, spring = 0 }: { clearance: number; spring?: number },
  shouldStop: () => boolean,
): Generator<Guess> {
  const { columns, lower, upper } = program;
  const limits: { readonly at: number; readonly side: number; readonly value: number }[] = [];
  lower.forEach((value, at) => {
    if (value === upper[at]) return;
    if (value > -Infinity) limits.push({ at, side: 1, value });
    if (upper[at] < Infinity) limits.push({ at, side: -1, value: upper[at] });
  });
  const restingStiffness = lower.map((value, at) => (value === upper[at] ? RIGID : at < columns ? spring : 0));
  const values = lower.map((value, at) => Math.min(Math.max(0, value), upper[at]));
  const point = { values, duals: new Float64Array(values.length - columns) };
  const roomAt = (limit: number): number => limits[limit].side * (values[limits[limit].at] - limits[limit].value);
  const pullOf = (multiplier: Float64Array): Float64Array =>
    multiplier.map((value, at) => (restingStiffness[at] === RIGID ? 0 : -value - restingStiffness[at] * values[at]));

  // The start is the optimum with a spring on every variable in place of its limits.
  const origin = evaluate(program, point);
  system.factor(restingStiffness.map((value) => value + 1));
  advance(point, system.step(pullOf(origin.multiplier), closingOf(point, origin.activity)), 1, restingStiffness);
  const leastSlack = clearance * limits.reduce((most, _, limit) => Math.max(most, -2 * roomAt(limit)), 1);
  const startingGap = clearance * leastSlack * Math.max(1, largest(pullOf(evaluate(program, point).multiplier)));
  const slack = Float64Array.from(limits, (_, limit) => Math.max(roomAt(limit), leastSlack));
  const price = slack.map((value) => startingGap / value);
  // `aim` finds the step toward these products of slack and price.
  const [products, slackStep, priceStep] = [slack.slice(), slack.slice(), slack.slice()];
  const reach = (): number => Math.min(lengthToZero(slack, slackStep), lengthToZero(price, priceStep));

  let nextGuessAt = FIRST_GUESS_GAP;
  let jammed = 0;
  for (let iteration = 1, guesses = 0; guesses < MOST_GUESSES && !shouldStop(); iteration++) {
    const gap = slack.reduce((sum, value, limit) => sum + value * price[limit], 0) / (limits.length || 1);
    if (!Number.isFinite(gap)) return;
    const isLast = iteration === MOST_ITERATIONS || jammed === MOST_JAMMED || gap === 0;
    if (gap <= nextGuessAt || isLast) {
      const held = Int8Array.from(restingStiffness, (value) => +(value === RIGID));
      limits.forEach(({ at, side }, limit) => {
        if (slack[limit] < price[limit] && (held[at] === 0 || slack[limit] < slack[limit - 1])) held[at] = side;
      });
      yield { values: values.slice(), duals: point.duals.slice(), held };
      if (isLast) return;
      nextGuessAt = gap / GUESS_SPACING;
      guesses++;
    }

    const { activity, multiplier } = evaluate(program, point);
    const closing = closingOf(point, activity);
    const stiffness = restingStiffness.slice();
    limits.forEach(({ at }, limit) => (stiffness[at] += price[limit] / slack[limit]));
    system.factor(stiffness);
    const plainPull = pullOf(multiplier);
    const aim = (): Point => {
      const pull = plainPull.slice();
      for (let limit = 0; limit < limits.length; limit++) {
        const { at, side } = limits[limit];
        pull[at] += (side * (products[limit] - price[limit] * (roomAt(limit) - slack[limit]))) / slack[limit];
      }
      const step = system.step(pull, closing);
      for (let limit = 0; limit < limits.length; limit++) {
        const { at, side } = limits[limit];
        slackStep[limit] = side * step.values[at] + roomAt(limit) - slack[limit];
        priceStep[limit] = (products[limit] - price[limit] * slackStep[limit]) / slack[limit] - price[limit];
      }
      return step;
    };

    products.fill(0);
    aim();
    const predicted = Math.min(1, reach());
    const target = gap * (1 - predicted) ** 3;
    // After a short predictor its second-order term says little, and following it in full can cycle.
    for (let limit = 0; limit < limits.length; limit++) {
      products[limit] = target - predicted * slackStep[limit] * priceStep[limit];
    }
    const step = aim();
    const length = Math.min(1, STEP_SHARE * reach());
    jammed = length < JAMMED_LENGTH ? jammed + 1 : 0;
    advance(point, step, length, restingStiffness);
    for (let limit = 0; limit < limits.length; limit++) {
      slack[limit] += length * slackStep[limit];
      price[limit] += length * priceStep[limit];
    }
  }
}

function lengthToZero(vector: Float64Array, step: Float64Array): number {
  let length = Infinity;
  for (let at = 0; at < vector.length; at++) if (step[at] < 0) length = Math.min(length, -vector[at] / step[at]);
  return length;
}
