/** Functions that compute references, or tell where one is. */
import { columnLetters, quoteSheet, SHEET_COLUMNS, SHEET_ROWS } from '../address';
import type { Context } from '../context';
import { parseFormula } from '../syntax/syntax';
import { toFlag, toText, toWhole } from '../values/coercion';
import { Matrix, Range, Union, type Operand } from '../values/grid';
import { toGrid, toRange } from '../values/operands';
import { REFERENCE_ERROR, unsupported, VALUE_ERROR, type Outcome } from '../values/scalar';
import { define, type Definition, type Definitions } from './definition';

function offset(
  context: Context,
  start: Operand,
  down: Outcome,
  across: Outcome,
  height?: Outcome,
  width?: Outcome,
): Operand {
  const range = toRange(start);
  const [rows, columns] = [toWhole(context, height ?? range.rows), toWhole(context, width ?? range.columns)];
  // A negative size reaches up or to the left.
  const row = toWhole(context, down) + Math.min(0, rows + 1);
  const column = toWhole(context, across) + Math.min(0, columns + 1);
  const target = range.part(row, column, Math.abs(rows), Math.abs(columns));
  const { top, left, bottom, right } = target.area;
  const fits = top >= 0 && left >= 0 && bottom < SHEET_ROWS && right < SHEET_COLUMNS;
  return fits && target.size > 0 ? target : REFERENCE_ERROR;
}

const R1C1 = /(^|[!:])(R(\[-?\d+\]|\d*))?(C(\[-?\d+\]|\d*))?(?=:|$)/gi;

function inA1(text: string, { row, column }: Context): string {
  const locate = (part: string, own: number): number =>
    /^\d/.test(part) ? Number(part) - 1 : own + Number(part.slice(1, -1));
  return text.replace(R1C1, (_, lead, hasRow, down, hasColumn, across) => {
    const corner = (hasColumn ? columnLetters(locate(across, column)) : '') + (hasRow ? locate(down, row) + 1 : '');
    const isLine = Boolean(hasRow) !== Boolean(hasColumn) && !text.includes(':');
    return lead + (isLine ? `${corner}:${corner}` : corner);
  });
}

function indirect(context: Context, reference: Outcome, isA1: Outcome = true): Operand {
  const text = toText(context, reference);
  const syntax = parseFormula(toFlag(context, isA1) ? text : inA1(text, context));
  if (!['range', 'name', 'table', 'external', 'call'].includes(syntax.kind)) return REFERENCE_ERROR;
  if (syntax.kind === 'call' && syntax.name !== 'ANCHORARRAY' && syntax.name !== ':') return REFERENCE_ERROR;
  const place = syntax.kind === 'range' || syntax.kind === 'call' ? { row: 0, column: 0, names: [] } : {};
  const target = context.evaluate({ ...context, ...place }, syntax);
  return target instanceof Range || (target instanceof Union && syntax.kind === 'name') ? target : REFERENCE_ERROR;
}

const coordinate = (isRow: boolean): Definition =>
  define('range?', (context, reference?: Operand) => {
    const area = reference === undefined ? context.caller : toRange(reference).area;
    if (!area) throw unsupported('asks for its own row or column, but stands in no cell');
    const [first, last] = isRow ? [area.top, area.bottom] : [area.left, area.right];
    if (first === last || context.mode === 'intersect') return first + 1;
    const count = last - first + 1;
    return new Matrix(isRow ? count : 1, isRow ? 1 : count, (row, column) => first + row + column + 1);
  });

function address(context: Context, ...[down, across, anchors, isA1, sheet]: (Outcome | undefined)[]): Operand {
  const [row, column, kind] = [down ?? null, across ?? null, anchors ?? 1].map((value) => toWhole(context, value));
  if (row < 1 || column < 1 || row > SHEET_ROWS || column > SHEET_COLUMNS || kind < 1 || kind > 4) return VALUE_ERROR;
  const [fixesRow, fixesColumn] = [kind <= 2, kind % 2 === 1];
  const cell = toFlag(context, isA1 ?? true)
    ? `${fixesColumn ? '$' : ''}${columnLetters(column - 1)}${fixesRow ? '$' : ''}${row}`
    : `R${fixesRow ? row : `[${row}]`}C${fixesColumn ? column : `[${column}]`}`;
  return sheet === undefined || sheet === null ? cell : `${quoteSheet(toText(context, sheet))}!${cell}`;
}

export const POSITIONS: Definitions = {
  OFFSET: define('range value value value? value?', offset),
  INDIRECT: define('value value?', indirect),
  ADDRESS: define('value value value? value? value?', address),
  ROW: coordinate(true),
  COLUMN: coordinate(false),
  ROWS: define('array', (_, operand: Operand) => toGrid(operand).rows),
  COLUMNS: define('array', (_, operand: Operand) => toGrid(operand).columns),
};
