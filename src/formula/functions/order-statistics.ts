/** Numbers by their place in order, and places by their numbers. */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toFlag } from '../values/coercion';
import type { Operand } from '../values/grid';
import { NOT_AVAILABLE, NUMBER_ERROR, type Outcome } from '../values/scalar';
import { either, holds } from './composition';
import { define, type Definition, type Definitions } from './definition';
import { numbersOf } from './statistics';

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

/** At a place in rising order that counts from 0, and between two numbers on the line through them. */
function atPlace(context: Context, numbers: readonly Numeric[], exact: number): Numeric {
  const last = numbers.length - 1;
  const place = Number(exact.toPrecision(14));
  if (!(place >= 0 && place <= last)) throw NUMBER_ERROR;
  // Sorting from the nearer end takes the fewest comparisons.
  const fromTop = 2 * place > last;
  const depth = fromTop ? last - place : place;
  const order = leading(context, numbers, Math.ceil(depth) + 1, fromTop);
  const [outer, inner, share] = [order[Math.floor(depth)], order[Math.ceil(depth)], depth % 1];
  return share === 0
    ? outer
    : context.algebra
        .sum()
        .add(outer, 1 - share)
        .add(inner, share)
        .total();
}

const percentile = (isInclusive: boolean, shareOf = (given: number): number => given): Definition =>
  define('array number', (context, operand: Operand, given: Numeric) => {
    const [numbers, share] = [numbersOf(context, [operand]), shareOf(context.algebra.settle(given))];
    if (share < 0 || share > 1) return NUMBER_ERROR;
    return atPlace(context, numbers, isInclusive ? share * (numbers.length - 1) : share * (numbers.length + 1) - 1);
  });

const quartile = (isInclusive: boolean): Definition => percentile(isInclusive, (given) => Math.trunc(given) / 4);

/** Equal numbers all get the first of their places, or the mean of them. */
const rank = (isMean: boolean): Definition =>
  define('number range value?', (context, number: Numeric, operand: Operand, order?: Outcome) => {
    const { algebra, branching } = context;
    const [numbers, rises] = [numbersOf(context, [operand]), toFlag(context, order ?? false)];
    const count = (test: (other: Numeric) => [Op, Numeric, Numeric]): Numeric =>
      numbers
        .reduce((sum, other) => sum.add(branching.indicator(holds(context, ...test(other)))), algebra.sum())
        .total();
    const ahead = count((other) => (rises ? [Op.Less, other, number] : [Op.Less, number, other]));
    const equals = (): Numeric => count((other) => [Op.Equal, other, number]);
    const place = isMean ? algebra.sum().add(ahead).add(equals(), 0.5).add(0.5).total() : algebra.add(ahead, 1);
    return numbers.includes(number) ? place : either(context, branching.isNonzero(equals()), place, NOT_AVAILABLE);
  });

export const ORDER_STATISTICS: Definitions = {
  LARGE: ranked(true),
  SMALL: ranked(false),
  MEDIAN: define('range ... range', (context, ...operands: Operand[]) => {
    const numbers = numbersOf(context, operands);
    return atPlace(context, numbers, (numbers.length - 1) / 2);
  }),
  PERCENTILE: percentile(true),
  'PERCENTILE.INC': percentile(true),
  'PERCENTILE.EXC': percentile(false),
  QUARTILE: quartile(true),
  'QUARTILE.INC': quartile(true),
  'QUARTILE.EXC': quartile(false),
  RANK: rank(false),
  'RANK.EQ': rank(false),
  'RANK.AVG': rank(true),
};
