/** Linear rows that hold for every point of a tie within given ranges, and close in on it as the ranges shrink. */
import type { Ranges } from '../../rewrite/ranges';

/** lower ≤ Σ values · x[columns] ≤ upper. A column may come twice. A row with a value that is not finite is left out. */
export type WriteRow = (columns: readonly number[], values: readonly number[], lower: number, upper: number) => void;

export interface Envelope {
  /** Always the same rows over the same columns, so that one LP serves all ranges. */
  write(ranges: Ranges, row: WriteRow): void;
  /** Moves a tangent to x, if that cuts x off. */
  refine?(x: ArrayLike<number>, ranges: Ranges, regardless?: boolean): boolean;
}

export interface TieEnvelope extends Envelope {
  /** The column whose value the tie gives. */
  readonly column: number;
  /** The columns whose ranges decide how tight the rows are. */
  readonly operands: readonly number[];
  /** By how much x misses the tie on the side that matters, in units of `column`; zero where it holds. */
  error(x: ArrayLike<number>): number;
  /** Where to split an operand, if one place is better than all others. */
  splitAt?(ranges: Ranges): number | undefined;
}
