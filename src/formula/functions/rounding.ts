/** Rounding and remainders. */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toNumber } from '../values/coercion';
import { DIVISION_ERROR, NUMBER_ERROR, type ErrorValue, type Outcome } from '../values/scalar';
import { either, holds, symmetric, unary, type Unary } from './composition';
import { define, type Definition, type Definitions } from './definition';

const down: Unary = ({ algebra }, a) => algebra.apply(Op.Floor, a);
const up: Unary = ({ algebra }, a) => algebra.apply(Op.Negate, algebra.apply(Op.Floor, algebra.apply(Op.Negate, a)));
const nearest: Unary = ({ algebra }, a) => algebra.apply(Op.Round, a);

const toDigits = (round: Unary, digitsKind = 'number'): Definition =>
  define(`number ${digitsKind}`, (context, a: Numeric, digits: Numeric = 0) => {
    const { algebra } = context;
    const places = symmetric(down)(context, algebra.fixed(digits) ?? digits);
    // 10⁻² has no exact double, so negative places divide by 10².
    if (typeof places === 'number' && places < 0) return toMultiple(context, round, a, 10 ** -places);
    const scale = algebra.power(10, places);
    return algebra.divide(round(context, algebra.multiply(a, scale)), scale);
  });

const toMultiple = (context: Context, round: Unary, a: Numeric, step: Numeric): Numeric =>
  context.algebra.multiply(round(context, context.algebra.divide(a, step)), step);

const orZero = (context: Context, round: Unary, a: Numeric, step: Numeric): Numeric =>
  either(context, holds(context, Op.Equal, step, 0), 0, () => toMultiple(context, round, a, step));

/** CEILING and FLOOR refuse a positive number with a negative step. */
const classic = (round: Unary, atZeroStep: number | ErrorValue): Definition =>
  define('number number', (context, a: Numeric, step: Numeric) => {
    const clash = context.branching.and(holds(context, Op.Less, step, 0), holds(context, Op.Less, 0, a));
    const ofZeroStep = (): Numeric => either(context, holds(context, Op.Equal, a, 0), 0, atZeroStep);
    const rounded = (): Numeric =>
      either(context, holds(context, Op.Equal, step, 0), ofZeroStep, () => toMultiple(context, round, a, step));
    return either(context, clash, NUMBER_ERROR, rounded);
  });

/** The sign of the step is ignored. A mode other than zero rounds negative numbers the other way. */
const modern = (round: Unary): Definition =>
  define('number value? number?', (context, a: Numeric, step?: Outcome, mode: Numeric = 0) => {
    const size = context.algebra.apply(Op.Abs, toNumber(context, step ?? 1));
    return orZero(context, context.algebra.settle(mode) === 0 ? round : symmetric(round), a, size);
  });

function remainder(context: Context, a: Numeric, b: Numeric): Numeric {
  return context.algebra.subtract(a, toMultiple(context, down, a, b));
}

const parity = (odd: number): Definition =>
  define('number', (context, a: Numeric) =>
    context.branching.truth(holds(context, Op.Equal, remainder(context, symmetric(down)(context, a), 2), odd)),
  );

export const ROUNDING: Definitions = {
  INT: unary(down),
  ROUND: toDigits(nearest),
  ROUNDUP: toDigits(symmetric(up)),
  ROUNDDOWN: toDigits(symmetric(down)),
  TRUNC: toDigits(symmetric(down), 'number?'),
  CEILING: classic(up, 0),
  FLOOR: classic(down, DIVISION_ERROR),
  'CEILING.MATH': modern(up),
  'FLOOR.MATH': modern(down),
  'CEILING.PRECISE': modern(up),
  'FLOOR.PRECISE': modern(down),
  'ISO.CEILING': modern(up),
  MROUND: define('number number', (context, a: Numeric, step: Numeric) =>
    either(context, holds(context, Op.Less, context.algebra.multiply(a, step), 0), NUMBER_ERROR, () =>
      orZero(context, nearest, a, step),
    ),
  ),
  EVEN: unary(symmetric((context, a) => toMultiple(context, up, a, 2))),
  ODD: unary(
    symmetric((context, a) => context.algebra.subtract(toMultiple(context, up, context.algebra.add(a, 1), 2), 1)),
  ),
  MOD: define('number number', remainder),
  QUOTIENT: define('number number', (context, a: Numeric, b: Numeric) =>
    symmetric(down)(context, context.algebra.divide(a, b)),
  ),
  ISEVEN: parity(0),
  ISODD: parity(1),
};
