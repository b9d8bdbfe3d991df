/** The standard normal distribution and its inverse, on which safety stocks and service levels rest. */
import * as I from '../interval';
import type { Interval } from '../interval';
import { atZero, curveRules } from './curve';
import { between } from './rules';

const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** Φ(z): by its power series near the middle, and by Laplace's continued fraction in the tails. */
function normal(z: number): number {
  if (z > 0) return 1 - normal(-z);
  if (z < -2) {
    let fraction = -z;
    for (let k = 200; k > 0; k--) fraction = k / fraction - z;
    return density(z) / fraction;
  }
  let [sum, term] = [z, z];
  for (let k = 3; k < 80; k += 2) {
    term *= (z * z) / k;
    sum += term;
  }
  return 0.5 + sum * density(z);
}

/** Newton's method on ln Φ, which is concave, so that it converges from the left. */
function normalQuantile(p: number): number {
  if (!(p > 0 && p < 1)) return p <= 0 ? -Infinity : p >= 1 ? Infinity : NaN;
  if (p >= 0.5) return p === 0.5 ? 0 : -normalQuantile(1 - p);
  let z = -Math.sqrt(-2 * Math.log(p));
  for (let step = 0; step < 12; step++) z -= (Math.log(normal(z) / p) * normal(z)) / density(z);
  return z;
}

const densities = (z: Interval): Interval => I.monotone(I.absolute(z), density);

export const NORMAL = curveRules({
  name: 'normal',
  domain: I.EVERYTHING,
  value: normal,
  slope: density,
  values: (z) => I.monotone(z, normal),
  slopes: densities,
  bend: atZero,
  isConvexAt: (z) => z < 0,
});

export const NORMAL_INVERSE = curveRules(
  {
    name: 'inverse normal',
    domain: [0, 1],
    value: normalQuantile,
    slope: (p) => 1 / density(normalQuantile(p)),
    values: (p) => I.monotone(p, normalQuantile),
    slopes: (p) => I.reciprocal(densities(I.monotone(p, normalQuantile))),
    operands: (z) => I.monotone(z, normal),
    bend: ([low, high]) => (low < 0.5 && high > 0.5 ? 0.5 : undefined),
    isConvexAt: (p) => p > 0.5,
  },
  { fails: ([low, high]) => low <= 0 || high >= 1, piece: () => between(0, 1, true), isPartial: true },
);
