/** Applies a function to its operands: to each element of arrays, and to each outcome of a choice. */
import type { Context } from './context';
import { Form } from './forms/form';
import type { Definition, Kind } from './functions/definition';
import { toNumber } from './values/coercion';
import { broadcast, Grid, Range, References, Union, type Operand } from './values/grid';
import { branch, elementwise, firstValue, Fork, keyAt } from './values/operands';
import { Choice, ErrorValue, unsupported, type Scalar } from './values/scalar';

const takesOneValue = (kind: Kind): boolean =>
  kind === 'number' || kind === 'value' || kind === 'any' || kind === 'criterion';

const GIVES_REFERENCE = /^(OFFSET|INDIRECT)$/;
/** These are applied to each of an array of references, as in a SUMIF over a list of sheets. */
const TAKES_EACH_REFERENCE = /^(SUBTOTAL|COUNTBLANK|(SUM|COUNT|AVERAGE|MIN|MAX)IFS?)$/;

/** These pass over an error in a range, but not over an error in place of the range. */
const SKIPS_ERRORS = /^(SUM|COUNT|AVERAGE|MIN|MAX)IFS?$|LOOKUP$|MATCH$/;

const isSeveralCells = (target: Operand): boolean =>
  target instanceof Union || (target instanceof Grid && target.size > 1);

const replaced = (values: readonly unknown[], position: number, value: unknown): unknown[] =>
  values.map((old, index) => (index === position ? value : old));

function elementAt(context: Context, kind: Kind, grid: Grid, row: number, column: number): Scalar {
  if (kind === 'criterion' && grid.size === 1) return keyAt(context, grid, 0, 0);
  const value = grid.spread(row, column);
  if (typeof value !== 'string' || kind !== 'number' || !(grid instanceof Range)) return value;
  const { top, left } = grid.area;
  return context.book.textInArithmetic(
    grid,
    grid.rows > 1 ? top + row : top,
    grid.columns > 1 ? left + column : left,
    value,
  );
}

function callOnce(context: Context, name: string, definition: Definition, values: unknown[]): Operand {
  context.algebra.operation = name;
  try {
    for (let position = 0; position < values.length; position++) {
      const kind = definition.kindAt(position);
      const value = values[position];
      if (kind === 'number') {
        values[position] = toNumber(context, value as Scalar);
      } else if (value instanceof Choice && (kind === 'value' || kind === 'criterion')) {
        const given = (outcome: Scalar) => (): Operand =>
          callOnce(context, name, definition, replaced(values, position, outcome));
        return branch(context, new Form(value.condition), given(value.yes), given(value.no));
      } else if (value instanceof ErrorValue && kind === 'value') {
        return value;
      }
    }
    return definition.call(context, ...values);
  } catch (thrown) {
    if (thrown instanceof ErrorValue) return thrown;
    throw thrown;
  }
}

/** Takes `operands` over. */
export function applyFunction(context: Context, name: string, definition: Definition, operands: unknown[]): Operand {
  const takesAreas = (position: number): boolean => ['range', 'array'].includes(definition.kindAt(position));
  const forked = operands.findIndex(
    (operand, position) =>
      operand instanceof Fork &&
      (operand.isUneven || (operand.mayFail && takesAreas(position) && SKIPS_ERRORS.test(name))),
  );
  if (forked >= 0) {
    const { condition, yes, no } = operands[forked] as Fork;
    const given = (side: Operand) => (): Operand =>
      applyFunction(
        context,
        name,
        definition,
        replaced(operands, forked, takesAreas(forked) ? side : elementwise(context, side)),
      );
    context.algebra.spend(1);
    return branch(context, condition, given(yes), given(no));
  }
  const positions: number[] = [];
  for (let position = 0; position < operands.length; position++) {
    const kind = definition.kindAt(position);
    if (!takesOneValue(kind)) {
      const given = operands[position];
      if (!(given instanceof References)) continue;
      if (TAKES_EACH_REFERENCE.test(name)) positions.push(position);
      else if (given.targets.some(isSeveralCells)) {
        throw unsupported(`gives ${name} an array of ranges`, 'Give each range a formula of its own.');
      }
      continue;
    }
    const operand = elementwise(context, operands[position] as Operand);
    const isArray = operand instanceof Grid && operand.size > 1;
    if (isArray) positions.push(position);
    operands[position] = operand instanceof Grid && !isArray ? elementAt(context, kind, operand, 0, 0) : operand;
  }
  if (positions.length === 0) return callOnce(context, name, definition, operands);
  const grids = positions.map((position) => operands[position] as Grid);
  const targets: Operand[] | undefined = GIVES_REFERENCE.test(name) ? [] : undefined;
  const results = broadcast(grids, (row, column) => {
    context.algebra.spend(1);
    const values = operands.slice();
    for (let index = 0; index < positions.length; index++) {
      const [kind, grid] = [definition.kindAt(positions[index]), grids[index]];
      values[positions[index]] =
        grid instanceof References && !takesOneValue(kind)
          ? grid.target(row, column)
          : elementAt(context, kind, grid, row, column);
    }
    const result = callOnce(context, name, definition, values);
    targets?.push(result);
    return firstValue(result);
  });
  return targets ? new References(results, targets) : results;
}
