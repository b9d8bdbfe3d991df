/** Which column to split, and where: a fractional whole number first, then the operand behind the costliest errors. */
import type { Ranges } from '../rewrite/ranges';
import type { TieEnvelope } from './envelopes/envelope';
import { NARROWEST_RANGE, NEARLY_WHOLE } from './tolerances';

/** One half has the column at most `below`, and the other at least `above`. */
export interface Split {
  readonly column: number;
  readonly below: number;
  readonly above: number;
}

/** Neither half is smaller than this share of the range. */
const SMALLEST_HALF = 0.15;
/** An error that the bound does not feel still keeps the point from being an answer, and counts this much. */
const UNFELT = 1e-2;

export function fractionalSplit(
  x: Float64Array,
  integer: readonly boolean[],
  weights?: Float64Array,
): Split | undefined {
  let [best, most] = [-1, 0];
  integer.forEach((whole, column) => {
    const distance = whole ? Math.abs(x[column] - Math.round(x[column])) : 0;
    const score = distance * (1e-9 + (weights?.[column] ?? 0));
    if (distance > NEARLY_WHOLE && score > most) [best, most] = [column, score];
  });
  return best < 0 ? undefined : { column: best, below: Math.floor(x[best]), above: Math.ceil(x[best]) };
}

export function canSplit(ranges: Ranges, column: number): boolean {
  const size = Math.min(Math.abs(ranges.lower[column]), Math.abs(ranges.upper[column]));
  return ranges.width(column) === Infinity || ranges.width(column) > NARROWEST_RANGE * Math.max(size, 1e-3);
}

/** The operands of the ties that x misses, those most to blame first. `root` has the ranges to measure widths by. */
export function culprits(
  ties: readonly TieEnvelope[],
  x: Float64Array,
  { ranges, root, weights }: { ranges: Ranges; root: Ranges; weights?: Float64Array },
): number[] {
  const missed = ties.map((tie) => ({ tie, error: tie.error(x) })).filter(({ error }) => error > 0);
  const felt = missed.map(({ tie, error }) => error * (weights?.[tie.column] ?? 0));
  const relative = missed.map(
    ({ tie, error }) => error / Math.min(root.width(tie.column) || 1, 1 + Math.abs(x[tie.column])),
  );
  const [mostFelt, mostRelative] = [felt, relative].map((list) => list.reduce((a, b) => Math.max(a, b), 0) || 1);
  const shareOf = (column: number): number => {
    if (!canSplit(ranges, column)) return 0;
    // Fixing a binary makes its ties exact, whatever the other ranges are.
    if (ranges.isBinary(column)) return 1e3;
    const width = ranges.width(column);
    return width === Infinity ? 1 : width / Math.min(root.width(column), width + 10 * (1 + Math.abs(x[column])));
  };
  const blame = new Map<number, number>();
  missed.forEach(({ tie: { operands } }, k) => {
    const shares = operands.map(shareOf);
    const widest = Math.max(...shares);
    const score = felt[k] / mostFelt + (UNFELT * relative[k]) / mostRelative;
    operands.forEach((column, at) => {
      if (shares[at] > 0) blame.set(column, (blame.get(column) ?? 0) + score * Math.sqrt(shares[at] / widest));
    });
  });
  return [...blame.keys()].sort((a, b) => blame.get(b)! - blame.get(a)!);
}

/** Near `value`, unless a curve bends within the range. */
export function splitOf(ranges: Ranges, column: number, value: number, ties: readonly TieEnvelope[]): Split {
  const [low, high] = ranges.of(column);
  const bends = ties.flatMap((tie) => (tie.operands[0] === column ? (tie.splitAt?.(ranges) ?? []) : []));
  const reach = (end: number): number => Math.max(1, Math.abs(end));
  let point: number;
  if (bends.length > 0) point = bends[0];
  else if (high - low < Infinity) {
    point = Math.min(high - SMALLEST_HALF * (high - low), Math.max(low + SMALLEST_HALF * (high - low), value));
  } else if (low > -Infinity) point = Math.min(Math.max(2 * value - low, low + reach(low)), low + 1e3 * reach(low));
  else if (high < Infinity) point = Math.max(Math.min(2 * value - high, high - reach(high)), high - 1e3 * reach(high));
  else point = 0;
  if (!ranges.whole[column]) return { column, below: point, above: point };
  const below = Math.min(Math.floor(point), high - 1);
  return { column, below, above: below + 1 };
}
