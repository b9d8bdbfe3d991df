/**
 * One operation of the graph on Linears. An operation that Excel evaluates for certain requires its operands to be in
 * its domain. One under an IF or an IFERROR may fail harmlessly, so it gets a stand-in operand there, and says when.
 */
import { Op, RULES } from '../model/parametric';
import type { Flat } from './flat';
import { applyCurve, power } from './forms/curve';
import { floor } from './forms/floor';
import { squareRoot } from './forms/length';
import { logarithm } from './forms/logarithm';
import { absolute } from './forms/maximum';
import { product, select } from './forms/product';
import { quotient } from './forms/quotient';
import { isPositive, isZero, sign } from './forms/step';
import { constant, isConstant, minus, not, plus, shifted, times, type Linear } from './linear';

export interface Lowered {
  readonly value: Linear;
  /** 1 where the operation gives an error. */
  readonly fails?: Linear;
}

function round(flat: Flat, a: Linear): Linear {
  return product(flat, signOfSide(flat, a), floor(flat, shifted(absolute(flat, a), 0.5)));
}

/** 1 or −1, and either at zero. */
function signOfSide(flat: Flat, a: Linear): Linear {
  return flat.ranges.ofLinear(a)[1] <= 0 ? constant(-1) : shifted(times(isPositive(flat, a, false), 2), -1);
}

/** 1 where the operation is undefined for `operand`, which is the divisor, the base or the only one. */
function failure(flat: Flat, op: Op, operand: Linear, exponent?: number): Linear {
  const below = (strict: boolean): Linear => isPositive(flat, times(operand, -1), strict);
  switch (op) {
    case Op.Divide:
      return isZero(flat, operand);
    case Op.Sqrt:
      return below(true);
    case Op.Ln:
      return below(false);
    case Op.Asin:
    case Op.Acos:
      return isPositive(flat, shifted(absolute(flat, operand), -1), true);
    case Op.NormalInverse:
      return plus(below(false), isPositive(flat, shifted(operand, -1), false));
    case Op.Power:
      if (exponent === undefined) return below(false);
      if (Number.isInteger(exponent)) return exponent > 0 ? constant(0) : isZero(flat, operand);
      return below(exponent > 0);
    default:
      return constant(0);
  }
}

function raise(flat: Flat, base: Linear, exponent: Linear): Linear {
  if (isConstant(exponent))
    return exponent.constant === 0.5 ? squareRoot(flat, base) : power(flat, base, exponent.constant);
  return applyCurve(flat, RULES[Op.Exp].curve!, product(flat, exponent, applyCurve(flat, RULES[Op.Ln].curve!, base)));
}

function apply(flat: Flat, op: Op, a: Linear, b: Linear): Linear {
  switch (op) {
    case Op.Multiply:
      return product(flat, a, b);
    case Op.Divide:
      return quotient(flat, a, b);
    case Op.Power:
      return raise(flat, a, b);
    case Op.Sqrt:
      return squareRoot(flat, a);
    case Op.Ln:
      return logarithm(flat, a);
    case Op.Abs:
      return absolute(flat, a);
    case Op.Floor:
      return floor(flat, a);
    case Op.Round:
      return round(flat, a);
    case Op.Sign:
      return sign(flat, a);
    case Op.Less:
    case Op.LessOrEqual:
      return isPositive(flat, minus(b, a), op === Op.Less);
    case Op.Equal:
      return isZero(flat, minus(a, b));
    default:
      return applyCurve(flat, RULES[op].curve!, a);
  }
}

/** For any operation but sums, MAX, MIN, choices and tests for errors. */
export function lowerOperation(flat: Flat, op: Op, a: Linear, b: Linear, certain: boolean): Lowered {
  const operand = op === Op.Divide ? b : a;
  const exponent = isConstant(b) ? b.constant : undefined;
  // Its logarithm would rule out a base of zero or less, which some exponents allow.
  if (op === Op.Power && exponent === undefined && flat.ranges.ofLinear(a)[0] <= 0) flat.incomplete = true;
  const fails = certain && !isConstant(operand) ? constant(0) : failure(flat, op, operand, exponent);
  if (isConstant(fails)) return fails.constant ? { value: constant(0), fails } : { value: apply(flat, op, a, b) };
  const safe =
    op === Op.Divide ? plus(b, fails) : select(flat, not(fails), a, constant(op === Op.NormalInverse ? 0.5 : 1));
  return { value: op === Op.Divide ? apply(flat, op, a, safe) : apply(flat, op, safe, b), fails };
}
