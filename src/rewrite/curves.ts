/** The smooth functions of one number, each with what its envelope and its bounds need. */
import { intervals as I, Op, type Interval } from '../model/parametric';
import { CROSSING } from './tolerances';

export interface Curve {
  /** Equal curves have equal names. */
  readonly name: string;
  readonly domain: Interval;
  value(x: number): number;
  slope(x: number): number;
  values(x: Interval): Interval;
  slopes(x: Interval): Interval;
  /** What is left of x, given the range of the value. */
  operands?(value: Interval, x: Interval): Interval;
  /** A point strictly inside at which the curve has a pole, or turns from convex to concave or back. */
  bend(x: Interval): number | undefined;
  isConvexAt(x: number): boolean;
}

const POSITIVE: Interval = [0, Infinity];
const UNIT: Interval = [-1, 1];

/** As `intersect`, but a root that misses x by its own rounding still meets it. */
function touching([low, high]: Interval, x: Interval): Interval {
  const [from, to] = [low * (1 - Math.sign(low) * CROSSING), high * (1 + Math.sign(high) * CROSSING)];
  const clamp = (end: number): number => Math.min(x[1], Math.max(x[0], end));
  return from <= x[1] && to >= x[0] ? [clamp(low), clamp(high)] : I.EMPTY;
}

const straight = (): undefined => undefined;
const atZero = ([low, high]: Interval): number | undefined => (low < 0 && high > 0 ? 0 : undefined);

/** The point offset + k · period nearest to the middle, if it is strictly inside. */
const periodic =
  (offset: number, period: number) =>
  ([low, high]: Interval): number | undefined => {
    const middle = Number.isFinite(high - low) ? (low + high) / 2 : Math.min(Math.max(0, low + period), high - period);
    const point = offset + period * Math.round((middle - offset) / period);
    return point > low && point < high ? point : undefined;
  };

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

const arcSlopes = (x: Interval): Interval => I.power(I.subtract(I.point(1), I.power(x, 2)), -0.5);
const tangents = (x: Interval): Interval => (I.meets(x, Math.PI / 2, Math.PI) ? I.EVERYTHING : I.monotone(x, Math.tan));

export const EXPONENTIAL: Curve = {
  name: 'exp',
  domain: I.EVERYTHING,
  value: Math.exp,
  slope: Math.exp,
  values: (x) => I.monotone(x, Math.exp),
  slopes: (x) => I.monotone(x, Math.exp),
  operands: ([low, high]) => [Math.log(Math.max(low, 0)), high > 0 ? Math.log(high) : Math.log(Number.MIN_VALUE)],
  bend: straight,
  isConvexAt: () => true,
};

export const LOGARITHM: Curve = {
  name: 'ln',
  domain: POSITIVE,
  value: Math.log,
  slope: (x) => 1 / x,
  values: (x) => I.monotone(x, Math.log),
  slopes: I.reciprocal,
  operands: (value) => I.monotone(value, Math.exp),
  bend: straight,
  isConvexAt: () => false,
};

export const CURVES: Partial<Record<Op, Curve>> = {
  [Op.Sqrt]: powerCurve(0.5),
  [Op.Exp]: EXPONENTIAL,
  [Op.Ln]: LOGARITHM,
  [Op.Sin]: {
    name: 'sin',
    domain: I.EVERYTHING,
    value: Math.sin,
    slope: Math.cos,
    values: (x) => I.wave(x, Math.sin, Math.PI / 2),
    slopes: (x) => I.wave(x, Math.cos, 0),
    bend: periodic(0, Math.PI),
    isConvexAt: (x) => Math.sin(x) < 0,
  },
  [Op.Cos]: {
    name: 'cos',
    domain: I.EVERYTHING,
    value: Math.cos,
    slope: (x) => -Math.sin(x),
    values: (x) => I.wave(x, Math.cos, 0),
    slopes: (x) => I.negate(I.wave(x, Math.sin, Math.PI / 2)),
    bend: periodic(Math.PI / 2, Math.PI),
    isConvexAt: (x) => Math.cos(x) < 0,
  },
  [Op.Tan]: {
    name: 'tan',
    domain: I.EVERYTHING,
    value: Math.tan,
    slope: (x) => 1 + Math.tan(x) ** 2,
    values: tangents,
    slopes: (x) => (I.meets(x, Math.PI / 2, Math.PI) ? I.EVERYTHING : I.add(I.point(1), I.power(tangents(x), 2))),
    bend: periodic(0, Math.PI / 2),
    isConvexAt: (x) => Math.tan(x) > 0,
  },
  [Op.Asin]: {
    name: 'asin',
    domain: UNIT,
    value: Math.asin,
    slope: (x) => 1 / Math.sqrt(1 - x * x),
    values: (x) => I.monotone(x, Math.asin),
    slopes: arcSlopes,
    bend: atZero,
    isConvexAt: (x) => x > 0,
  },
  [Op.Acos]: {
    name: 'acos',
    domain: UNIT,
    value: Math.acos,
    slope: (x) => -1 / Math.sqrt(1 - x * x),
    values: (x) => I.monotone(x, Math.acos),
    slopes: (x) => I.negate(arcSlopes(x)),
    bend: atZero,
    isConvexAt: (x) => x < 0,
  },
  [Op.Atan]: {
    name: 'atan',
    domain: I.EVERYTHING,
    value: Math.atan,
    slope: (x) => 1 / (1 + x * x),
    values: (x) => I.monotone(x, Math.atan),
    slopes: (x) => I.reciprocal(I.add(I.point(1), I.power(x, 2))),
    bend: atZero,
    isConvexAt: (x) => x < 0,
  },
};
