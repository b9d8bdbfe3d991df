/** MIN, MAX and ABS. */
import * as I from '../interval';
import { chain, rules, side, type Rules } from './rules';

const extreme = (pick: (a: number, b: number) => number, isLeast: boolean): Rules =>
  rules({
    value: (a, b) => pick(a, b),
    firstSlope: (a, _, value) => (value === a ? 1 : 0),
    secondSlope: (a, _, value) => (value === a ? 0 : 1),
    over(a, b) {
      const [lower, higher] = a.value[1] <= b.value[0] ? [a, b] : b.value[1] <= a.value[0] ? [b, a] : [];
      const slope = (isLeast ? lower : higher)?.slope ?? I.hull(a.slope, b.slope);
      return { value: [pick(a.value[0], b.value[0]), pick(a.value[1], b.value[1])], slope };
    },
    piece: (a, _, value) => side((value === a) !== isLeast, false, 'difference'),
  });

export const MIN = extreme(Math.min, true);
export const MAX = extreme(Math.max, false);

export const ABS = rules({
  value: (a) => Math.abs(a),
  firstSlope: (a) => (a < 0 ? -1 : 1),
  over: (a) => chain(a, I.absolute(a.value), a.value[0] >= 0 ? [1, 1] : a.value[1] <= 0 ? [-1, -1] : [-1, 1]),
  piece: (a) => side(a >= 0),
});
