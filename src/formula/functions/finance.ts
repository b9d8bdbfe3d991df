/**
 * The time value of money, which is linear in the amounts. The annuity functions solve
 * present · growth + payment · annuity + future = 0, with growth = (1 + rate)ⁿ and
 * annuity = (1 + rate · type) (growth − 1) / rate, which is n at a rate of zero.
 */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import type { Operand } from '../values/grid';
import { NUMBER_ERROR } from '../values/scalar';
import { either, holds } from './composition';
import { define, type Definition, type Definitions } from './definition';
import { numbersOf } from './statistics';

const DAYS_IN_YEAR = 365;

interface Factors {
  readonly growth: Numeric;
  readonly annuity: Numeric;
}

function factorsOf(context: Context, rate: Numeric, periods: Numeric, type: Numeric): Factors {
  const { algebra, branching } = context;
  const growth = algebra.power(algebra.add(1, rate), periods);
  const timing = algebra.add(1, branching.selectNumber(branching.isNonzero(type), rate, 0));
  // To first order in the rate, so that the derivative is right at zero too.
  const nearZero = (): Numeric =>
    algebra.add(
      periods,
      algebra.multiply(rate, algebra.multiply(periods, algebra.divide(algebra.subtract(periods, 1), 2))),
    );
  const exact = (): Numeric => algebra.divide(algebra.subtract(growth, 1), rate);
  return {
    growth,
    annuity: algebra.multiply(timing, either(context, holds(context, Op.Equal, rate, 0), nearZero, exact)),
  };
}

/** `order` gives the factors of the two amounts that are known, and then that of the one to solve for. */
const solving = (order: (factors: Factors) => [Numeric, Numeric, Numeric]): Definition =>
  define(
    'number number number number? number?',
    (context, rate: Numeric, periods: Numeric, first: Numeric, second: Numeric = 0, type: Numeric = 0) => {
      const { algebra } = context;
      const [ofFirst, ofSecond, ofUnknown] = order(factorsOf(context, rate, periods, type));
      if (algebra.fixed(ofUnknown) === 0) return NUMBER_ERROR;
      return algebra.subtract(
        0,
        algebra.divide(algebra.sum().add(first, ofFirst).add(second, ofSecond).total(), ofUnknown),
      );
    },
  );

function discounted(
  { algebra }: Context,
  rate: Numeric,
  amounts: readonly Numeric[],
  timeOf: (index: number) => number,
): Numeric {
  const sum = algebra.sum();
  amounts.forEach((amount, index) => sum.add(amount, algebra.power(algebra.add(1, rate), -timeOf(index))));
  return sum.total();
}

export const FINANCE: Definitions = {
  PMT: solving(({ growth, annuity }) => [growth, 1, annuity]),
  FV: solving(({ growth, annuity }) => [annuity, growth, 1]),
  PV: solving(({ growth, annuity }) => [annuity, 1, growth]),
  NPV: define('number range ... range', (context, rate: Numeric, ...operands: Operand[]) =>
    discounted(context, rate, numbersOf(context, operands), (index) => index + 1),
  ),
  XNPV: define('number array array', (context, rate: Numeric, values: Operand, dates: Operand) => {
    const amounts = numbersOf(context, [values]);
    const days = numbersOf(context, [dates]).map((date) => Math.trunc(context.algebra.settle(date)));
    if (amounts.length !== days.length || days.some((day) => day < days[0])) return NUMBER_ERROR;
    return discounted(context, rate, amounts, (index) => (days[index] - days[0]) / DAYS_IN_YEAR);
  }),
  SLN: define('number number number', ({ algebra }, cost: Numeric, salvage: Numeric, life: Numeric) =>
    algebra.divide(algebra.subtract(cost, salvage), life),
  ),
};
