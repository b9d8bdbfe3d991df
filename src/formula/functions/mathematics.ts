/** Powers, logarithms and trigonometry. */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { DIVISION_ERROR } from '../values/scalar';
import { either, holds, symmetric, unary } from './composition';
import { define, type Definition, type Definitions } from './definition';

const operation = (op: Op): Definition => unary(({ algebra }, a) => algebra.apply(op, a));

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
    either(context, holds(context, Op.Equal, y, 0), DIVISION_ERROR, () => algebra.divide(halfTurn, 2));
  return either(context, holds(context, Op.Equal, x, 0), onAxis, () =>
    algebra.add(
      algebra.apply(Op.Atan, algebra.divide(y, x)),
      branching.selectNumber(holds(context, Op.Less, x, 0), halfTurn, 0),
    ),
  );
}

const reciprocal = (op: Op): Definition => unary(({ algebra }, a) => algebra.divide(1, algebra.apply(op, a)));

export const MATHEMATICS: Definitions = {
  ABS: operation(Op.Abs),
  SIGN: operation(Op.Sign),
  SQRT: operation(Op.Sqrt),
  EXP: operation(Op.Exp),
  LN: operation(Op.Ln),
  LOG: define('number number?', logarithm),
  LOG10: unary((context, a) => logarithm(context, a)),
  PI: define('', () => Math.PI),
  RADIANS: define('number', ({ algebra }, a: Numeric) => algebra.multiply(a, Math.PI / 180)),
  DEGREES: define('number', ({ algebra }, a: Numeric) => algebra.multiply(a, 180 / Math.PI)),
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
};
