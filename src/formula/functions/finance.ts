/**
 * The time value of money, which is linear in the amounts. The annuity functions solve
 * present · growth + payment · annuity + future = 0, with growth = (1 + rate)ⁿ and
 * annuity = (1 + rate · type) (growth − 1) / rate, which is n at a rate of zero.
 */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import type { Operand } from '../values/grid';
import { DIVISION_ERROR, NUMBER_ERROR } from '../values/scalar';
import { either, holds, positive } from './composition';
import { define, type Definition, type Definitions } from './definition';
import { numbersOf } from './statistics';

const DAYS_IN_YEAR = 365;
const ANNUITY = 'number number number number? number?';

interface Factors {
  readonly growth: Numeric;
  readonly annuity: Numeric;
}

/** What a payment is worth at the end of its period: 1 + rate · type. */
const timingOf = ({ algebra, branching }: Context, rate: Numeric, type: Numeric): Numeric =>
  algebra.add(1, branching.selectNumber(branching.isNonzero(type), rate, 0));

function factorsOf(context: Context, rate: Numeric, periods: Numeric, type: Numeric): Factors {
  const { algebra } = context;
  const growth = algebra.power(algebra.add(1, rate), periods);
  const timing = timingOf(context, rate, type);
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
const solving =
  (order: (factors: Factors) => [Numeric, Numeric, Numeric]) =>
  (
    context: Context,
    rate: Numeric,
    periods: Numeric,
    first: Numeric,
    second: Numeric = 0,
    type: Numeric = 0,
  ): Numeric => {
    const { algebra } = context;
    const [ofFirst, ofSecond, ofUnknown] = order(factorsOf(context, rate, periods, type));
    if (algebra.fixed(ofUnknown) === 0) throw NUMBER_ERROR;
    return algebra.subtract(
      0,
      algebra.divide(algebra.sum().add(first, ofFirst).add(second, ofSecond).total(), ofUnknown),
    );
  };

const payment = solving(({ growth, annuity }) => [growth, 1, annuity]);
const futureValue = solving(({ growth, annuity }) => [annuity, growth, 1]);
const presentValue = solving(({ growth, annuity }) => [annuity, 1, growth]);

function periodsNeeded(
  context: Context,
  rate: Numeric,
  paid: Numeric,
  present: Numeric,
  future: Numeric = 0,
  type: Numeric = 0,
): Numeric {
  const { algebra } = context;
  const withoutInterest = (): Numeric => algebra.divide(algebra.add(present, future), algebra.subtract(0, paid));
  return either(context, holds(context, Op.Equal, rate, 0), withoutInterest, () => {
    const atEnd = algebra.multiply(paid, timingOf(context, rate, type));
    const growth = algebra.divide(
      algebra.subtract(atEnd, algebra.multiply(future, rate)),
      algebra.add(atEnd, algebra.multiply(present, rate)),
    );
    return algebra.divide(algebra.apply(Op.Ln, growth), algebra.apply(Op.Ln, algebra.add(1, rate)));
  });
}

/** One payment's interest, which is on what the earlier ones left owing, or the rest of it. */
const partOfPayment = (isInterest: boolean): Definition =>
  define(
    'number number number number number? number?',
    (
      context,
      rate: Numeric,
      period: Numeric,
      periods: Numeric,
      present: Numeric,
      future: Numeric = 0,
      type: Numeric = 0,
    ) => {
      const { algebra, branching } = context;
      const paid = payment(context, rate, periods, present, future, type);
      const accrued = algebra.multiply(
        futureValue(context, rate, algebra.subtract(period, 1), paid, present, type),
        rate,
      );
      const interest = either(
        context,
        branching.isNonzero(type),
        () =>
          either(context, holds(context, Op.Equal, period, 1), 0, () => algebra.divide(accrued, algebra.add(1, rate))),
        accrued,
      );
      const isOutside = branching.or(holds(context, Op.Less, period, 1), holds(context, Op.Less, periods, period));
      return either(context, isOutside, NUMBER_ERROR, isInterest ? interest : algebra.subtract(paid, interest));
    },
  );

/** Between a yearly rate as it is quoted and as it works out, when interest is added so many times a year. */
const compounding = (convert: (algebra: Context['algebra'], rate: Numeric, times: number) => Numeric): Definition =>
  define('number number', (context, rate: Numeric, given: Numeric) => {
    const times = Math.trunc(context.algebra.settle(given));
    return times < 1 ? NUMBER_ERROR : convert(context.algebra, positive(context, rate), times);
  });

function modifiedReturn(context: Context, values: Operand, financed: Numeric, reinvested: Numeric): Numeric {
  const { algebra } = context;
  const amounts = numbersOf(context, [values]);
  const last = amounts.length - 1;
  if (last < 1) throw DIVISION_ERROR;
  const [gains, outlays] = [Op.Max, Op.Min].map((op) => amounts.map((amount) => algebra.apply(op, amount, 0)));
  const worth = discounted(context, reinvested, gains, (index) => index - last);
  const growth = algebra.divide(
    worth,
    algebra.subtract(
      0,
      discounted(context, financed, outlays, (index) => index),
    ),
  );
  return either(context, holds(context, Op.Equal, worth, 0), DIVISION_ERROR, () =>
    algebra.subtract(algebra.power(growth, 1 / last), 1),
  );
}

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
  PMT: define(ANNUITY, payment),
  FV: define(ANNUITY, futureValue),
  PV: define(ANNUITY, presentValue),
  NPER: define(ANNUITY, periodsNeeded),
  IPMT: partOfPayment(true),
  PPMT: partOfPayment(false),
  EFFECT: compounding((algebra, rate, times) =>
    algebra.subtract(algebra.power(algebra.add(1, algebra.divide(rate, times)), times), 1),
  ),
  NOMINAL: compounding((algebra, rate, times) =>
    algebra.multiply(algebra.subtract(algebra.power(algebra.add(1, rate), 1 / times), 1), times),
  ),
  MIRR: define('array number number', modifiedReturn),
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
