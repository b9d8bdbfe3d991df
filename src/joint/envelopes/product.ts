/** McCormick's envelope of w = a · b: the product of a's distance from a bound and b's is never negative. */
import type { Ranges } from '../../rewrite/ranges';
import { Push, type Product } from '../../rewrite/rewritten';
import { TIE_HOLDS } from '../tolerances';
import type { TieEnvelope, WriteRow } from './envelope';

/** What is left of an error of `column` above its true value, once the side that does not matter is forgiven. */
export function errorOnSide(column: number, truth: number, push: Push): number {
  const error = Math.max(push & Push.Down ? truth - column : 0, push & Push.Up ? column - truth : 0);
  return error <= TIE_HOLDS * Math.max(1e-3, Math.abs(column))
    ? 0
    : Number.isFinite(error)
      ? error
      : 1 + Math.abs(column);
}

export class ProductEnvelope implements TieEnvelope {
  readonly column: number;
  readonly operands: readonly number[];
  private readonly columns: readonly number[];

  /** `sides` may be more than the tie's own, where other rows lean on the product. */
  constructor(
    private readonly tie: Product,
    private readonly sides: Push,
  ) {
    this.column = tie.column;
    this.operands = [tie.first, tie.second];
    this.columns = [tie.column, tie.first, tie.second];
  }

  write({ lower, upper }: Ranges, row: WriteRow): void {
    const { first: a, second: b } = this.tie;
    // Against a factor that is fixed, any point of the other will do, so it needs no bounds.
    const finite = (bound: number, other: number): number =>
      lower[other] === upper[other] && !Number.isFinite(bound) ? 0 : bound;
    const corner = (p: number, q: number, below: boolean): void => {
      [p, q] = [finite(p, b), finite(q, a)];
      row(this.columns, [1, -q, -p], below ? -p * q : -Infinity, below ? Infinity : -p * q);
    };
    if (this.sides & Push.Down) {
      corner(lower[a], lower[b], true);
      corner(upper[a], upper[b], true);
    }
    if (this.sides & Push.Up) {
      corner(lower[a], upper[b], false);
      corner(upper[a], lower[b], false);
    }
  }

  error(x: ArrayLike<number>): number {
    const { column, first, second, push } = this.tie;
    return errorOnSide(x[column], x[first] * x[second], push);
  }
}
