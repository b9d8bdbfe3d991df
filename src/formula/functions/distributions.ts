/** Distributions of amounts and times, on which safety stocks and service levels rest. */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toFlag } from '../values/coercion';
import type { Outcome } from '../values/scalar';
import { notNegative, positive } from './composition';
import { define, type Definitions } from './definition';

const standardized = (context: Context, x: Numeric, mean: Numeric, deviation: Numeric): Numeric =>
  context.algebra.divide(context.algebra.subtract(x, mean), positive(context, deviation));

function normal(context: Context, x: Numeric, mean: Numeric, deviation: Numeric, cumulative: Outcome): Numeric {
  const { algebra } = context;
  const z = standardized(context, x, mean, deviation);
  if (toFlag(context, cumulative)) return algebra.apply(Op.Normal, z);
  const bell = algebra.apply(Op.Exp, algebra.multiply(algebra.power(z, 2), -0.5));
  return algebra.divide(bell, algebra.multiply(deviation, Math.sqrt(2 * Math.PI)));
}

const quantile = (context: Context, p: Numeric, mean: Numeric = 0, deviation: Numeric = 1): Numeric => {
  const { algebra } = context;
  const scale = positive(context, deviation);
  return algebra.add(mean, algebra.multiply(scale, algebra.apply(Op.NormalInverse, p)));
};

function lognormal(
  context: Context,
  x: Numeric,
  mean: Numeric,
  deviation: Numeric,
  cumulative: Outcome = true,
): Numeric {
  const value = normal(context, context.algebra.apply(Op.Ln, x), mean, deviation, cumulative);
  return toFlag(context, cumulative) ? value : context.algebra.divide(value, x);
}

const lognormalQuantile = (context: Context, p: Numeric, mean: Numeric, deviation: Numeric): Numeric =>
  context.algebra.apply(Op.Exp, quantile(context, p, mean, deviation));

/** Of a life whose failures add up to `wear`, and come at `rate` just then. */
function lifetime(context: Context, wear: Numeric, rate: () => Numeric, cumulative: Outcome): Numeric {
  const { algebra } = context;
  const survival = algebra.apply(Op.Exp, algebra.subtract(0, wear));
  return toFlag(context, cumulative) ? algebra.subtract(1, survival) : algebra.multiply(rate(), survival);
}

function exponential(context: Context, x: Numeric, rate: Numeric, cumulative: Outcome): Numeric {
  const wear = context.algebra.multiply(notNegative(context, x), positive(context, rate));
  return lifetime(context, wear, () => rate, cumulative);
}

function weibull(context: Context, x: Numeric, shape: Numeric, scale: Numeric, cumulative: Outcome): Numeric {
  const { algebra } = context;
  const age = algebra.divide(notNegative(context, x), positive(context, scale));
  const rate = (): Numeric =>
    algebra.multiply(algebra.divide(shape, scale), algebra.power(age, algebra.subtract(shape, 1)));
  return lifetime(context, algebra.power(age, positive(context, shape)), rate, cumulative);
}

export const DISTRIBUTIONS: Definitions = {
  STANDARDIZE: define('number number number', standardized),
  NORMDIST: define('number number number value', normal),
  'NORM.DIST': define('number number number value', normal),
  NORMSDIST: define('number', (context, z: Numeric) => normal(context, z, 0, 1, true)),
  'NORM.S.DIST': define('number value', (context, z: Numeric, cumulative: Outcome) =>
    normal(context, z, 0, 1, cumulative),
  ),
  NORMINV: define('number number number', quantile),
  'NORM.INV': define('number number number', quantile),
  NORMSINV: define('number', quantile),
  'NORM.S.INV': define('number', quantile),
  LOGNORMDIST: define('number number number', lognormal),
  'LOGNORM.DIST': define('number number number value', lognormal),
  LOGINV: define('number number number', lognormalQuantile),
  'LOGNORM.INV': define('number number number', lognormalQuantile),
  EXPONDIST: define('number number value', exponential),
  'EXPON.DIST': define('number number value', exponential),
  WEIBULL: define('number number number value', weibull),
  'WEIBULL.DIST': define('number number number value', weibull),
};
