/** SUMIF and its relatives. Over a long table they visit only the rows that an index proposes. */
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import { Form, type Numeric } from '../forms/form';
import { toNumber } from '../values/coercion';
import { forEachPlace, haveOneShape, Range, type Grid, type Operand } from '../values/grid';
import { keyAt, termAt, toGrid, toRange } from '../values/operands';
import { VALUE_ERROR, type Outcome, type Scalar } from '../values/scalar';
import { meets, readCriterion, type Criterion, type Threshold } from './criteria';
import { define, type Definition, type Definitions } from './definition';
import { indexOf, type RangeIndex } from './range-index';
import { COUNT, MAX, MIN, reduceGrids, reduceSeries, SUM, type Collector, type Reduction } from './reduction';

type Given = Operand | Threshold;

interface Query {
  readonly reduction: Reduction;
  readonly criteria: readonly Criterion[];
  /** One for each criterion, then that of the values, unless rows are only counted. */
  readonly grids: readonly Grid[];
}

/** A stretch of a list of places, among which are all that meet the criteria. */
interface Shortlist {
  readonly places: readonly number[];
  readonly start: number;
  readonly end: number;
  readonly width: number;
  /** Whether the places are the range's numbers in order, and every one in the stretch meets all criteria. */
  readonly isExact: boolean;
}

function collect(
  context: Context,
  { criteria, grids }: Query,
  into: Collector,
  row: number,
  column: number,
  times: number,
): void {
  const { branching } = context;
  let condition: Condition = true;
  for (let index = 0; index < criteria.length && condition !== false; index++) {
    const tested = keyAt(context, grids[index], row, column);
    condition = branching.and(
      condition,
      branching.inspect(tested, (outcome) => meets(context, criteria[index], outcome)),
    );
  }
  if (condition === false) return;
  const values = grids[criteria.length];
  into.add(branching.select(condition, values ? termAt(context, values, row, column) : 1, null), times);
}

/** The stretch of a range's ascending numbers that meets an inequality. */
function stretchOf(context: Context, { ascending, values }: RangeIndex, criterion: Criterion): [number, number] {
  const isUpperLimit = criterion.relation[0] === '<';
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (meets(context, criterion, values[ascending[middle]]) === isUpperLimit) low = middle + 1;
    else high = middle;
  }
  return isUpperLimit ? [0, low] : [low, ascending.length];
}

function shortlist(context: Context, { criteria, grids }: Query): Shortlist | undefined {
  const lists: Shortlist[] = [];
  const stretches = new Map<RangeIndex, Shortlist & { criteria: number }>();
  criteria.forEach((criterion, position) => {
    const { relation, operand, pattern } = criterion;
    if (typeof operand === 'object' || operand === '' || pattern || relation === '<>') return;
    const index = indexOf(context, grids[position]);
    // A doubtful text has to meet every number, since any of them may be what it means.
    if (criterion.isDoubtful && index?.ascending.length) return;
    const { width } = grids[position];
    if (index && relation === '=') {
      const places = index.placesOf(operand);
      lists.push({ places, start: 0, end: places.length, width, isExact: false });
    } else if (index && typeof operand === 'number') {
      const earlier = stretches.get(index) ?? { start: 0, end: Infinity, criteria: 0 };
      const [from, to] = stretchOf(context, index, criterion);
      const [start, count] = [Math.max(from, earlier.start), earlier.criteria + 1];
      const end = Math.max(start, Math.min(to, earlier.end));
      stretches.set(index, {
        places: index.ascending,
        start,
        end,
        width,
        isExact: count === criteria.length,
        criteria: count,
      });
    }
  });
  return [...lists, ...stretches.values()].sort((a, b) => a.end - a.start - (b.end - b.start))[0];
}

function answer(context: Context, query: Query): Scalar {
  const { reduction, criteria, grids } = query;
  const variant = criteria.some(({ operand }) => operand instanceof Form)
    ? undefined
    : JSON.stringify(criteria.map(({ relation, operand }) => [relation, operand]));
  const list = shortlist(context, query);
  if (!list) {
    return reduceGrids(context, reduction, variant, grids, (parts) => {
      const collector = reduction.collector(context);
      const part = { ...query, grids: parts };
      forEachPlace(parts, (row, column, times) => collect(context, part, collector, row, column, times));
      return collector.result();
    });
  }
  const walk = (start: number, end: number): Scalar => {
    const collector = reduction.collector(context);
    for (const place of list.places.slice(start, end)) {
      collect(context, query, collector, Math.floor(place / list.width), place % list.width, 1);
    }
    return collector.result();
  };
  if (variant === undefined || !grids.every((grid) => grid instanceof Range)) return walk(list.start, list.end);
  const ranges = grids.map(({ key }) => key).join();
  const { start, end } = list;
  if (!list.isExact) return context.book.remember(`${reduction.name} ${variant} ${ranges}`, () => walk(start, end));
  return reduceSeries(context, reduction, { name: `ascending ${criteria.length} ${ranges}`, start, end }, walk);
}

/** `pairs` holds ranges and their criteria in turn. */
function reduceWhere(
  context: Context,
  reduction: Reduction,
  values: Operand | undefined,
  pairs: readonly Given[],
): Numeric {
  const criteria: Criterion[] = [];
  const grids: Grid[] = [];
  for (let position = 0; position < pairs.length; position += 2) {
    grids.push(toGrid(pairs[position] as Operand));
    criteria.push(readCriterion(context, pairs[position + 1] as Outcome | Threshold));
  }
  if (values !== undefined) grids.push(toGrid(values));
  if (!haveOneShape(grids)) throw VALUE_ERROR;
  return toNumber(context, answer(context, { reduction, criteria, grids }));
}

type Summary = (context: Context, values: Operand, pairs: readonly Given[]) => Numeric;

const summary =
  (reduction: Reduction): Summary =>
  (context, values, pairs) =>
    reduceWhere(context, reduction, values, pairs);

const average: Summary = (context, values, pairs) =>
  context.algebra.divide(reduceWhere(context, SUM, values, pairs), reduceWhere(context, COUNT, values, pairs));

/** The values take the shape of the tested range, from their first cell on. */
const withOneCriterion = (summarize: Summary): Definition =>
  define('range criterion range?', (context, tested: Operand, criterion: Given, values?: Operand) => {
    const { rows, columns } = toGrid(tested);
    const given = values ?? tested;
    const shaped = haveOneShape([toGrid(given), toGrid(tested)]) ? given : toRange(given).part(0, 0, rows, columns);
    return summarize(context, shaped, [tested, criterion]);
  });

const withCriteria = (summarize: Summary): Definition =>
  define('range range criterion ... range criterion', (context, values: Operand, ...pairs: Given[]) =>
    summarize(context, values, pairs),
  );

const count = (context: Context, ...pairs: Given[]): Numeric => reduceWhere(context, SUM, undefined, pairs);

export const CONDITIONAL_AGGREGATES: Definitions = {
  SUMIF: withOneCriterion(summary(SUM)),
  AVERAGEIF: withOneCriterion(average),
  COUNTIF: define('range criterion', count),
  SUMIFS: withCriteria(summary(SUM)),
  AVERAGEIFS: withCriteria(average),
  MINIFS: withCriteria(summary(MIN)),
  MAXIFS: withCriteria(summary(MAX)),
  COUNTIFS: define('range criterion ... range criterion', count),
};
