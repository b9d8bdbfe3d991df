/**
 * Distributions of counts, as for spares, queues and overbooking. One argument may vary: a count or the number of trials
 * gives a table of steps, and a mean or a chance a sum of smooth terms.
 */
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toFlag } from '../values/coercion';
import { NUMBER_ERROR, type Outcome } from '../values/scalar';
import { either, holds, notNegative } from './composition';
import { define, type Definitions } from './definition';

/** A table by the number of trials ends at this chance, which no longer shows beside 1. */
const NO_CHANCE = 1e-18;

/** ln 0!, ln 1!, … as far as they were asked for. */
function logFactorials({ algebra }: Context): (n: number) => number {
  const known = [0];
  return (n) => {
    algebra.spend(Math.max(0, n - known.length));
    for (let k = known.length; k <= n; k++) known.push(known[k - 1] + Math.log(k));
    return known[n];
  };
}

/** The chance of just this count, or of no more than it. */
function chanceOf({ algebra }: Context, count: number, cumulative: boolean, term: (k: number) => Numeric): Numeric {
  if (!cumulative) return term(count);
  algebra.spend(count);
  const sum = algebra.sum();
  for (let k = 0; k <= count; k++) sum.add(term(k));
  return sum.total();
}

/** One value for each whole number from `first`; the last holds from there on. */
const stepsOf = (context: Context, x: Numeric, first: number, values: readonly Numeric[]): Numeric =>
  values.reduceRight((later, value, k) =>
    value === later ? later : context.branching.selectNumber(holds(context, Op.Less, x, first + k + 1), value, later),
  );

/** For a count that varies, where `term` is a plain number and falls for good after `mean`. */
function chanceByCount(
  context: Context,
  count: Numeric,
  cumulative: boolean,
  mean: number,
  term: (k: number) => Numeric,
): Numeric {
  const chances: number[] = [];
  for (let k = 0, total = 0, last = 1; k <= mean + 1 || last > 0; k++) {
    context.algebra.spend(1);
    last = term(k) as number;
    chances.push(cumulative ? Math.min(1, (total += last)) : last);
  }
  return stepsOf(context, count, 0, chances);
}

/** e^(logFactor + Σ exponent · ln base), in which a base of zero is no error. */
function product(context: Context, logFactor: Numeric, ...powers: [base: Numeric, exponent: number][]): Numeric {
  const { algebra, branching } = context;
  const raised = powers.filter(([, exponent]) => exponent > 0);
  const vanishes = raised.reduce<Condition>(
    (any, [base]) => branching.or(any, holds(context, Op.Equal, base, 0)),
    false,
  );
  return either(context, vanishes, 0, () => {
    const sum = raised.reduce((all, [base, exponent]) => all.add(algebra.apply(Op.Ln, base), exponent), algebra.sum());
    return algebra.apply(Op.Exp, sum.add(logFactor).total());
  });
}

function poisson(context: Context, given: Numeric, givenMean: Numeric, flag: Outcome): Numeric {
  const { algebra } = context;
  const [mean, cumulative, logFactorial] = [
    notNegative(context, givenMean),
    toFlag(context, flag),
    logFactorials(context),
  ];
  const termAt = (rate: Numeric, k: number): Numeric =>
    product(context, algebra.subtract(-logFactorial(k), rate), [rate, k]);
  if (algebra.present(given) !== undefined) {
    const count = Math.floor(algebra.settle(notNegative(context, given)));
    return chanceOf(context, count, cumulative, (k) => termAt(mean, k));
  }
  const rate = algebra.settle(mean);
  const chance = chanceByCount(context, given, cumulative, rate, (k) => termAt(rate, k));
  return either(context, holds(context, Op.Less, given, 0), NUMBER_ERROR, chance);
}

function binomial(context: Context, count: Numeric, trials: Numeric, share: Numeric, flag: Outcome): Numeric {
  const { algebra, branching } = context;
  const [cumulative, logFactorial] = [toFlag(context, flag), logFactorials(context)];
  const whole = (number: Numeric): number => Math.floor(algebra.settle(number));
  const [countVaries, trialsVary] = [count, trials].map((number) => algebra.present(number) === undefined);
  const isInvalid = [
    holds(context, Op.Less, share, 0),
    holds(context, Op.Less, 1, share),
    holds(context, Op.Less, count, 0),
    trialsVary
      ? holds(context, Op.Less, trials, whole(count))
      : holds(context, Op.LessOrEqual, whole(trials) + 1, count),
  ].reduce((a, b) => branching.or(a, b));
  const termsOf =
    (n: number, p: Numeric) =>
    (k: number): Numeric => {
      if (k > n) return 0;
      const ways = logFactorial(n) - logFactorial(k) - logFactorial(n - k);
      return product(context, ways, [p, k], [algebra.subtract(1, p), n - k]);
    };
  return either(context, isInvalid, NUMBER_ERROR, () => {
    if (!countVaries && !trialsVary) return chanceOf(context, whole(count), cumulative, termsOf(whole(trials), share));
    const p = algebra.settle(share);
    if (countVaries) return chanceByCount(context, count, cumulative, p * whole(trials), termsOf(whole(trials), p));
    const [k, chances] = [whole(count), [] as number[]];
    for (let n = k; n === k || (p > 0 && (n * p <= k + 1 || chances.at(-1)! > NO_CHANCE)); n++) {
      algebra.spend(1);
      chances.push(chanceOf(context, k, cumulative, termsOf(n, p)) as number);
    }
    return stepsOf(context, trials, k, p > 0 ? [...chances, 0] : chances);
  });
}

/** n (n − 1) … over `factors` factors, each divided by `divisor`. */
function falling(context: Context, n: Numeric, factors: Numeric, divisor: (step: number) => number): Numeric {
  const [from, count] = [n, factors].map((number) => Math.floor(context.algebra.settle(notNegative(context, number))));
  if (count > from) throw NUMBER_ERROR;
  context.algebra.spend(count);
  let result = 1;
  for (let step = 1; step <= count; step++) result = (result * (from - count + step)) / divisor(step);
  if (result === Infinity) throw NUMBER_ERROR;
  return result;
}

export const COUNTS: Definitions = {
  POISSON: define('number number value', poisson),
  'POISSON.DIST': define('number number value', poisson),
  BINOMDIST: define('number number number value', binomial),
  'BINOM.DIST': define('number number number value', binomial),
  FACT: define('number', (context, n: Numeric) => falling(context, n, n, () => 1)),
  PERMUT: define('number number', (context, n: Numeric, k: Numeric) => falling(context, n, k, () => 1)),
  COMBIN: define('number number', (context, n: Numeric, k: Numeric) => falling(context, n, k, (step) => step)),
};
