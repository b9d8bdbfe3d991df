/** Operators and functions of single values, which Excel applies to each element of an array. */
import { compare, fail, finite, isError, type Scalar, toNumber, toText } from './values';

type Elementwise = (...operands: Scalar[]) => Scalar;

const numeric =
  (compute: (...numbers: number[]) => number): Elementwise =>
  (...operands) =>
    finite(compute(...operands.map(toNumber)));

const rounding = (round: (magnitude: number) => number) =>
  numeric(
    (x, digits = 0) => (Math.sign(x) * round(Number((Math.abs(x) * 10 ** digits).toPrecision(15)))) / 10 ** digits,
  );

const divisor = (x: number) => x || fail('#DIV/0!');

const power = numeric((a, b) => (a === 0 && b <= 0 ? fail(b < 0 ? '#DIV/0!' : '#NUM!') : a ** b));

export const OPERATORS: Record<string, Elementwise> = {
  '+': numeric((a, b) => a + b),
  '-': numeric((a, b) => a - b),
  '*': numeric((a, b) => a * b),
  '/': numeric((a, b) => a / divisor(b)),
  '^': power,
  '&': (a, b) => toText(a) + toText(b),
  '=': (a, b) => compare(a, b) === 0,
  '<>': (a, b) => compare(a, b) !== 0,
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
};

export const UNARY_OPERATORS: Record<string, Elementwise> = {
  '+': (a) => a,
  '-': numeric((a) => 0 - a),
  '%': numeric((a) => a / 100),
};

export const ELEMENTWISE: Record<string, Elementwise> = {
  ABS: numeric(Math.abs),
  ATAN: numeric(Math.atan),
  COS: numeric(Math.cos),
  EXP: numeric(Math.exp),
  INT: numeric(Math.floor),
  LN: numeric(Math.log),
  LOG: numeric((x, base = 10) => Math.log(x) / Math.log(base)),
  LOG10: numeric(Math.log10),
  MOD: numeric((a, b) => a - b * Math.floor(a / divisor(b))),
  PI: () => Math.PI,
  PMT: numeric((rate, periods, present) =>
    rate ? (-present * rate) / (1 - (1 + rate) ** -periods) : -present / periods,
  ),
  POWER: power,
  ROUND: rounding(Math.round),
  ROUNDDOWN: rounding(Math.floor),
  ROUNDUP: rounding(Math.ceil),
  SIGN: numeric(Math.sign),
  SIN: numeric(Math.sin),
  SQRT: numeric(Math.sqrt),
  TAN: numeric(Math.tan),
  CHOOSE: (index, ...choices) => choices[Math.floor(toNumber(index)) - 1] ?? fail('#VALUE!'),
  CONCATENATE: (...parts) => parts.map(toText).join(''),
  IF: (condition, then, otherwise = false) => (toNumber(condition) ? then : otherwise),
  IFERROR: (value, fallback) => (isError(value) ? fallback : (value ?? 0)),
  ISBLANK: (value) => value === null,
  ISERROR: isError,
  ISNUMBER: (value) => typeof value === 'number',
  NA: () => fail('#N/A'),
  NOT: (value) => !toNumber(value),
  TRUE: () => true,
  FALSE: () => false,
};
