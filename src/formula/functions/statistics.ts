/** Spread, order statistics, and the normal distribution. */
import type { Context } from '../context';
import { Form, type Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toFlag, toNumber } from '../values/coercion';
import { areasIn, forEachPlace, isScalar, type Operand } from '../values/grid';
import { termAt } from '../values/operands';
import { Choice, NUMBER_ERROR, type Outcome } from '../values/scalar';
import { either, holds } from './composition';
import { define, type Definition, type Definitions } from './definition';
import { numberOr } from './reduction';

/** The numbers among the arguments, in order. How many there are must not depend on inputs or decisions. */
export function numbersOf(context: Context, operands: readonly Operand[]): Numeric[] {
  const numbers: Numeric[] = [];
  for (const operand of operands.flatMap(areasIn)) {
    if (isScalar(operand)) {
      numbers.push(toNumber(context, operand));
      continue;
    }
    forEachPlace([operand], (row, column, times) => {
      const value = termAt(context, operand, row, column);
      if (value instanceof Choice) context.algebra.settle(new Form(value.condition));
      const number = numberOr(value as Outcome, undefined);
      if (number === undefined) return;
      context.algebra.spend(times);
      for (let copy = 0; copy < times; copy++) numbers.push(number);
    });
  }
  return numbers;
}

/** The sum of `measure` over the numbers' distances from their mean. */
function deviations(
  { algebra }: Context,
  numbers: readonly Numeric[],
  measure: (distance: Numeric) => Numeric,
): Numeric {
  const mean = algebra.divide(numbers.reduce((sum, number) => sum.add(number), algebra.sum()).total(), numbers.length);
  return numbers.reduce((sum, number) => sum.add(measure(algebra.subtract(number, mean))), algebra.sum()).total();
}

const squaredDeviations = (context: Context, numbers: readonly Numeric[]): Numeric =>
  deviations(context, numbers, (distance) => context.algebra.power(distance, 2));

function variance(context: Context, operands: readonly Operand[], lostDegrees: number): Numeric {
  const numbers = numbersOf(context, operands);
  return context.algebra.divide(squaredDeviations(context, numbers), numbers.length - lostDegrees);
}

const spread = (lostDegrees: number, isRoot: boolean): Definition =>
  define('range ... range', (context, ...operands: Operand[]) => {
    const result = variance(context, operands, lostDegrees);
    return isRoot ? context.algebra.apply(Op.Sqrt, result) : result;
  });

/** The first `count` in order, from the largest or the smallest. Numbers that vary are sorted by MAX and MIN. */
function leading({ algebra }: Context, numbers: readonly Numeric[], count: number, fromTop: boolean): Numeric[] {
  const fixed = numbers.filter((number) => algebra.fixed(number) !== undefined);
  const order = fixed.sort((a, b) => (fromTop ? -1 : 1) * (algebra.settle(a) - algebra.settle(b))).slice(0, count);
  const [ahead, behind] = fromTop ? [Op.Max, Op.Min] : [Op.Min, Op.Max];
  for (let number of numbers.filter((candidate) => algebra.fixed(candidate) === undefined)) {
    algebra.spend(order.length);
    for (let place = 0; place < order.length; place++) {
      [order[place], number] = [
        algebra.apply(ahead, order[place], number),
        algebra.apply(behind, order[place], number),
      ];
    }
    if (order.length < count) order.push(number);
  }
  return order;
}

const ranked = (fromTop: boolean): Definition =>
  define('array number', (context, operand: Operand, rank: Numeric) => {
    const position = Math.ceil(context.algebra.settle(rank));
    return leading(context, numbersOf(context, [operand]), position, fromTop)[position - 1] ?? NUMBER_ERROR;
  });

const positive = (context: Context, number: Numeric): Numeric =>
  either(context, holds(context, Op.Less, 0, number), number, NUMBER_ERROR);

function distribution(context: Context, x: Numeric, mean: Numeric, deviation: Numeric, cumulative: Outcome): Numeric {
  const { algebra } = context;
  const width = positive(context, deviation);
  const z = algebra.divide(algebra.subtract(x, mean), width);
  if (toFlag(context, cumulative)) return algebra.apply(Op.Normal, z);
  const bell = algebra.apply(Op.Exp, algebra.multiply(algebra.power(z, 2), -0.5));
  return algebra.divide(bell, algebra.multiply(width, Math.sqrt(2 * Math.PI)));
}

const quantile = (context: Context, p: Numeric, mean: Numeric = 0, deviation: Numeric = 1): Numeric => {
  const { algebra } = context;
  const scale = positive(context, deviation);
  return algebra.add(mean, algebra.multiply(scale, algebra.apply(Op.NormalInverse, p)));
};

export const STATISTICS: Definitions = {
  VAR: spread(1, false),
  'VAR.S': spread(1, false),
  VARP: spread(0, false),
  'VAR.P': spread(0, false),
  STDEV: spread(1, true),
  'STDEV.S': spread(1, true),
  STDEVP: spread(0, true),
  'STDEV.P': spread(0, true),
  DEVSQ: define('range ... range', (context, ...operands: Operand[]) =>
    squaredDeviations(context, numbersOf(context, operands)),
  ),
  AVEDEV: define('range ... range', (context, ...operands: Operand[]) => {
    const { algebra } = context;
    const numbers = numbersOf(context, operands);
    return algebra.divide(
      deviations(context, numbers, (distance) => algebra.apply(Op.Abs, distance)),
      numbers.length,
    );
  }),
  LARGE: ranked(true),
  SMALL: ranked(false),
  MEDIAN: define('range ... range', (context, ...operands: Operand[]) => {
    const numbers = numbersOf(context, operands);
    const count = numbers.length;
    if (count === 0) return NUMBER_ERROR;
    const order = leading(context, numbers, (count >> 1) + 1, false);
    return context.algebra.divide(context.algebra.add(order[(count - 1) >> 1], order[count >> 1]), 2);
  }),
  NORMDIST: define('number number number value', distribution),
  'NORM.DIST': define('number number number value', distribution),
  NORMSDIST: define('number', (context, z: Numeric) => distribution(context, z, 0, 1, true)),
  'NORM.S.DIST': define('number value', (context, z: Numeric, cumulative: Outcome) =>
    distribution(context, z, 0, 1, cumulative),
  ),
  NORMINV: define('number number number', quantile),
  'NORM.INV': define('number number number', quantile),
  NORMSINV: define('number', quantile),
  'NORM.S.INV': define('number', quantile),
};
