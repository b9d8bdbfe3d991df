/** The rules of every operation. A new one needs its rules, a name in `Op` and a line here. */
import { ADD, DIVIDE, MULTIPLY, NEGATE, PASS, POWER, SUBTRACT } from './arithmetic';
import type { Curve } from './curve';
import { ACOS, ASIN, ATAN, COS, EXP, LN, SIN, SQRT, TAN } from './curves';
import { ABS, MAX, MIN } from './kinks';
import { NORMAL, NORMAL_INVERSE } from './normal';
import { Op, type Rules } from './rules';
import { EQUAL, FLOOR, IS_ERROR, LESS, LESS_OR_EQUAL, ROUND, SELECT, SIGN } from './steps';

export { Op };

export const RULES: Readonly<Record<Op, Rules & { readonly curve?: Curve }>> = {
  [Op.Constant]: PASS,
  [Op.Input]: PASS,
  [Op.Tap]: PASS,
  [Op.Add]: ADD,
  [Op.Subtract]: SUBTRACT,
  [Op.Multiply]: MULTIPLY,
  [Op.Divide]: DIVIDE,
  [Op.Power]: POWER,
  [Op.Min]: MIN,
  [Op.Max]: MAX,
  [Op.Negate]: NEGATE,
  [Op.Abs]: ABS,
  [Op.Sqrt]: SQRT,
  [Op.Exp]: EXP,
  [Op.Ln]: LN,
  [Op.Sin]: SIN,
  [Op.Cos]: COS,
  [Op.Tan]: TAN,
  [Op.Asin]: ASIN,
  [Op.Acos]: ACOS,
  [Op.Atan]: ATAN,
  [Op.Floor]: FLOOR,
  [Op.Round]: ROUND,
  [Op.Sign]: SIGN,
  [Op.Less]: LESS,
  [Op.LessOrEqual]: LESS_OR_EQUAL,
  [Op.Equal]: EQUAL,
  [Op.Select]: SELECT,
  [Op.IsError]: IS_ERROR,
  [Op.Normal]: NORMAL,
  [Op.NormalInverse]: NORMAL_INVERSE,
};

// Nearly all nodes are arithmetic. Named here, its rules are inlined, which a call through the table is not.

export function operate(op: Op, a: number, b: number, c: number): number {
  if (op === Op.Add) return ADD.value(a, b, c);
  if (op === Op.Multiply) return MULTIPLY.value(a, b, c);
  if (op === Op.Subtract) return SUBTRACT.value(a, b, c);
  if (op === Op.Divide) return DIVIDE.value(a, b, c);
  return op === Op.Tap ? a : RULES[op].value(a, b, c);
}

export function firstSlope(op: Op, a: number, b: number, value: number): number {
  if (op === Op.Add || op === Op.Subtract || op === Op.Tap) return 1;
  if (op === Op.Multiply) return MULTIPLY.firstSlope(a, b, value);
  return op === Op.Divide ? DIVIDE.firstSlope(a, b, value) : RULES[op].firstSlope(a, b, value);
}

export function secondSlope(op: Op, a: number, b: number, value: number): number {
  if (op === Op.Add || op === Op.Subtract) return op === Op.Add ? 1 : -1;
  if (op === Op.Multiply) return MULTIPLY.secondSlope(a, b, value);
  return op === Op.Divide ? DIVIDE.secondSlope(a, b, value) : RULES[op].secondSlope(a, b, value);
}
