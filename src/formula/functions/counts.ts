/**
 * Distributions of counts, as for spares, queues and overbooking. Either the count may vary or the distribution may:
 * the first is a table of steps, and the second a sum of smooth terms.
 */
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toFlag } from '../values/coercion';
import { NUMBER_ERROR, type Outcome } from '../values/scalar';
import { either, holds, notNegative } from './composition';
import { define, type Definitions } from './definition';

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

/** The same for a count that varies, where `term` is a plain number and falls for good after `mean`. */
function stepsOf(
  context: Context,
  count: Numeric,
  cumulative: boolean,
  mean: number,
  term: (k: number) => number,
): Numeric {
  const { algebra, branching } = context;
  const chances: number[] = [];
  for (let k = 0, total = 0; k <= mean || term(k) > 0; k++) {
    algebra.spend(1);
    chances.push(cumulative ? Math.min(1, (total += term(k))) : term(k));
  }
  const beyond = cumulative ? chances[chances.length - 1] : 0;
  return chances.reduceRight<Numeric>(
    (later, chance, k) =>
      chance === later ? later : branching.selectNumber(holds(context, Op.Less, count, k + 1), chance, later),
    beyond,
  );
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
  const chance = stepsOf(context, given, cumulative, rate, (k) => termAt(rate, k) as number);
  return either(context, holds(context, Op.Less, given, 0), NUMBER_ERROR, chance);
}

function binomial(context: Context, given: Numeric, givenTrials: Numeric, givenShare: Numeric, flag: Outcome): Numeric {
  const { algebra, branching } = context;
  const [cumulative, logFactorial] = [toFlag(context, flag), logFactorials(context)];
  const trials = Math.floor(algebra.settle(notNegative(context, givenTrials)));
  const outside = (number: Numeric, isAbove: Condition): Condition =>
    branching.or(holds(context, Op.Less, number, 0), isAbove);
  const isInvalid = branching.or(
    outside(givenShare, holds(context, Op.Less, 1, givenShare)),
    outside(given, holds(context, Op.LessOrEqual, trials + 1, given)),
  );
  const termAt = (share: Numeric, k: number): Numeric => {
    if (k > trials) return 0;
    const ways = logFactorial(trials) - logFactorial(k) - logFactorial(trials - k);
    return product(context, ways, [share, k], [algebra.subtract(1, share), trials - k]);
  };
  return either(context, isInvalid, NUMBER_ERROR, () => {
    if (algebra.present(given) !== undefined) {
      return chanceOf(context, Math.floor(algebra.settle(given)), cumulative, (k) => termAt(givenShare, k));
    }
    const share = algebra.settle(givenShare);
    return stepsOf(context, given, cumulative, share * trials, (k) => termAt(share, k) as number);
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
