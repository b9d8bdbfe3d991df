/** Reduces many values to one, sharing the work between formulas whose ranges overlap. */
import { seriesOf, SHORT_STRETCH } from '../cells/blocks';
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import { isNumeric, type Form, type Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { Range, type Grid } from '../values/grid';
import { caught, Choice, ErrorValue, type Outcome, type Scalar } from '../values/scalar';

export interface Collector {
  /** Takes in a value that stands in `times` cells. */
  add(value: Scalar, times: number): void;
  result(): Scalar;
}

export interface Reduction {
  readonly name: string;
  collector(context: Context): Collector;
  /** What combines its results on parts; itself if absent. */
  readonly joiner?: Reduction;
}

/** In a range, text, truth values and blanks count as nothing. */
export function numberOr<T>(value: Outcome, otherwise: T): Numeric | T {
  if (value instanceof ErrorValue) throw value;
  return isNumeric(value) ? value : otherwise;
}

function summing(name: string, measure: (value: Outcome, context: Context) => Numeric, joiner?: Reduction): Reduction {
  const collector = (context: Context): Collector => {
    const sum = context.algebra.sum();
    const measured = (outcome: Outcome): Numeric => measure(outcome, context);
    return {
      add: (value, times) => sum.add(context.branching.mapToNumber(value, measured), times),
      result: () => sum.total(),
    };
  };
  return { name, collector, joiner };
}

export const SUM = summing('SUM', (value) => numberOr(value, 0));

export const SUM_OF_SQUARES = summing('SUMSQ', (value, { algebra }) => algebra.power(numberOr(value, 0), 2), SUM);

function counting(name: string, holds: (value: Outcome) => boolean): Reduction {
  const collector = (context: Context): Collector => {
    const { branching } = context;
    const sum = SUM.collector(context);
    return { ...sum, add: (value, times) => sum.add(branching.indicator(branching.inspect(value, holds)), times) };
  };
  return { name, collector, joiner: SUM };
}

export const COUNT = counting('COUNT', isNumeric);
export const COUNT_FILLED = counting('COUNTA', (value) => value !== null);
export const COUNT_BLANK = counting('COUNTBLANK', (value) => value === null || value === '');

const isSkipped = (value: Scalar): boolean => value === null || typeof value === 'string' || typeof value === 'boolean';

/** The value wherever it counts, which needs no condition if its other outcome is skipped. */
function counted(value: Scalar): Scalar {
  if (!(value instanceof Choice)) return value;
  return isSkipped(value.no) ? counted(value.yes) : isSkipped(value.yes) ? counted(value.no) : value;
}

/** Combines numbers two at a time. The result is blank where there are none. */
function combining(
  name: string,
  combine: (context: Context, a: Numeric, b: Numeric) => Numeric,
  opposite?: Op,
): Reduction {
  const collector = (context: Context): Collector => {
    const { algebra, branching } = context;
    let result: Numeric = 0;
    let hasAny: Condition = false;
    const include = (counts: Condition, number: Numeric): void => {
      const combined =
        hasAny === false ? number : branching.selectNumber(hasAny, combine(context, result, number), number);
      result = branching.selectNumber(counts, combined, result);
      hasAny = branching.or(hasAny, counts);
    };
    const chosen: [Form, Numeric][] = [];
    return {
      add(value, times) {
        const counts = branching.test(value, (outcome) => isNumeric(outcome) || outcome instanceof ErrorValue);
        if (counts === false) return;
        let number = branching.mapToNumber(counted(value), (outcome) => numberOr(outcome, 0));
        if (name === 'PRODUCT' && times > 1) number = algebra.power(number, times);
        const isGiven = !algebra.isDecided(number) && !algebra.traits.mayFail(algebra.node(number));
        if (opposite !== undefined && counts !== true && algebra.isDecided(counts) && isGiven)
          chosen.push([counts, number]);
        else include(counts, number);
      },
      result() {
        if (chosen.length > 0) {
          // Each stands in with the worst of them where it does not count, so that none hangs on the others' conditions.
          const worst = chosen.map(([, number]) => number).reduce((a, b) => algebra.apply(opposite!, a, b));
          const count = chosen.reduce((sum, [counts]) => sum.add(branching.indicator(counts)), algebra.sum()).total();
          const numbers = chosen.splice(0).map(([counts, number]) => branching.selectNumber(counts, number, worst));
          include(
            branching.isNonzero(algebra.apply(Op.Less, 0, count)),
            numbers.reduce((a, b) => combine(context, a, b)),
          );
        }
        return branching.select(hasAny, result, null);
      },
    };
  };
  return { name, collector };
}

export const MIN = combining('MIN', ({ algebra }, a, b) => algebra.apply(Op.Min, a, b), Op.Max);
export const MAX = combining('MAX', ({ algebra }, a, b) => algebra.apply(Op.Max, a, b), Op.Min);
export const PRODUCT = combining('PRODUCT', ({ algebra }, a, b) => algebra.multiply(a, b));

export function join(context: Context, reduction: Reduction, parts: readonly Scalar[]): Scalar {
  if (parts.length === 1) return parts[0];
  const collector = (reduction.joiner ?? reduction).collector(context);
  for (const part of parts) collector.add(part, 1);
  return collector.result();
}

/** Reduces a stretch of a series by blocks. `name` must tell apart whatever `walk` depends on. */
export function reduceSeries(
  context: Context,
  reduction: Reduction,
  { name, start, end }: { name: string; start: number; end: number },
  walk: (start: number, end: number) => Scalar,
): Scalar {
  const result = context.book.blocks.fold(`${reduction.name} ${name}`, start, end, {
    walk: (from, to) => caught(() => walk(from, to)),
    join: (parts) => caught(() => join(context, reduction, parts)),
  });
  if (result instanceof ErrorValue) throw result;
  return result;
}

/** Reduces grids of one shape, where `walk` reduces any part of them. Without a `variant` nothing is shared. */
export function reduceGrids(
  context: Context,
  reduction: Reduction,
  variant: string | undefined,
  grids: readonly Grid[],
  walk: (parts: readonly Grid[]) => Scalar,
): Scalar {
  const { rows, columns } = grids[0];
  const isLong = grids.some(({ height, width }) => height * width > SHORT_STRETCH);
  if (variant === undefined || !isLong || !grids.every((grid) => grid instanceof Range)) return walk(grids);
  const { name, down, start, end } = seriesOf(grids.map(({ area }) => area));
  const walkStretch = (from: number, to: number): Scalar =>
    walk(
      grids.map((grid) =>
        down ? grid.part(from - start, 0, to - from, columns) : grid.part(0, from - start, rows, to - from),
      ),
    );
  // The blank end of a whole column is a single step, and needs no blocks.
  const filled = start + Math.max(...grids.map((grid) => (down ? grid.height : grid.width)));
  const head = reduceSeries(context, reduction, { name: `${variant} ${name}`, start, end: filled }, walkStretch);
  return filled === end ? head : join(context, reduction, [head, walkStretch(filled, end)]);
}
