/** A typed number that a planner could change, and what a realistic change of it is. */
import type { LeverCell } from '../../model/index';

export interface Candidate extends LeverCell {
  readonly value: number;
  readonly role: 'limit' | 'cost' | 'rate';
  readonly feeds: number;
  readonly row: number;
  readonly column: number;
  /** 1 or −1 where a change that way can only help, and otherwise 0. */
  readonly easing: number;
  /** The gain per unit increase, as far as slopes tell. */
  readonly slope: number;
  /** What a share of change is a share of. */
  readonly size: number;
  /** It holds a whole count. */
  readonly whole?: boolean;
  /** It changes only with its whole line, as the 1 among hours per product does. */
  readonly follows?: boolean;
}

/** Like cells side by side in a row or column, or one cell that has no like neighbour. */
export type Line = readonly Candidate[];

/** A tenth is what a planner might get by asking. */
export const REALISTIC_SHARE = 0.1;

/** What a realistic change would gain, as far as slopes tell. */
export const promise = ({ slope, size }: Candidate): number => Math.abs(slope) * size * REALISTIC_SHARE;

export const withoutRounding = (value: number): number => Number(value.toPrecision(12)) + 0;

/** The size of a change by about this share, in round figures. */
export function stepOf({ size, whole }: Candidate, share: number): number {
  const exact = withoutRounding(size * share);
  const step = Number(exact.toPrecision(3)) === exact ? exact : Number(exact.toPrecision(2));
  return whole ? Math.max(1, Math.round(step)) : step;
}

/** A yield or another share of a whole can rise only part of the way to 100%. */
export const isShare = ({ value, role, format }: Candidate): boolean =>
  value > 0 && value < 1 && (role === 'rate' || (format?.includes('%') ?? false));

export function moved(candidate: Candidate, way: number, share: number): number {
  const { value } = candidate;
  const to = value + way * stepOf(candidate, share);
  if (isShare(candidate) && to > 1) return withoutRounding((1 + value) / 2);
  return to * value < 0 ? 0 : withoutRounding(to);
}
