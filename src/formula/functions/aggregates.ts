/** SUM and the other functions of any number of values and ranges. */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { toNumber, toWhole } from '../values/coercion';
import { forEachPlace, Grid, isScalar, Range, Union, type Operand } from '../values/grid';
import { termAt, toRanges } from '../values/operands';
import { caught, unsupported, VALUE_ERROR, type Outcome, type Scalar } from '../values/scalar';
import { define, type Definition, type Definitions } from './definition';
import {
  COUNT,
  COUNT_BLANK,
  COUNT_FILLED,
  join,
  MAX,
  MIN,
  PRODUCT,
  reduceGrids,
  SUM,
  SUM_OF_SQUARES,
  type Reduction,
} from './reduction';

/** Whether SUBTOTAL leaves out only the rows that a filter hides, or all hidden rows. */
type Filter = 'filtered' | 'hidden';

const NESTED_SUBTOTAL = /\b(SUBTOTAL|AGGREGATE)\(/i;

function reduceGrid(context: Context, reduction: Reduction, whole: Grid, filter?: Filter): Scalar {
  const { book } = context;
  const usesNumbers = !reduction.name.startsWith('COUNT');
  const hidden = filter && whole instanceof Range ? book.hiddenRows(whole) : undefined;
  const skippedRows = filter === 'hidden' || hidden?.filtered ? hidden?.rows : undefined;
  const isSkipped = (range: Range, row: number, column: number): boolean =>
    skippedRows?.has(row) || NESTED_SUBTOTAL.test(book.entry(range, row, column)?.formula ?? '');
  const variant = filter ? `subtotal ${skippedRows !== undefined}` : '';
  return reduceGrids(context, reduction, variant, [whole], ([grid]) => {
    const collector = reduction.collector(context);
    forEachPlace([grid], (row, column, times) => {
      if (filter && grid instanceof Range && isSkipped(grid, grid.area.top + row, grid.area.left + column)) return;
      collector.add(usesNumbers ? termAt(context, grid, row, column) : grid.at(row, column), times);
    });
    return collector.result();
  });
}

/** Text and truth values count as numbers where they are given directly, but not in a range or an array. */
function reduce(context: Context, reduction: Reduction, operands: readonly Operand[], filter?: Filter): Numeric {
  const parts = operands.flatMap((operand): Scalar[] => {
    if (operand instanceof Union) return operand.ranges.map((range) => reduceGrid(context, reduction, range, filter));
    if (!isScalar(operand)) return [reduceGrid(context, reduction, operand, filter)];
    const collector = reduction.collector(context);
    const asNumber = (outcome: Outcome): Scalar => caught(() => toNumber(context, outcome));
    collector.add(context.branching.map(operand, asNumber), 1);
    return [collector.result()];
  });
  return toNumber(context, join(context, reduction, parts));
}

const average = (context: Context, operands: readonly Operand[], filter?: Filter): Numeric =>
  context.algebra.divide(reduce(context, SUM, operands, filter), reduce(context, COUNT, operands, filter));

const aggregate = (reduction: Reduction): Definition =>
  define('range ... range', (context, ...operands: Operand[]) => reduce(context, reduction, operands));

const SUBTOTALS: Readonly<Record<number, Reduction>> = {
  2: COUNT,
  3: COUNT_FILLED,
  4: MAX,
  5: MIN,
  6: PRODUCT,
  9: SUM,
};

function subtotal(context: Context, kind: Outcome, ...operands: Operand[]): Numeric {
  const number = toWhole(context, kind);
  const ranges = operands.flatMap(toRanges);
  const filter = number > 100 ? 'hidden' : 'filtered';
  const basic = number > 100 ? number - 100 : number;
  if (basic < 1 || basic > 11) throw VALUE_ERROR;
  if (basic === 1) return average(context, ranges, filter);
  if (SUBTOTALS[basic]) return reduce(context, SUBTOTALS[basic], ranges, filter);
  throw unsupported(`uses SUBTOTAL with function number ${number}`, 'Use VAR or STDEV instead.');
}

export const AGGREGATES: Definitions = {
  SUM: aggregate(SUM),
  SUMSQ: aggregate(SUM_OF_SQUARES),
  PRODUCT: aggregate(PRODUCT),
  MIN: aggregate(MIN),
  MAX: aggregate(MAX),
  COUNT: aggregate(COUNT),
  COUNTA: aggregate(COUNT_FILLED),
  COUNTBLANK: define('range', (context, operand: Operand) => reduce(context, COUNT_BLANK, toRanges(operand))),
  AVERAGE: define('range ... range', (context, ...operands: Operand[]) => average(context, operands)),
  SUBTOTAL: define('value range ... range', subtotal),
};
