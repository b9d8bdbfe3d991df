/** What the numbers of a program stand for. */
import type { Program } from './program';
import { forEachEntry } from './row-form';
import { NO_LIMIT } from './tolerances';

export function objectiveAt(
  { cost, offset, hessian }: Pick<Program, 'cost' | 'offset' | 'hessian'>,
  x: Float64Array,
): number {
  let sum = offset;
  for (let j = 0; j < cost.length; j++) sum += cost[j] * x[j];
  if (hessian) forEachEntry(hessian, (row, column, value) => (sum += 0.5 * value * x[row] * x[column]));
  return sum;
}

/** The limits, with an infinity for each one that is so large that it means none. */
export function openLimits(program: Program): Pick<Program, 'columnLower' | 'columnUpper' | 'rowLower' | 'rowUpper'> {
  const below = (limits: Float64Array): Float64Array => limits.map((limit) => (limit <= -NO_LIMIT ? -Infinity : limit));
  const above = (limits: Float64Array): Float64Array => limits.map((limit) => (limit >= NO_LIMIT ? Infinity : limit));
  return {
    columnLower: below(program.columnLower),
    columnUpper: above(program.columnUpper),
    rowLower: below(program.rowLower),
    rowUpper: above(program.rowUpper),
  };
}
