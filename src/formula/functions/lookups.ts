/** INDEX, MATCH and the lookup functions. They compile only the cells that they compare or return. */
import type { Context } from '../context';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toFlag, toNumber, toWhole } from '../values/coercion';
import { Union, type Grid, type Operand } from '../values/grid';
import { branch, ifWithin, pick, pickWithin, toGrid } from '../values/operands';
import { NOT_AVAILABLE, REFERENCE_ERROR, unsupported, VALUE_ERROR, type Outcome } from '../values/scalar';
import { holds } from './composition';
import { define, type Definition, type Definitions, type Lazy } from './definition';
import { searchExactly, searchNearest, searchSorted, type Search } from './search';

const isVector = ({ rows, columns }: Grid): boolean => rows === 1 || columns === 1;

/** Row or column `position` of a grid, counted from 0. */
const line = (grid: Grid, isRow: boolean, position: number): Grid =>
  isRow ? grid.part(position, 0, 1, grid.columns) : grid.part(0, position, grid.rows, 1);

/** The row or column at a position that counts from 1, or all of them for 0. */
function slice(
  context: Context,
  grid: Grid,
  isRow: boolean,
  position: Numeric,
  then: (part: Grid) => Operand,
): Operand {
  const fixed = context.algebra.fixed(position);
  if (fixed !== undefined && fixed < 1) return fixed < 0 ? VALUE_ERROR : then(grid);
  const length = isRow ? grid.rows : grid.columns;
  const beforeFirst = (): Operand =>
    length > 1
      ? VALUE_ERROR
      : branch(
          context,
          holds(context, Op.Less, position, 0),
          () => VALUE_ERROR,
          () => then(grid),
        );
  const distinct = fixed === undefined ? (isRow ? grid.height : grid.width) : length;
  return pick(context, position, distinct, (at) =>
    at === 0 ? beforeFirst() : at > length ? REFERENCE_ERROR : then(line(grid, isRow, at - 1)),
  );
}

/** The value at two positions that both vary. The columns' limits are tested once, and not in every row. */
function entryOf(context: Context, grid: Grid, row: Numeric, column: Numeric): Operand {
  const valueAt = (down: number, across: number): Operand => grid.at(down - 1, across - 1);
  const inRow = (down: number): Operand => pickWithin(context, column, grid.width, (across) => valueAt(down, across));
  const inTable = (): Operand => pickWithin(context, row, grid.height, inRow);
  const beyond = (at: number): Operand => (at === 0 ? VALUE_ERROR : REFERENCE_ERROR);
  const inColumns = (): Operand => ifWithin(context, column, grid.columns, inTable, beyond);
  return ifWithin(context, row, grid.rows, inColumns, beyond);
}

function index(context: Context, source: Operand, first: Numeric, second?: Numeric, area?: Outcome): Operand {
  const grid = (source instanceof Union ? source.ranges : [toGrid(source)])[toWhole(context, area ?? 1) - 1];
  if (!grid) return REFERENCE_ERROR;
  const [row, column] = second === undefined && grid.rows === 1 ? [0, first] : [first, second ?? 0];
  if (!isVector(grid) && [row, column].every((position) => context.algebra.isDecided(position)))
    return entryOf(context, grid, row, column);
  return slice(context, grid, true, row, (rows) => slice(context, rows, false, column, (cells) => cells));
}

const tableLookup = (isVertical: boolean): Definition =>
  define(
    'value array number value?',
    (context, key: Outcome, source: Operand, position: Numeric, sorted: Outcome = true) => {
      const table = toGrid(source);
      const found = (at: number): Operand =>
        pick(context, position, isVertical ? table.columns : table.rows, (across) => {
          if (across === 0) return VALUE_ERROR;
          if (across > (isVertical ? table.columns : table.rows)) return REFERENCE_ERROR;
          return isVertical ? table.at(at, across - 1) : table.at(across - 1, at);
        });
      const search = {
        key: key ?? 0,
        vector: line(table, !isVertical, 0),
        found: (at: number) => blankSafe(found(at)),
      };
      return toFlag(context, sorted) ? searchSorted(context, search) : searchExactly(context, search, true);
    },
  );

/** These lookups give values, not references, and a bare blank would be taken for an argument left empty. */
const blankSafe = (operand: Operand): Operand => (operand === null ? toGrid(null) : operand);

function lookup(context: Context, key: Outcome, source: Operand, results?: Operand): Operand {
  const table = toGrid(source);
  const isWide = table.columns > table.rows;
  const values =
    results === undefined ? line(table, isWide, (isWide ? table.rows : table.columns) - 1) : toGrid(results);
  if (!isVector(values)) return NOT_AVAILABLE;
  const found = (at: number): Operand =>
    at >= values.size ? NOT_AVAILABLE : blankSafe(values.rows > 1 ? values.at(at, 0) : values.at(0, at));
  return searchSorted(context, { key: key ?? 0, vector: line(table, isWide, 0), found });
}

function searchByModes(context: Context, search: Search, matchMode?: Outcome, searchMode?: Outcome): Operand {
  const [match, direction] = [toWhole(context, matchMode ?? 0), toWhole(context, searchMode ?? 1)];
  if (!isVector(search.vector) || ![1, 2].includes(Math.abs(direction))) return VALUE_ERROR;
  if (match === 0 || match === 2) return searchExactly(context, search, match === 2, direction === -1);
  if (match === 3) throw unsupported('looks up a regular expression', 'Use wildcards instead.');
  return Math.abs(match) === 1
    ? searchNearest(context, { ...search, key: search.key ?? 0 }, match === 1, direction === -1)
    : VALUE_ERROR;
}

const ordinal = (position: number): number => position + 1;

export const LOOKUPS: Definitions = {
  INDEX: define('array number number? value?', index),
  VLOOKUP: tableLookup(true),
  HLOOKUP: tableLookup(false),
  LOOKUP: define('value array array?', lookup),
  MATCH: define('value array value?', (context, key: Outcome, source: Operand, type: Outcome = 1) => {
    const search = { key: key ?? 0, vector: toGrid(source), found: ordinal };
    if (!isVector(search.vector)) return NOT_AVAILABLE;
    const order = context.algebra.settle(toNumber(context, type));
    return order === 0 ? searchExactly(context, search, true) : searchSorted(context, search, order < 0);
  }),
  XMATCH: define(
    'value array value? value?',
    (context, key: Outcome, source: Operand, match?: Outcome, order?: Outcome) =>
      searchByModes(context, { key, vector: toGrid(source), found: ordinal }, match, order),
  ),
  XLOOKUP: define(
    'value array array lazy? value? value?',
    (context, key: Outcome, source: Operand, results: Operand, otherwise?: Lazy, match?: Outcome, order?: Outcome) => {
      const [vector, values] = [toGrid(source), toGrid(results)];
      const byRows = vector.columns === 1 && vector.rows === values.rows;
      if (!byRows && (vector.rows > 1 || vector.columns !== values.columns)) return VALUE_ERROR;
      const found = (position: number): Operand => line(values, byRows, position);
      return searchByModes(
        context,
        { key, vector, found, missing: () => otherwise?.() ?? NOT_AVAILABLE },
        match,
        order,
      );
    },
  ),
};
