/** How two series move together. With one of them fixed, covariance and slope are linear in the other. */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import type { Operand } from '../values/grid';
import { toGrid } from '../values/operands';
import { NOT_AVAILABLE } from '../values/scalar';
import { define, type Definition, type Definitions } from './definition';
import { meanOf, numberAt } from './statistics';

interface Series {
  readonly mean: Numeric;
  readonly deviations: readonly Numeric[];
}

/** Of the places at which both hold a number. */
function seriesOf(context: Context, first: Operand, second: Operand): Series[] {
  const grids = [toGrid(first), toGrid(second)];
  if (grids[0].size !== grids[1].size) throw NOT_AVAILABLE;
  context.algebra.spend(grids[0].size);
  const lists: Numeric[][] = [[], []];
  for (let place = 0; place < grids[0].size; place++) {
    const pair = grids.map((grid) => numberAt(context, grid, Math.floor(place / grid.columns), place % grid.columns));
    if (!pair.includes(undefined)) pair.forEach((number, side) => lists[side].push(number!));
  }
  return lists.map((numbers) => {
    const mean = meanOf(context, numbers);
    return { mean, deviations: numbers.map((number) => context.algebra.subtract(number, mean)) };
  });
}

const product = ({ algebra }: Context, a: Series, b: Series): Numeric =>
  a.deviations.reduce((sum, deviation, k) => sum.add(deviation, b.deviations[k]), algebra.sum()).total();

type Measure = (context: Context, y: Series, x: Series) => Numeric;

const ofSeries = (measure: Measure): Definition =>
  define('array array', (context, first: Operand, second: Operand) => {
    const [y, x] = seriesOf(context, first, second);
    return measure(context, y, x);
  });

const covariance = (lostDegrees: number): Definition =>
  ofSeries((context, y, x) => context.algebra.divide(product(context, y, x), y.deviations.length - lostDegrees));

const slope: Measure = (context, y, x) => context.algebra.divide(product(context, y, x), product(context, x, x));

const correlation: Measure = (context, y, x) => {
  const { algebra } = context;
  const lengths = [y, x].map((series) => algebra.apply(Op.Sqrt, product(context, series, series)));
  return algebra.divide(product(context, y, x), algebra.multiply(lengths[0], lengths[1]));
};

const onLine = (context: Context, at: Numeric, y: Series, x: Series): Numeric =>
  context.algebra
    .sum()
    .add(y.mean)
    .add(slope(context, y, x), context.algebra.subtract(at, x.mean))
    .total();

const standardError: Measure = (context, y, x) => {
  const { algebra } = context;
  const rise = slope(context, y, x);
  const errors = y.deviations.map((deviation, k) =>
    algebra.subtract(deviation, algebra.multiply(rise, x.deviations[k])),
  );
  const left = { mean: 0, deviations: errors };
  return algebra.apply(Op.Sqrt, algebra.divide(product(context, left, left), Math.max(0, errors.length - 2)));
};

const forecast = define('number array array', (context, at: Numeric, first: Operand, second: Operand) => {
  const [y, x] = seriesOf(context, first, second);
  return onLine(context, at, y, x);
});

export const REGRESSION: Definitions = {
  COVAR: covariance(0),
  'COVARIANCE.P': covariance(0),
  'COVARIANCE.S': covariance(1),
  CORREL: ofSeries(correlation),
  PEARSON: ofSeries(correlation),
  RSQ: ofSeries((context, y, x) => context.algebra.power(correlation(context, y, x), 2)),
  SLOPE: ofSeries(slope),
  INTERCEPT: ofSeries((context, y, x) => onLine(context, 0, y, x)),
  STEYX: ofSeries(standardError),
  FORECAST: forecast,
  'FORECAST.LINEAR': forecast,
};
