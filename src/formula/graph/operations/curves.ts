/** Roots, exponentials, logarithms and the trigonometric functions. */
import * as I from '../interval';
import type { Interval } from '../interval';
import { atZero, curveRules, POSITIVE, straight } from './curve';
import { powerCurve } from './power-curve';
import { between, side } from './rules';

const UNIT: Interval = [-1, 1];

/** The point offset + k · period nearest to the middle, if it is strictly inside. */
const periodic =
  (offset: number, period: number) =>
  ([low, high]: Interval): number | undefined => {
    const middle = Number.isFinite(high - low) ? (low + high) / 2 : Math.min(Math.max(0, low + period), high - period);
    const point = offset + period * Math.round((middle - offset) / period);
    return point > low && point < high ? point : undefined;
  };

export const SQRT = curveRules(
  { ...powerCurve(0.5), value: Math.sqrt, slope: (x) => 0.5 / Math.sqrt(x) },
  { fails: ([low]) => low < 0, piece: (a) => side(a >= 0), isPartial: true },
);

export const EXP = curveRules(
  {
    name: 'exp',
    domain: I.EVERYTHING,
    value: Math.exp,
    slope: Math.exp,
    values: (x) => I.monotone(x, Math.exp),
    slopes: (x) => I.monotone(x, Math.exp),
    operands: ([low, high]) => [Math.log(Math.max(low, 0)), high > 0 ? Math.log(high) : Math.log(Number.MIN_VALUE)],
    bend: straight,
    isConvexAt: () => true,
  },
  { fails: ([, high]) => Math.exp(high) === Infinity, isPartial: true },
);

export const LN = curveRules(
  {
    name: 'ln',
    domain: POSITIVE,
    value: Math.log,
    slope: (x) => 1 / x,
    values: (x) => I.monotone(x, Math.log),
    slopes: I.reciprocal,
    operands: (value) => I.monotone(value, Math.exp),
    bend: straight,
    isConvexAt: () => false,
  },
  { fails: ([low]) => low <= 0, piece: (a) => side(a > 0, true), isPartial: true },
);

export const SIN = curveRules({
  name: 'sin',
  domain: I.EVERYTHING,
  value: Math.sin,
  slope: Math.cos,
  values: (x) => I.wave(x, Math.sin, Math.PI / 2),
  slopes: (x) => I.wave(x, Math.cos, 0),
  bend: periodic(0, Math.PI),
  isConvexAt: (x) => Math.sin(x) < 0,
});

export const COS = curveRules({
  name: 'cos',
  domain: I.EVERYTHING,
  value: Math.cos,
  slope: (x) => -Math.sin(x),
  values: (x) => I.wave(x, Math.cos, 0),
  slopes: (x) => I.negate(I.wave(x, Math.sin, Math.PI / 2)),
  bend: periodic(Math.PI / 2, Math.PI),
  isConvexAt: (x) => Math.cos(x) < 0,
});

const hasPole = (x: Interval): boolean => I.meets(x, Math.PI / 2, Math.PI);
const tangents = (x: Interval): Interval => (hasPole(x) ? I.EVERYTHING : I.monotone(x, Math.tan));

export const TAN = curveRules(
  {
    name: 'tan',
    domain: I.EVERYTHING,
    value: Math.tan,
    slope: (x) => 1 + Math.tan(x) ** 2,
    values: tangents,
    slopes: (x) => (hasPole(x) ? I.EVERYTHING : I.add(I.point(1), I.power(tangents(x), 2))),
    bend: periodic(0, Math.PI / 2),
    isConvexAt: (x) => Math.tan(x) > 0,
  },
  {
    fails: hasPole,
    piece(a) {
      const middle = Math.round(a / Math.PI) * Math.PI;
      return between(middle - Math.PI / 2, middle + Math.PI / 2, true);
    },
  },
);

const arcSlopes = (x: Interval): Interval => I.power(I.subtract(I.point(1), I.power(x, 2)), -0.5);
const ARC = { fails: ([low, high]: Interval) => low < -1 || high > 1, piece: () => between(-1, 1), isPartial: true };

export const ASIN = curveRules(
  {
    name: 'asin',
    domain: UNIT,
    value: Math.asin,
    slope: (x) => 1 / Math.sqrt(1 - x * x),
    values: (x) => I.monotone(x, Math.asin),
    slopes: arcSlopes,
    bend: atZero,
    isConvexAt: (x) => x > 0,
  },
  ARC,
);

export const ACOS = curveRules(
  {
    name: 'acos',
    domain: UNIT,
    value: Math.acos,
    slope: (x) => -1 / Math.sqrt(1 - x * x),
    values: (x) => I.monotone(x, Math.acos),
    slopes: (x) => I.negate(arcSlopes(x)),
    bend: atZero,
    isConvexAt: (x) => x < 0,
  },
  ARC,
);

export const ATAN = curveRules({
  name: 'atan',
  domain: I.EVERYTHING,
  value: Math.atan,
  slope: (x) => 1 / (1 + x * x),
  values: (x) => I.monotone(x, Math.atan),
  slopes: (x) => I.reciprocal(I.add(I.point(1), I.power(x, 2))),
  bend: atZero,
  isConvexAt: (x) => x < 0,
});
