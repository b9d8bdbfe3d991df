/** Turns what an argument gives into what a function needs, and chooses among operands. */
import type { Area } from './address';
import type { Condition } from './branching';
import type { Context } from './context';
import { DependsOnDecisions, hasDecisions, type Numeric } from './form';
import { broadcast, Grid, isScalar, Range, single, Union, type Operand } from './grid';
import { Op } from './operations';
import { caught, ErrorValue, VALUE_ERROR, type Scalar } from './scalar';

export const rangeOf = ({ book, store }: Context, area: Area): Range => new Range(book, store.sheet(area.sheet)!, area);

export function toGrid(operand: Operand): Grid {
  if (operand instanceof ErrorValue) throw operand;
  if (operand instanceof Union) throw VALUE_ERROR;
  return operand instanceof Grid ? operand : single(operand);
}

export function toRange(operand: Operand): Range {
  if (operand instanceof Range) return operand;
  throw operand instanceof ErrorValue ? operand : VALUE_ERROR;
}

export const toRanges = (operand: Operand): readonly Range[] =>
  operand instanceof Union ? operand.ranges : [toRange(operand)];

export const firstValue = (operand: Operand): Scalar =>
  operand instanceof Grid ? operand.at(0, 0) : operand instanceof Union ? VALUE_ERROR : operand;

/** The cell of a range that lies in the formula's own row or column. */
export function intersect({ row, column }: Context, range: Range): Range | ErrorValue {
  if (range.size === 1) return range;
  const down = range.rows === 1 ? 0 : row - range.area.top;
  const across = range.columns === 1 ? 0 : column - range.area.left;
  const inside = down >= 0 && down < range.rows && across >= 0 && across < range.columns;
  return inside ? range.part(down, across, 1, 1) : VALUE_ERROR;
}

/** An operand in a place that takes one value at a time. */
export function elementwise(context: Context, operand: Operand): Scalar | Grid {
  if (operand instanceof Union) return VALUE_ERROR;
  return operand instanceof Range && context.mode === 'intersect' ? intersect(context, operand) : operand;
}

/** A value to compare, which need not become a lever. */
export function keyAt({ book }: Context, grid: Grid, row: number, column: number): Scalar {
  const fixed = grid instanceof Range ? book.fixedValue(grid, grid.area.top + row, grid.area.left + column) : undefined;
  return fixed === undefined ? grid.at(row, column) : fixed;
}

/** The value of a cell that is to be added up. The book is told of text, which sums skip. */
export function termAt({ book }: Context, grid: Grid, row: number, column: number): Scalar {
  const value = grid.at(row, column);
  if (typeof value === 'string' && grid instanceof Range) {
    book.skipText(grid, grid.area.top + row, grid.area.left + column, value);
  }
  return value;
}

export const spreadable = (context: Context, operand: Operand): Grid => {
  const value = operand instanceof Union ? elementwise(context, operand) : operand;
  return value instanceof Grid ? value : single(value);
};

/** One of two operands. The other is not computed where the condition is fixed. */
export function branch(context: Context, condition: Condition, yes: () => Operand, no: () => Operand): Operand {
  if (typeof condition === 'boolean') return condition ? yes() : no();
  const [a, b] = [caught(yes), caught(no)];
  if (isScalar(a) && isScalar(b)) return context.branching.select(condition, a, b);
  const [first, second] = [spreadable(context, a), spreadable(context, b)];
  return broadcast([first, second], (row, column) =>
    context.branching.select(condition, first.spread(row, column), second.spread(row, column)),
  );
}

/** The operand at a position from 1 to `count`, which may depend on the inputs. `at` gets 0 and count + 1 beyond. */
export function pick(context: Context, position: Numeric, count: number, at: (position: number) => Operand): Operand {
  const { algebra, branching } = context;
  if (hasDecisions(position)) throw new DependsOnDecisions([position]);
  const fixed = algebra.fixed(position);
  if (fixed !== undefined) return at(Math.max(0, Math.min(count + 1, algebra.settle(algebra.apply(Op.Floor, fixed)))));
  const among = (first: number, last: number): Operand => {
    algebra.spend(1);
    if (first === last) return at(first);
    const middle = Math.ceil((first + last) / 2);
    const isBefore = branching.isNonzero(algebra.apply(Op.Less, position, middle));
    return branch(
      context,
      isBefore,
      () => among(first, middle - 1),
      () => among(middle, last),
    );
  };
  return among(0, count + 1);
}
