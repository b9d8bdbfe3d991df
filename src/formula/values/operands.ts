/** Turns what an argument gives into what a function needs, and chooses among operands. */
import type { Area } from '../address';
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import { type Form, type Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { commonExtent, Grid, haveOneShape, isScalar, Matrix, Range, single, Union, type Operand } from './grid';
import { caught, ErrorValue, unsupported, VALUE_ERROR, type Scalar } from './scalar';

export const rangeOf = ({ book, store }: Context, area: Area): Range => new Range(book, store.sheet(area.sheet)!, area);

export function toGrid(operand: Operand): Grid {
  if (operand instanceof ErrorValue) throw operand;
  if (operand instanceof Union) throw VALUE_ERROR;
  if (operand instanceof Grid) return operand;
  return single(operand);
}

export function toRange(operand: Operand): Range {
  if (operand instanceof Range) return operand;
  if (toGrid(operand) instanceof Fork) {
    throw unsupported(
      'uses a reference that changes with the inputs or decisions',
      'Use IF, INDEX or SUMIF on fixed ranges instead.',
    );
  }
  throw VALUE_ERROR;
}

export const toRanges = (operand: Operand): readonly Range[] =>
  operand instanceof Union ? operand.ranges : [toRange(operand)];

export const firstValue = (operand: Operand): Scalar =>
  operand instanceof Grid ? operand.at(0, 0) : operand instanceof Union ? VALUE_ERROR : operand;

/** The cell of a range that lies in the formula's own row or column. */
function intersect({ row, column }: Context, range: Range): Range | ErrorValue {
  if (range.size === 1) return range;
  const down = range.rows === 1 ? 0 : row - range.area.top;
  const across = range.columns === 1 ? 0 : column - range.area.left;
  const inside = down >= 0 && down < range.rows && across >= 0 && across < range.columns;
  return inside ? range.part(down, across, 1, 1) : VALUE_ERROR;
}

/** An operand in a place that takes one value at a time. */
export function elementwise(context: Context, operand: Operand): Scalar | Grid {
  if (operand instanceof Union) return VALUE_ERROR;
  if (context.mode !== 'intersect') return operand;
  if (operand instanceof Fork && operand.size > 1) {
    const [yes, no] = [operand.yes, operand.no].map((side) => () => elementwise(context, side));
    return branch(context, operand.condition, yes, no) as Scalar | Grid;
  }
  return operand instanceof Range ? intersect(context, operand) : operand;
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

/** Like toGrid, but an error is an element too. */
export const spreadable = (operand: Operand): Grid => (operand instanceof Grid ? operand : single(firstValue(operand)));

/** One of two operands, not both single values, by a condition. As an array it chooses element by element. */
export class Fork extends Matrix {
  /** Whether a function may tell that array from the two operands, so that it must be applied to each of them. */
  readonly isUneven: boolean;
  /** Whether an error may stand in place of the whole array. */
  readonly mayFail: boolean;

  constructor(
    { branching }: Context,
    readonly condition: Form,
    readonly yes: Operand,
    readonly no: Operand,
  ) {
    const [a, b] = [spreadable(yes), spreadable(no)];
    const [rows, columns, height, width] = commonExtent([a, b]);
    super(rows, columns, (r, c) => branching.select(condition, a.spread(r, c), b.spread(r, c)), height, width);
    const standsOut = (side: Operand): boolean =>
      side instanceof Fork
        ? side.isUneven
        : side instanceof Union || typeof side === 'string' || typeof side === 'boolean';
    this.mayFail = [yes, no].some((side) => side instanceof ErrorValue || (side instanceof Fork && side.mayFail));
    this.isUneven = !haveOneShape([a, b]) || standsOut(yes) || standsOut(no);
  }
}

/** One of two operands. The other is not computed where the condition is fixed. */
export function branch(context: Context, condition: Condition, yes: () => Operand, no: () => Operand): Operand {
  if (typeof condition === 'boolean') return condition ? yes() : no();
  const [a, b] = [caught(yes), caught(no)];
  return isScalar(a) && isScalar(b) ? context.branching.select(condition, a, b) : new Fork(context, condition, a, b);
}

const isBelow = ({ algebra, branching }: Context, position: Numeric, limit: number): Condition =>
  branching.isNonzero(algebra.apply(Op.Less, position, limit));

/** The operand at a position that varies, and that is known to lie from 1 to `count`. */
export function pickWithin(
  context: Context,
  position: Numeric,
  count: number,
  at: (position: number) => Operand,
): Operand {
  const among = (first: number, last: number): Operand => {
    context.algebra.spend(1);
    if (first === last) return at(first);
    const middle = Math.ceil((first + last) / 2);
    return branch(
      context,
      isBelow(context, position, middle),
      () => among(first, middle - 1),
      () => among(middle, last),
    );
  };
  return among(1, count);
}

/** Splits off the positions outside 1 to `count`, so that those inside can merge into one number. */
export function ifWithin(
  context: Context,
  position: Numeric,
  count: number,
  inside: () => Operand,
  outside: (position: number) => Operand,
): Operand {
  const fromFirst = (): Operand =>
    branch(context, isBelow(context, position, count + 1), inside, () => outside(count + 1));
  return branch(context, isBelow(context, position, 1), () => outside(0), fromFirst);
}

/** The operand at a position from 1 to `count`, which may vary. `at` gets 0 and count + 1 beyond. */
export function pick(context: Context, position: Numeric, count: number, at: (position: number) => Operand): Operand {
  const { algebra } = context;
  const fixed = algebra.fixed(position);
  if (fixed !== undefined) return at(Math.max(0, Math.min(count + 1, algebra.settle(algebra.apply(Op.Floor, fixed)))));
  return ifWithin(context, position, count, () => pickWithin(context, position, count, at), at);
}
