/**
 * The time value of money, which is linear in the amounts. The annuity functions solve
 * present · growth + payment · annuity + future = 0, with growth = (1 + rate)ⁿ and
 * annuity = (1 + rate · type) (growth − 1) / rate, which is n at a rate of zero.
 */
import type { Context } from '../context';
import type { Numeric } from '../form';
import type { Operand } from '../grid';
import { Op } from '../operations';
import { NUMBER_ERROR } from '../scalar';
import { define, type Definitions } from './definition';
import { either, holds } from './mathematics';
import { numbersOf } from './statistics';

const DAYS_IN_YEAR = 365;

function factors(
  context: Context,
  rate: Numeric,
  periods: Numeric,
  type: Numeric,
): { growth: Numeric; annuity: Numeric } {
  const { algebra, branching } = context;
  const growth = algebra.power(algebra.add(1, rate), periods);
  const timing = algebra.add(1, branching.selectNumber(branching.isNonzero(type), rate, 0));
  // To first order in the rate, so that the derivative is right at zero too.
  const nearZero = (): Numeric =>
    algebra.add(
      periods,
      algebra.multiply(rate, algebra.multiply(periods, algebra.divide(algebra.subtract(periods, 1), 2))),
    );
  const series = either(context, holds(context, Op.Equal, rate, 0), nearZero, () =>
    algebra.divide(algebra.subtract(growth, 1), rate),
  );
  return { growth, annuity: algebra.multiply(timing, series) };
}

function payment(
  context: Context,
  rate: Numeric,
  periods: Numeric,
  present: Numeric,
  future: Numeric = 0,
  type: Numeric = 0,
): Numeric {
  const { algebra } = context;
  const { growth, annuity } = factors(context, rate, periods, type);
  if (algebra.fixed(annuity) === 0) throw NUMBER_ERROR;
  return algebra.subtract(0, algebra.divide(algebra.sum().add(present, growth).add(future).total(), annuity));
}

function futureValue(
  context: Context,
  rate: Numeric,
  periods: Numeric,
  paid: Numeric,
  present: Numeric = 0,
  type: Numeric = 0,
): Numeric {
  const { growth, annuity } = factors(context, rate, periods, type);
  return context.algebra.subtract(0, context.algebra.sum().add(present, growth).add(paid, annuity).total());
}

function presentValue(
  context: Context,
  rate: Numeric,
  periods: Numeric,
  paid: Numeric,
  future: Numeric = 0,
  type: Numeric = 0,
): Numeric {
  const { algebra } = context;
  const { growth, annuity } = factors(context, rate, periods, type);
  return algebra.subtract(0, algebra.divide(algebra.sum().add(future).add(paid, annuity).total(), growth));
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

const ANNUITY = 'number number amount amount? number?';

export const FINANCE: Definitions = {
  PMT: define(ANNUITY, payment),
  FV: define(ANNUITY, futureValue),
  PV: define(ANNUITY, presentValue),
  NPV: define('number range ... range', (context, rate: Numeric, ...operands: Operand[]) =>
    discounted(context, rate, numbersOf(context, operands), (index) => index + 1),
  ),
  XNPV: define('number array array', (context, rate: Numeric, values: Operand, dates: Operand) => {
    const amounts = numbersOf(context, [values]);
    const days = numbersOf(context, [dates]).map((date) => Math.trunc(context.algebra.settle(date)));
    if (amounts.length !== days.length || days.some((day) => day < days[0])) return NUMBER_ERROR;
    return discounted(context, rate, amounts, (index) => (days[index] - days[0]) / DAYS_IN_YEAR);
  }),
  SLN: define('amount amount number', ({ algebra }, cost: Numeric, salvage: Numeric, life: Numeric) =>
    algebra.divide(algebra.subtract(cost, salvage), life),
  ),
};
