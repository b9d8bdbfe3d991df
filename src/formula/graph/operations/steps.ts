/** Rounding, comparisons and choices. As in Excel, numbers that agree to 15 digits are equal. */
import { EXCEL_PRECISION } from '../../limits';
import * as I from '../interval';
import type { Interval } from '../interval';
import { between, rules, side, type Effect, type Piece, type Rules } from './rules';

const nearlyEqual = (a: number, b: number): boolean =>
  a === b || Math.abs(a - b) < EXCEL_PRECISION * Math.min(Math.abs(a), Math.abs(b));

function floor(a: number): number {
  const nearest = Math.round(a);
  return nearlyEqual(a, nearest) ? nearest : Math.floor(a);
}

const stepped = (value: Interval): Effect => ({ value, slope: I.point(0), steps: value[0] !== value[1] });

const bySign = (a: number): Piece => (a === 0 ? between(0, 0) : side(a > 0));

const rising = (value: (a: number) => number, piece: Rules['piece']): Rules =>
  rules({ value, over: (a) => stepped(I.monotone(a.value, value)), piece, isStepped: true });

export const FLOOR = rising(floor, (_, __, value) => between(value, value + 1));

export const ROUND = rising(
  (a) => Math.sign(a) * floor(Math.abs(a) + 0.5) + 0,
  (_, __, value) => between(value - 0.5, value + 0.5),
);

export const SIGN = rising((a) => Math.sign(a), bySign);

const truth = (holds: boolean, a: number, b: number): number => (a !== a || b !== b ? NaN : holds ? 1 : 0);

const ordering = (value: (a: number, b: number) => number): Rules =>
  rules({
    value,
    over: (a, b) => stepped([value(a.value[1], b.value[0]), value(a.value[0], b.value[1])]),
    piece: (_, __, holds) => side(holds === 0, false, 'difference'),
    isStepped: true,
  });

const less = (a: number, b: number): number => truth(a < b && !nearlyEqual(a, b), a, b);
const equal = (a: number, b: number): number => truth(nearlyEqual(a, b), a, b);

export const LESS = ordering(less);
export const LESS_OR_EQUAL = ordering((a, b) => truth(a < b || nearlyEqual(a, b), a, b));

export const EQUAL = rules({
  value: equal,
  over: ({ value: [aLow, aHigh] }, { value: [bLow, bHigh] }) =>
    stepped([equal(aHigh, bLow) * equal(aLow, bHigh), less(aHigh, bLow) || less(bHigh, aLow) ? 0 : 1]),
  piece: (a, b, holds) => (holds ? between(0, 0, false, 'difference') : side(a > b, false, 'difference')),
  isStepped: true,
});

/** These two stop errors, so the passes over a graph bound them themselves, and add the slope of a third operand. */
export const SELECT = rules({
  value: (a, b, c) => (a !== a ? NaN : a !== 0 ? b : c),
  secondSlope: (a) => (a !== 0 ? 1 : 0),
  piece: bySign,
});

export const IS_ERROR = rules({ value: (a) => (a !== a ? 1 : 0), isStepped: true });
