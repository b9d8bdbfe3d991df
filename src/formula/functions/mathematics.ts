/** Functions of numbers that are free of decisions, composed from the operations of the graph. */
import type { Condition } from '../branching';
import { toNumber } from '../coercion';
import type { Context } from '../context';
import type { Numeric } from '../form';
import { branch, firstValue } from '../operands';
import { Op } from '../operations';
import { DIVISION_ERROR, NUMBER_ERROR, type ErrorValue, type Outcome } from '../scalar';
import { define, type Definition, type Definitions } from './definition';

type Unary = (context: Context, a: Numeric) => Numeric;

const unary = (compute: Unary): Definition => define('number', compute);

const operation = (op: Op): Definition => unary(({ algebra }, a) => algebra.apply(op, a));

export const holds = ({ algebra, branching }: Context, op: Op, a: Numeric, b: Numeric): Condition =>
  branching.isNonzero(algebra.apply(op, a, b));

/** One of two numbers, of which the one not taken may be undefined. */
export function either(
  context: Context,
  condition: Condition,
  yes: () => Numeric | ErrorValue,
  no: () => Numeric | ErrorValue,
): Numeric {
  return toNumber(context, firstValue(branch(context, condition, yes, no)));
}

const down: Unary = ({ algebra }, a) => algebra.apply(Op.Floor, a);
const up: Unary = ({ algebra }, a) => algebra.apply(Op.Negate, algebra.apply(Op.Floor, algebra.apply(Op.Negate, a)));
const nearest: Unary = ({ algebra }, a) => algebra.apply(Op.Round, a);

/** Rounds the size of a number and keeps its sign. */
const symmetric =
  (round: Unary): Unary =>
  (context, a) =>
    either(
      context,
      holds(context, Op.Less, a, 0),
      () => context.algebra.subtract(0, round(context, context.algebra.subtract(0, a))),
      () => round(context, a),
    );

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
  either(
    context,
    holds(context, Op.Equal, step, 0),
    () => 0,
    () => toMultiple(context, round, a, step),
  );

/** CEILING and FLOOR refuse a positive number with a negative step. */
const classic = (round: Unary, atZeroStep: number | ErrorValue): Definition =>
  define('number number', (context, a: Numeric, step: Numeric) => {
    const clash = context.branching.and(holds(context, Op.Less, step, 0), holds(context, Op.Less, 0, a));
    const ofZeroStep = (): Numeric =>
      either(
        context,
        holds(context, Op.Equal, a, 0),
        () => 0,
        () => atZeroStep,
      );
    const rounded = (): Numeric =>
      either(context, holds(context, Op.Equal, step, 0), ofZeroStep, () => toMultiple(context, round, a, step));
    return either(context, clash, () => NUMBER_ERROR, rounded);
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

function logarithm({ algebra }: Context, a: Numeric, base: Numeric = 10): Numeric {
  // The quotient of two logarithms misses whole numbers, which a lookup or a criterion would notice.
  if (typeof a === 'number' && a > 0 && (base === 10 || base === 2)) return base === 10 ? Math.log10(a) : Math.log2(a);
  return algebra.divide(algebra.apply(Op.Ln, a), algebra.apply(Op.Ln, base));
}

const exponentials = ({ algebra }: Context, a: Numeric, sign: number): Numeric =>
  algebra
    .sum()
    .add(algebra.apply(Op.Exp, a), 0.5)
    .add(algebra.apply(Op.Exp, algebra.subtract(0, a)), sign / 2)
    .total();

const rootOfSquarePlus = ({ algebra }: Context, a: Numeric, shift: number): Numeric =>
  algebra.add(a, algebra.apply(Op.Sqrt, algebra.add(algebra.power(a, 2), shift)));

function angle(context: Context, x: Numeric, y: Numeric): Numeric {
  const { algebra, branching } = context;
  const halfTurn = branching.selectNumber(holds(context, Op.Less, y, 0), -Math.PI, Math.PI);
  const onAxis = (): Numeric =>
    either(
      context,
      holds(context, Op.Equal, y, 0),
      () => DIVISION_ERROR,
      () => algebra.divide(halfTurn, 2),
    );
  return either(context, holds(context, Op.Equal, x, 0), onAxis, () =>
    algebra.add(
      algebra.apply(Op.Atan, algebra.divide(y, x)),
      branching.selectNumber(holds(context, Op.Less, x, 0), halfTurn, 0),
    ),
  );
}

const reciprocal = (op: Op): Definition => unary(({ algebra }, a) => algebra.divide(1, algebra.apply(op, a)));

const parity = (odd: number): Definition =>
  define('number', (context, a: Numeric) =>
    context.branching.truth(holds(context, Op.Equal, remainder(context, symmetric(down)(context, a), 2), odd)),
  );

export const MATHEMATICS: Definitions = {
  ABS: operation(Op.Abs),
  SIGN: operation(Op.Sign),
  SQRT: operation(Op.Sqrt),
  EXP: operation(Op.Exp),
  LN: operation(Op.Ln),
  LOG: define('number number?', logarithm),
  LOG10: unary((context, a) => logarithm(context, a)),
  PI: define('', () => Math.PI),
  RADIANS: define('amount', ({ algebra }, a: Numeric) => algebra.multiply(a, Math.PI / 180)),
  DEGREES: define('amount', ({ algebra }, a: Numeric) => algebra.multiply(a, 180 / Math.PI)),
  SIN: operation(Op.Sin),
  COS: operation(Op.Cos),
  TAN: operation(Op.Tan),
  CSC: reciprocal(Op.Sin),
  SEC: reciprocal(Op.Cos),
  COT: reciprocal(Op.Tan),
  ASIN: operation(Op.Asin),
  ACOS: operation(Op.Acos),
  ATAN: operation(Op.Atan),
  ACOT: unary(({ algebra }, a) => algebra.subtract(Math.PI / 2, algebra.apply(Op.Atan, a))),
  ATAN2: define('number number', angle),
  SINH: unary((context, a) => exponentials(context, a, -1)),
  COSH: unary((context, a) => exponentials(context, a, 1)),
  TANH: unary(({ algebra }, a) => {
    // Beyond this the result is 1 to the last digit, and further on the exponential would overflow.
    const doubled = algebra.multiply(algebra.apply(Op.Min, a, 20), 2);
    return algebra.subtract(1, algebra.divide(2, algebra.add(algebra.apply(Op.Exp, doubled), 1)));
  }),
  ASINH: unary(symmetric((context, a) => context.algebra.apply(Op.Ln, rootOfSquarePlus(context, a, 1)))),
  ACOSH: unary((context, a) => context.algebra.apply(Op.Ln, rootOfSquarePlus(context, a, -1))),
  ATANH: unary(({ algebra }, a) =>
    algebra.divide(
      algebra.subtract(algebra.apply(Op.Ln, algebra.add(1, a)), algebra.apply(Op.Ln, algebra.subtract(1, a))),
      2,
    ),
  ),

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
    either(
      context,
      holds(context, Op.Less, context.algebra.multiply(a, step), 0),
      () => NUMBER_ERROR,
      () => orZero(context, nearest, a, step),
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
