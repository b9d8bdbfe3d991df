/**
 * Interval arithmetic (Moore, Interval Analysis): each result holds every value that the operation takes on its
 * operands' intervals, leaving out those where it is undefined. Ends are rounded to nearest, not outwards, so callers
 * keep a margin well above rounding.
 */

export type Interval = readonly [low: number, high: number];

export const EVERYTHING: Interval = [-Infinity, Infinity];
/** The operation is undefined throughout. */
export const EMPTY: Interval = [NaN, NaN];

export const point = (value: number): Interval => [value, value];
export const isEmpty = ([low]: Interval): boolean => Number.isNaN(low);
export const holdsZero = ([low, high]: Interval): boolean => low <= 0 && high >= 0;
export const isZero = ([low, high]: Interval): boolean => low === 0 && high === 0;

export function hull(a: Interval, b: Interval): Interval {
  return isEmpty(a) ? b : isEmpty(b) ? a : [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
}

export function intersect(a: Interval, b: Interval): Interval {
  const both: Interval = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  return both[0] <= both[1] ? both : EMPTY;
}

export const negate = ([low, high]: Interval): Interval => [-high, -low];

export function add(a: Interval, b: Interval): Interval {
  const [low, high] = [a[0] + b[0], a[1] + b[1]];
  return [Number.isNaN(low) ? -Infinity : low, Number.isNaN(high) ? Infinity : high];
}

export const subtract = (a: Interval, b: Interval): Interval => add(a, negate(b));

export function multiply(a: Interval, b: Interval): Interval {
  // An infinite end is approached but never taken, so zero times it is zero.
  const times = (x: number, y: number): number => (x === 0 || y === 0 ? 0 : x * y);
  const ends = [times(a[0], b[0]), times(a[0], b[1]), times(a[1], b[0]), times(a[1], b[1])];
  return [Math.min(...ends), Math.max(...ends)];
}

export function reciprocal([low, high]: Interval): Interval {
  if (low === 0 && high === 0) return EMPTY;
  if (low < 0 && high > 0) return EVERYTHING;
  return [high === 0 ? -Infinity : 1 / high, low === 0 ? Infinity : 1 / low];
}

export function absolute(a: Interval): Interval {
  return a[0] >= 0 ? a : a[1] <= 0 ? negate(a) : [0, Math.max(-a[0], a[1])];
}

/** The image under a function that only rises or only falls. */
export function monotone([low, high]: Interval, f: (value: number) => number): Interval {
  const [from, to] = [f(low), f(high)];
  return from <= to ? [from, to] : [to, from];
}

export function power(base: Interval, exponent: number): Interval {
  if (exponent === 0) return point(1);
  if (exponent < 0) return reciprocal(power(base, -exponent));
  const domain = !Number.isInteger(exponent) ? intersect(base, [0, Infinity]) : exponent % 2 ? base : absolute(base);
  return monotone(domain, (value) => value ** exponent);
}

/** Whether the interval holds offset + k · period for a whole k. */
export function meets([low, high]: Interval, offset: number, period: number): boolean {
  return Math.ceil((low - offset) / period) <= Math.floor((high - offset) / period);
}

/** The image under the sine or cosine, whose first peak is at `peak`. */
export function wave(a: Interval, f: (value: number) => number, peak: number): Interval {
  const [low, high] = monotone(a, f);
  return [meets(a, peak + Math.PI, 2 * Math.PI) ? -1 : low, meets(a, peak, 2 * Math.PI) ? 1 : high];
}
