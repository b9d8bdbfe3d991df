/** A smooth function of one number, with all that its bounds and its envelopes need. */
import * as I from '../interval';
import type { Interval } from '../interval';
import { chain, finite, rules, type Rules } from './rules';

export interface Curve {
  /** Equal curves have equal names. */
  readonly name: string;
  readonly domain: Interval;
  value(x: number): number;
  slope(x: number): number;
  /** For x within the domain. */
  values(x: Interval): Interval;
  slopes(x: Interval): Interval;
  /** What is left of x, given the range of the value. */
  operands?(value: Interval, x: Interval): Interval;
  /** A point strictly inside at which the curve has a pole, or turns from convex to concave or back. */
  bend(x: Interval): number | undefined;
  isConvexAt(x: number): boolean;
}

export const POSITIVE: Interval = [0, Infinity];

export const straight = (): undefined => undefined;
export const atZero = ([low, high]: Interval): number | undefined => (low < 0 && high > 0 ? 0 : undefined);

interface Limits extends Partial<Pick<Rules, 'piece' | 'isPartial'>> {
  /** Whether it is an error somewhere in x. */
  readonly fails?: (x: Interval) => boolean;
}

export interface CurveRules extends Rules {
  readonly curve: Curve;
}

export function curveRules(curve: Curve, { fails, ...limits }: Limits = {}): CurveRules {
  const own = rules({
    value: (a) => finite(curve.value(a)),
    firstSlope: (a) => curve.slope(a),
    over(a) {
      const x = I.intersect(a.value, curve.domain);
      const value = I.isEmpty(x) ? x : curve.values(x);
      return chain(a, value[1] === -Infinity ? I.EMPTY : value, I.isEmpty(x) ? x : curve.slopes(x), fails?.(a.value));
    },
    ...limits,
  });
  return { ...own, curve };
}
