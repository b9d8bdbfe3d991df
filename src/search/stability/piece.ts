import { boundsAlong, boundsOver, type BoundsByNode, type Node } from '../../model/parametric';
import type { Segment, Theta } from '../problem/box';
import type { Problem } from '../problem/problem';

/** Over all inputs within their limits that are no further from θ than `reach`. */
export function boundsAround({ box, tape }: Problem, theta: Theta, reach: number): BoundsByNode {
  const everyInput = new Float64Array(box.size).fill(reach);
  return boundsOver(tape, box.moved(theta, everyInput, -1), box.moved(theta, everyInput));
}

export function boundsOnPiece(problem: Problem, segment: Segment, t0: number, t1: number): BoundsByNode {
  return boundsAlong(problem.tape, segment.at(t0), segment.at(t1));
}

/** The model's numbers over one piece of a segment on which they are continuous, with s from 0 to 1. */
export class Piece {
  readonly first: Float64Array;
  readonly last: Float64Array;
  /**
   * A number departs from the straight line between its ends by at most s (1 − s) · bow + slack. The departure is
   * s (1 − s) times the difference of its mean slopes before and after s, so `bow` is the spread of its slopes. Where
   * that is large, as at the foot of a square root, `slack` is the spread of its values instead.
   */
  readonly bow: Float64Array;
  readonly slack: Float64Array;

  constructor(problem: Problem, segment: Segment, t0: number, t1: number) {
    this.first = problem.tape.valuesAside(segment.at(t0));
    this.last = problem.tape.valuesAside(segment.at(t1));
    this.bow = new Float64Array(this.first.length);
    this.slack = new Float64Array(this.first.length);
    const bounds = boundsOnPiece(problem, segment, t0, t1);
    for (const node of problem.varyingNodes) {
      const { slope, value } = bounds(node);
      const [slopes, values] = [slope[1] - slope[0], value[1] - value[0]];
      if (slopes / 4 <= values) this.bow[node] = slopes;
      else this.slack[node] = values;
    }
  }

  /** The Bernstein coefficients of a quadratic in s that is never below `sign` times the number. */
  ceiling(node: Node, sign: number): Quadratic {
    const [first, last] = [sign * this.first[node] + this.slack[node], sign * this.last[node] + this.slack[node]];
    return [first, (first + last + this.bow[node]) / 2, last];
  }
}

/** (1 − s)² first + 2 s (1 − s) middle + s² last. */
export type Quadratic = [first: number, middle: number, last: number];

/** Whether a quadratic that is not above zero at its ends stays below zero between them. */
export const staysBelow = ([first, middle, last]: Quadratic): boolean =>
  middle < Math.sqrt(Math.max(0, -first) * Math.max(0, -last));

export const lowered = ([first, middle, last]: Quadratic, by: number): Quadratic => [
  first - by,
  middle - by,
  last - by,
];

/** Whether a quadratic is below zero throughout, ends included. */
export const isNegative = (quadratic: Quadratic): boolean =>
  quadratic[0] < 0 && quadratic[2] < 0 && staysBelow(quadratic);
