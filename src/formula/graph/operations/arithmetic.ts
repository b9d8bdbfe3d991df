/** Sums, products, quotients and powers. */
import * as I from '../interval';
import { EXP, LN } from './curves';
import { raise } from './power-curve';
import { finite, rules, side, type Effect, type Enclosure } from './rules';

export const PASS = rules({ value: (a) => a, firstSlope: () => 1 });

export const ADD = rules({
  value: (a, b) => a + b,
  firstSlope: () => 1,
  secondSlope: () => 1,
  over: (a, b) => ({ value: I.add(a.value, b.value), slope: I.add(a.slope, b.slope) }),
});

export const SUBTRACT = rules({
  value: (a, b) => a - b,
  firstSlope: () => 1,
  secondSlope: () => -1,
  over: (a, b) => ({ value: I.subtract(a.value, b.value), slope: I.subtract(a.slope, b.slope) }),
});

export const NEGATE = rules({
  value: (a) => 0 - a,
  firstSlope: () => -1,
  over: (a) => ({ value: I.negate(a.value), slope: I.negate(a.slope) }),
});

function product(a: Enclosure, b: Enclosure): Effect {
  const slope = I.add(I.multiply(a.slope, b.value), I.multiply(a.value, b.slope));
  return { value: I.multiply(a.value, b.value), slope };
}

export const MULTIPLY = rules({
  value: (a, b) => a * b,
  firstSlope: (_, b) => b,
  secondSlope: (a) => a,
  over: product,
});

export const DIVIDE = rules({
  value: (a, b) => finite(a / b),
  firstSlope: (_, b) => 1 / b,
  secondSlope: (_, b, value) => -value / b,
  over(a, b) {
    const inverse = raise(b, -1);
    return I.isEmpty(inverse.value) ? inverse : { ...product(a, inverse), fails: inverse.fails };
  },
  piece: (_, b) => side(b > 0, true, 'second'),
  isPartial: true,
});

export const POWER = rules({
  value: (a, b) => (a !== a || (a === 0 && b === 0) ? NaN : finite(a ** b)),
  firstSlope: (a, b) => (b === 0 ? 0 : b * a ** (b - 1)),
  secondSlope: (a, _, value) => (a > 0 ? value * Math.log(a) : 0),
  over(a, b) {
    if (b.value[0] === b.value[1]) return raise(a, b.value[0]);
    if (a.value[0] <= 0) return { value: I.EVERYTHING, slope: I.EVERYTHING, fails: true };
    return EXP.over(product(b, LN.over(a, b)), b);
  },
  piece: (a, b) => (Number.isInteger(b) && b > 0 ? undefined : side(a >= 0, b < 0)),
  isPartial: true,
});
