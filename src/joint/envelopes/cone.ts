/** share · length ≥ part² is convex. Its tangents are share ≥ 2 α part − α² length, for slopes α from −1 to 1. */
import { valueAt } from '../../rewrite/linear';
import type { Ranges } from '../../rewrite/ranges';
import { Push, type Cone } from '../../rewrite/rewritten';
import type { TieEnvelope, WriteRow } from './envelope';
import { errorOnSide } from './product';
import { TangentPoints } from './tangents';

export class ConeEnvelope implements TieEnvelope {
  readonly column: number;
  readonly operands: readonly number[];
  private readonly columns: readonly number[];
  private readonly slopes: TangentPoints;

  constructor(
    private readonly tie: Cone,
    tangents: number,
  ) {
    this.column = tie.share;
    this.operands = [...tie.part.terms.keys()];
    this.columns = [tie.share, tie.length, ...this.operands];
    this.slopes = new TangentPoints(tangents);
  }

  write(_: Ranges, row: WriteRow): void {
    const { constant, terms } = this.tie.part;
    const factors = [...terms.values()];
    for (let k = -2; k < this.slopes.size; k++) {
      const slope = k < 0 ? 2 * k + 3 : this.slopes.within(k, -1, 1);
      row(
        this.columns,
        [1, slope * slope, ...factors.map((factor) => -2 * slope * factor)],
        2 * slope * constant,
        Infinity,
      );
    }
  }

  private slopeAt(x: ArrayLike<number>): number {
    return Math.min(1, Math.max(-1, valueAt(this.tie.part, x) / x[this.tie.length] || 0));
  }

  refine(x: ArrayLike<number>, _: Ranges, regardless = false): boolean {
    return (regardless || this.error(x) > 0) && this.slopes.add(this.slopeAt(x));
  }

  error(x: ArrayLike<number>): number {
    const { share, length, part } = this.tie;
    const slope = this.slopeAt(x);
    const least = 2 * slope * valueAt(part, x) - slope * slope * x[length];
    return errorOnSide(x[length], x[length] + least - x[share], Push.Down);
  }
}
