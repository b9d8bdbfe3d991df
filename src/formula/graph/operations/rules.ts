/** The operations of the graph, and what each must say of itself. NaN stands for any Excel error; truth is 1 or 0. */
import * as I from '../interval';
import type { Interval } from '../interval';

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
  /** The standard normal distribution function. */
  Normal,
  NormalInverse,
}

/** A number over a box of inputs: its values, and its slopes along one direction. */
export interface Enclosure {
  readonly value: Interval;
  readonly slope: Interval;
}

/** What one operation does over a box, apart from what it inherits from its operands. */
export interface Effect extends Enclosure {
  readonly steps?: boolean;
  readonly fails?: boolean;
}

/** An operation stays on its smooth piece while `of` lies from `low` to `high`. */
export interface Piece {
  readonly of: 'first' | 'second' | 'difference';
  readonly low: number;
  readonly high: number;
  /** The value grows without limit towards the ends. */
  readonly pole: boolean;
}

/** Operands that an operation does not take are ignored. At a kink, the slopes are those of one side. */
export interface Rules {
  value(a: number, b: number, c: number): number;
  firstSlope(a: number, b: number, value: number): number;
  secondSlope(a: number, b: number, value: number): number;
  over(a: Enclosure, b: Enclosure): Effect;
  /** Undefined where it is smooth throughout. */
  piece(a: number, b: number, value: number): Piece | undefined;
  /** Whether it is an error for some operands. */
  readonly isPartial: boolean;
  /** Whether it is constant between its steps. */
  readonly isStepped: boolean;
}

const flat = (): number => 0;

/** All rules get the same fields in the same order, which keeps the tape's calls quick. */
export const rules = (given: Pick<Rules, 'value'> & Partial<Rules>): Rules => ({
  value: given.value,
  firstSlope: given.firstSlope ?? flat,
  secondSlope: given.secondSlope ?? flat,
  over: given.over ?? (({ value, slope }) => ({ value, slope })),
  piece: given.piece ?? (() => undefined),
  isPartial: given.isPartial ?? false,
  isStepped: given.isStepped ?? false,
});

export const finite = (value: number): number => (Number.isFinite(value) ? value : NaN);

export const between = (low: number, high: number, pole = false, of: Piece['of'] = 'first'): Piece => ({
  of,
  low,
  high,
  pole,
});

export const side = (above: boolean, pole = false, of: Piece['of'] = 'first'): Piece =>
  above ? between(0, Infinity, pole, of) : between(-Infinity, 0, pole, of);

/** The chain rule, where `partial` holds the operation's own slopes. */
export function chain(a: Enclosure, value: Interval, partial: Interval, fails = false): Effect {
  return { value, slope: I.multiply(I.isEmpty(partial) ? I.EVERYTHING : partial, a.slope), fails };
}
