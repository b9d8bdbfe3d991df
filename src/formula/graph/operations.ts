/** The operations of the expression graph and their values. NaN stands for any Excel error; truth is 1 or 0. */
import { EXCEL_PRECISION } from '../limits';

export const enum Op {
  Constant,
  Input,
  /** Passes its operand on unchanged, so that a reverse pass can read the derivative with respect to one cell. */
  Tap,
  Add,
  Subtract,
  Multiply,
  Divide,
  Power,
  Min,
  Max,
  Negate,
  Abs,
  Sqrt,
  Exp,
  Ln,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Floor,
  /** To the nearest whole number, halves away from zero. */
  Round,
  Sign,
  Less,
  LessOrEqual,
  Equal,
  /** The second operand where the first is not zero, else the third. An error in the other branch is ignored. */
  Select,
  /** 1 where the operand is an error. */
  IsError,
}

const nearlyEqual = (a: number, b: number): boolean =>
  a === b || Math.abs(a - b) < EXCEL_PRECISION * Math.min(Math.abs(a), Math.abs(b));

function floor(a: number): number {
  const nearest = Math.round(a);
  return nearlyEqual(a, nearest) ? nearest : Math.floor(a);
}

const finite = (value: number): number => (Number.isFinite(value) ? value : NaN);

const truth = (holds: boolean, a: number, b: number): number => (a !== a || b !== b ? NaN : holds ? 1 : 0);

/** The value of an operation on numbers. Operands that it does not take are ignored. */
export function operate(op: Op, a: number, b: number, c: number): number {
  switch (op) {
    case Op.Constant:
    case Op.Input:
    case Op.Tap:
      return a;
    case Op.Add:
      return a + b;
    case Op.Subtract:
      return a - b;
    case Op.Multiply:
      return a * b;
    case Op.Divide:
      return finite(a / b);
    case Op.Power:
      return a !== a || (a === 0 && b === 0) ? NaN : finite(a ** b);
    case Op.Min:
      return Math.min(a, b);
    case Op.Max:
      return Math.max(a, b);
    case Op.Negate:
      return 0 - a;
    case Op.Abs:
      return Math.abs(a);
    case Op.Sqrt:
      return Math.sqrt(a);
    case Op.Exp:
      return finite(Math.exp(a));
    case Op.Ln:
      return finite(Math.log(a));
    case Op.Sin:
      return Math.sin(a);
    case Op.Cos:
      return Math.cos(a);
    case Op.Tan:
      return Math.tan(a);
    case Op.Asin:
      return Math.asin(a);
    case Op.Acos:
      return Math.acos(a);
    case Op.Atan:
      return Math.atan(a);
    case Op.Floor:
      return floor(a);
    case Op.Round:
      return Math.sign(a) * floor(Math.abs(a) + 0.5) + 0;
    case Op.Sign:
      return Math.sign(a);
    case Op.Less:
      return truth(a < b && !nearlyEqual(a, b), a, b);
    case Op.LessOrEqual:
      return truth(a < b || nearlyEqual(a, b), a, b);
    case Op.Equal:
      return truth(nearlyEqual(a, b), a, b);
    case Op.Select:
      return a !== a ? NaN : a !== 0 ? b : c;
    case Op.IsError:
      return a !== a ? 1 : 0;
  }
}
