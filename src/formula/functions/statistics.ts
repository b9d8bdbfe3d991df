/** Means and spread. */
import type { Context } from '../context';
import { Form, type Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toNumber } from '../values/coercion';
import { areasIn, forEachPlace, isScalar, type Grid, type Operand } from '../values/grid';
import { termAt } from '../values/operands';
import { Choice, NUMBER_ERROR, type Outcome } from '../values/scalar';
import { positive } from './composition';
import { define, type Definition, type Definitions } from './definition';
import { numberOr } from './reduction';

/** Whether the place holds a number must not depend on inputs or decisions. */
export function numberAt(context: Context, grid: Grid, row: number, column: number): Numeric | undefined {
  const value = termAt(context, grid, row, column);
  if (value instanceof Choice) context.algebra.settle(new Form(value.condition));
  return numberOr(value as Outcome, undefined);
}

/** The numbers among the arguments, in order. */
export function numbersOf(context: Context, operands: readonly Operand[]): Numeric[] {
  const numbers: Numeric[] = [];
  for (const operand of operands.flatMap(areasIn)) {
    if (isScalar(operand)) {
      numbers.push(toNumber(context, operand));
      continue;
    }
    forEachPlace([operand], (row, column, times) => {
      const number = numberAt(context, operand, row, column);
      if (number === undefined) return;
      context.algebra.spend(times);
      for (let copy = 0; copy < times; copy++) numbers.push(number);
    });
  }
  return numbers;
}

export const meanOf = ({ algebra }: Context, numbers: readonly Numeric[]): Numeric =>
  algebra.divide(numbers.reduce((sum, number) => sum.add(number), algebra.sum()).total(), numbers.length);

/** The sum of `measure` over the numbers' distances from their mean. */
function deviations(context: Context, numbers: readonly Numeric[], measure: (distance: Numeric) => Numeric): Numeric {
  const { algebra } = context;
  const mean = meanOf(context, numbers);
  return numbers.reduce((sum, number) => sum.add(measure(algebra.subtract(number, mean))), algebra.sum()).total();
}

const squaredDeviations = (context: Context, numbers: readonly Numeric[]): Numeric =>
  deviations(context, numbers, (distance) => context.algebra.power(distance, 2));

function variance(context: Context, operands: readonly Operand[], lostDegrees: number): Numeric {
  const numbers = numbersOf(context, operands);
  return context.algebra.divide(squaredDeviations(context, numbers), numbers.length - lostDegrees);
}

const spread = (lostDegrees: number, isRoot: boolean): Definition =>
  define('range ... range', (context, ...operands: Operand[]) => {
    const result = variance(context, operands, lostDegrees);
    return isRoot ? context.algebra.apply(Op.Sqrt, result) : result;
  });

type Mapping = (algebra: Context['algebra'], number: Numeric) => Numeric;

/** The mean of positive numbers on another scale. */
const meanBy = (there: Mapping, back: Mapping): Definition =>
  define('range ... range', (context, ...operands: Operand[]) => {
    const numbers = numbersOf(context, operands).map((number) => there(context.algebra, positive(context, number)));
    return numbers.length === 0 ? NUMBER_ERROR : back(context.algebra, meanOf(context, numbers));
  });

const inverse: Mapping = (algebra, number) => algebra.divide(1, number);

export const STATISTICS: Definitions = {
  VAR: spread(1, false),
  'VAR.S': spread(1, false),
  VARP: spread(0, false),
  'VAR.P': spread(0, false),
  STDEV: spread(1, true),
  'STDEV.S': spread(1, true),
  STDEVP: spread(0, true),
  'STDEV.P': spread(0, true),
  DEVSQ: define('range ... range', (context, ...operands: Operand[]) =>
    squaredDeviations(context, numbersOf(context, operands)),
  ),
  AVEDEV: define('range ... range', (context, ...operands: Operand[]) => {
    const { algebra } = context;
    const numbers = numbersOf(context, operands);
    return algebra.divide(
      deviations(context, numbers, (distance) => algebra.apply(Op.Abs, distance)),
      numbers.length,
    );
  }),
  GEOMEAN: meanBy(
    (algebra, number) => algebra.apply(Op.Ln, number),
    (algebra, mean) => algebra.apply(Op.Exp, mean),
  ),
  HARMEAN: meanBy(inverse, inverse),
};
