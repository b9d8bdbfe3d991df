/** x to a fixed power. */
import { ROOT_ROUNDING } from '../../limits';
import * as I from '../interval';
import type { Interval } from '../interval';
import { atZero, POSITIVE, straight, type Curve } from './curve';
import { chain, type Effect, type Enclosure } from './rules';

/** As `intersect`, but a root that misses x by its own rounding still meets it. */
function touching([low, high]: Interval, x: Interval): Interval {
  const [from, to] = [low * (1 - Math.sign(low) * ROOT_ROUNDING), high * (1 + Math.sign(high) * ROOT_ROUNDING)];
  const clamp = (end: number): number => Math.min(x[1], Math.max(x[0], end));
  return from <= x[1] && to >= x[0] ? [clamp(low), clamp(high)] : I.EMPTY;
}

export interface PowerCurve extends Curve {
  readonly exponent: number;
}

export const isPower = (curve: Curve): curve is PowerCurve => 'exponent' in curve;

export function powerCurve(exponent: number): PowerCurve {
  const [whole, odd] = [Number.isInteger(exponent), Math.abs(exponent % 2) === 1];
  const roots = (value: Interval): Interval => {
    const positive = I.intersect(value, POSITIVE);
    return I.isEmpty(positive) ? positive : I.monotone(positive, (end) => Math.abs(end) ** (1 / exponent));
  };
  return {
    name: `^${exponent}`,
    exponent,
    domain: whole ? I.EVERYTHING : POSITIVE,
    value: (x) => x ** exponent,
    slope: (x) => exponent * x ** (exponent - 1),
    values: (x) => I.power(x, exponent),
    slopes: (x) => I.multiply(I.point(exponent), I.power(x, exponent - 1)),
    operands: (value, x) => {
      const negative = whole ? I.negate(roots(odd ? I.negate(value) : value)) : I.EMPTY;
      return I.hull(touching(negative, x), touching(roots(value), x));
    },
    bend: whole && (odd || exponent < 0) ? atZero : straight,
    isConvexAt: (x) => exponent * (exponent - 1) * (odd ? x : 1) > 0,
  };
}

export function raise(a: Enclosure, exponent: number): Effect {
  const fails = (exponent <= 0 && I.holdsZero(a.value)) || (!Number.isInteger(exponent) && a.value[0] < 0);
  return chain(a, I.power(a.value, exponent), I.multiply(I.point(exponent), I.power(a.value, exponent - 1)), fails);
}
