/**
 * The places on a segment where a number of the model passes zero or turns round. Thin bands and isolated jumps lie at
 * such places far more often than between them, so sampling visits them.
 */
import type { Interval, Node } from '../../model/parametric';
import type { Segment } from '../problem/box';
import type { Problem } from '../problem/problem';
import { END_ZONE, RESOLUTION } from '../tolerances';
import { allowance } from './formulas';
import { boundsOnPiece } from './piece';

/** Sampling at more places than this would cost more than it adds. */
const MOST_LANDMARKS = 24;
/** The secant method takes one step for a line, and a few for a curve. */
const MOST_SECANT_STEPS = 40;

const touches = ([low, high]: Interval): boolean => low <= 0 && high >= 0 && low !== high;

/** The zero of a function that has opposite signs at a and b, by the Illinois method. */
function zeroBetween(f: (t: number) => number, a: number, b: number, precision: number): number {
  let [atA, atB] = [f(a), f(b)];
  for (let step = 0; step < MOST_SECANT_STEPS; step++) {
    const t = b - (atB * (b - a)) / (atB - atA);
    if (!(Math.abs(t - b) > precision)) break;
    const value = f(t);
    if (value * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [t, value];
  }
  return b;
}

export function landmarks(problem: Problem, segment: Segment, from: number, to: number): number[] {
  const known = new Map<number, Float64Array>();
  const valueOf = (node: Node, t: number): number => {
    if (!known.has(t)) known.set(t, problem.tape.valuesAside(segment.at(t)));
    return known.get(t)![node];
  };
  const found: number[] = [];
  const note = (t: number): void => {
    const isNew = [from, to, ...found].every((other) => Math.abs(other - t) * segment.length > RESOLUTION);
    if (isNew && found.length < MOST_LANDMARKS) found.push(t);
  };
  let left = allowance(problem) / 2;
  const visit = (t0: number, t1: number, suspects: readonly Node[]): void => {
    if (--left < 0 || found.length >= MOST_LANDMARKS) return;
    const bounds = boundsOnPiece(problem, segment, t0, t1);
    const turning: Node[] = [];
    for (const node of suspects) {
      const { value, slope, breaksAt } = bounds(node);
      // A number that only rises or only falls has one zero at most, which takes no intervals to find.
      if (touches(slope) || (breaksAt !== undefined && touches(value))) turning.push(node);
      else if (touches(value) && valueOf(node, t1) === 0) note(t1);
      else if (touches(value) && valueOf(node, t0) * valueOf(node, t1) < 0)
        note(zeroBetween((t) => valueOf(node, t), t0, t1, RESOLUTION / 1000 / segment.length));
    }
    // Numbers turn round most often at the very ends, which are sampled anyway.
    if (turning.length === 0 || segment.within(from, t1, END_ZONE) || segment.within(t0, to, END_ZONE)) return;
    const middle = (t0 + t1) / 2;
    if (segment.within(t0, t1, RESOLUTION / 100)) return note(middle);
    visit(t0, middle, turning);
    visit(middle, t1, turning);
  };
  visit(from, to, problem.varyingNodes);
  return found;
}
