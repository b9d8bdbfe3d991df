/** The pieces from which functions of numbers are composed out of the graph's few operations. */
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import type { Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { toNumber } from '../values/coercion';
import { branch, firstValue } from '../values/operands';
import { NUMBER_ERROR, type ErrorValue } from '../values/scalar';
import { define, type Definition } from './definition';

export type Unary = (context: Context, a: Numeric) => Numeric;

export const unary = (compute: Unary): Definition => define('number', compute);

export const holds = ({ algebra, branching }: Context, op: Op, a: Numeric, b: Numeric): Condition =>
  branching.isNonzero(algebra.apply(op, a, b));

/** A function stands for a number that may be undefined where it is not taken. */
type Option = Numeric | ErrorValue | (() => Numeric);

export function either(context: Context, condition: Condition, yes: Option, no: Option): Numeric {
  const [first, second] = [yes, no].map((option) => (typeof option === 'function' ? option : () => option));
  return toNumber(context, firstValue(branch(context, condition, first, second)));
}

export const positive = (context: Context, number: Numeric): Numeric =>
  either(context, holds(context, Op.Less, 0, number), number, NUMBER_ERROR);

export const notNegative = (context: Context, number: Numeric): Numeric =>
  either(context, holds(context, Op.Less, number, 0), NUMBER_ERROR, number);

/** Applies a function to the size of a number, and keeps its sign. */
export const symmetric =
  (apply: Unary): Unary =>
  (context, a) => {
    const mirrored = (): Numeric => context.algebra.subtract(0, apply(context, context.algebra.subtract(0, a)));
    return either(context, holds(context, Op.Less, a, 0), mirrored, () => apply(context, a));
  };
