/** The operators on values and on references. */
import { enclosing, overlap } from '../address';
import type { Numeric } from '../forms/form';
import { compare, type Relation } from '../values/coercion';
import { Range, Union, type Operand } from '../values/grid';
import { elementwise, firstValue, rangeOf, toRange, toRanges } from '../values/operands';
import { ErrorValue, REFERENCE_ERROR, VALUE_ERROR, type Outcome } from '../values/scalar';
import { define, type Definition, type Definitions } from './definition';

const arithmetic = (operation: 'add' | 'subtract' | 'multiply' | 'divide' | 'power'): Definition =>
  define('number number', ({ algebra }, a: Numeric, b: Numeric) => algebra[operation](a, b));

const comparison = (relation: Relation): Definition =>
  define('value value', (context, a: Outcome, b: Outcome) => context.branching.truth(compare(context, relation, a, b)));

function onOneSheet(operands: readonly Operand[]): Range[] {
  const ranges = operands.flatMap(toRanges);
  if (ranges.some(({ sheet }) => sheet !== ranges[0].sheet)) throw VALUE_ERROR;
  return ranges;
}

export const OPERATORS: Definitions = {
  '+': arithmetic('add'),
  '-': arithmetic('subtract'),
  '*': arithmetic('multiply'),
  '/': arithmetic('divide'),
  '^': arithmetic('power'),
  POWER: arithmetic('power'),
  'unary -': define('number', ({ algebra }, a: Numeric) => algebra.subtract(0, a)),
  '%': define('number', ({ algebra }, a: Numeric) => algebra.divide(a, 100)),
  '=': comparison('='),
  '<>': comparison('<>'),
  '<': comparison('<'),
  '<=': comparison('<='),
  '>': comparison('>'),
  '>=': comparison('>='),

  ',': define('range ... range', (_, ...operands: Operand[]) => new Union(operands.flatMap(toRanges))),
  ':': define('range ... range', (context, ...operands: Operand[]) => {
    const areas = onOneSheet(operands).map(({ area }) => area);
    return rangeOf(context, areas.reduce(enclosing));
  }),
  ' ': define('range ... range', (context, ...operands: Operand[]) => {
    onOneSheet(operands);
    const shared = (a: readonly Range[], b: readonly Range[]): Range[] =>
      a
        .flatMap((one) => b.flatMap((other) => overlap(one.area, other.area) ?? []))
        .map((area) => rangeOf(context, area));
    const common = operands.map(toRanges).reduce(shared);
    return common.length > 1 ? new Union(common) : (common[0] ?? new ErrorValue('#NULL!'));
  }),
  SINGLE: define('range', (context, operand: Operand) => {
    const value = elementwise({ ...context, mode: 'intersect' }, operand);
    return value instanceof Range ? value : firstValue(value);
  }),
  ANCHORARRAY: define('range', (context, operand: Operand) => {
    const anchor = toRange(operand);
    const { top, left } = anchor.area;
    const entry = context.book.entry(anchor, top, left);
    if (entry?.formula === undefined) return REFERENCE_ERROR;
    return entry.array ? rangeOf(context, entry.array) : anchor;
  }),
};
