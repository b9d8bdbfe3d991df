/** Functions that cut and join arrays. The shape of the result must not depend on inputs or decisions. */
import type { Context } from '../context';
import { toCondition, toFlag, toWhole } from '../values/coercion';
import { Matrix, single, type Grid, type Operand } from '../values/grid';
import { keyAt, toGrid } from '../values/operands';
import { ErrorValue, NOT_AVAILABLE, VALUE_ERROR, type Outcome } from '../values/scalar';
import { define, type Definition, type Definitions, type Lazy } from './definition';

const EMPTY_ARRAY = new ErrorValue('#CALC!');

function filter(context: Context, source: Operand, include: Operand, otherwise?: Lazy): Operand {
  const [grid, flags] = [toGrid(source), toGrid(include)];
  const byRows = flags.columns === 1 && flags.rows === grid.rows;
  if (!byRows && (flags.rows > 1 || flags.columns !== grid.columns)) return VALUE_ERROR;
  const conditions = Array.from({ length: byRows ? flags.height : flags.width }, (_, position) =>
    toCondition(context, byRows ? keyAt(context, flags, position, 0) : keyAt(context, flags, 0, position)),
  );
  const kept = conditions.flatMap((condition, position) => (toFlag(context, condition) ? position : []));
  if (conditions.at(-1)) for (let position = conditions.length; position < flags.size; position++) kept.push(position);
  if (kept.length === 0) return otherwise?.() ?? EMPTY_ARRAY;
  return byRows
    ? new Matrix(kept.length, grid.columns, (row, column) => grid.at(kept[row], column))
    : new Matrix(grid.rows, kept.length, (row, column) => grid.at(row, kept[column]));
}

/** A negative count is taken or dropped from the end. */
const cutting = (drops: boolean): Definition =>
  define('array value value?', (context, source: Operand, down: Outcome, across: Outcome = null) => {
    const grid = toGrid(source);
    const cut = (given: Outcome, length: number): [start: number, length: number] => {
      if (given === null) return [0, length];
      const count = toWhole(context, given);
      const size = Math.min(length, Math.abs(count));
      return drops ? [count > 0 ? size : 0, length - size] : [count < 0 ? length - size : 0, size];
    };
    const [[row, rows], [column, columns]] = [cut(down, grid.rows), cut(across, grid.columns)];
    return rows * columns === 0 ? EMPTY_ARRAY : grid.part(row, column, rows, columns);
  });

const stacking = (isVertical: boolean): Definition =>
  define('array ... array', (_, ...operands: Operand[]) => {
    const grids = operands.map((operand) => (operand instanceof ErrorValue ? single(operand) : toGrid(operand)));
    const along = (grid: Grid): number => (isVertical ? grid.rows : grid.columns);
    const length = grids.reduce((total, grid) => total + along(grid), 0);
    const breadth = Math.max(...grids.map((grid) => grid.size / along(grid)));
    return new Matrix(isVertical ? length : breadth, isVertical ? breadth : length, (row, column) => {
      let [index, position] = [0, isVertical ? row : column];
      while (position >= along(grids[index])) position -= along(grids[index++]);
      const [grid, r, c] = [grids[index], isVertical ? position : row, isVertical ? column : position];
      return r < grid.rows && c < grid.columns ? grid.at(r, c) : NOT_AVAILABLE;
    });
  });

export const RESHAPING: Definitions = {
  FILTER: define('array array lazy?', filter),
  TAKE: cutting(false),
  DROP: cutting(true),
  VSTACK: stacking(true),
  HSTACK: stacking(false),
};
