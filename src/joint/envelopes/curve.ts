/**
 * The envelope of w = f(x): tangents on the convex side and the chord on the other. Where f bends within the range,
 * the lines from both ends with its least and greatest slope.
 */
import type { Ranges } from '../../rewrite/ranges';
import { Push, type CurveTie } from '../../rewrite/rewritten';
import type { TieEnvelope, WriteRow } from './envelope';
import { errorOnSide } from './product';
import { TangentPoints } from './tangents';

/** Where the slope at an end is infinite, the tangent moves inward by this share of the range. */
const STEEP_END = 1e-4;

export class CurveEnvelope implements TieEnvelope {
  readonly column: number;
  readonly operands: readonly number[];
  private readonly columns: readonly number[];
  private readonly points: TangentPoints;

  /** `sides` may be more than the tie's own, where other rows lean on the curve. */
  constructor(
    private readonly tie: CurveTie,
    private readonly sides: Push,
    tangents: number,
  ) {
    this.column = tie.column;
    this.operands = [tie.operand];
    this.columns = [tie.column, tie.operand];
    this.points = new TangentPoints(tangents);
  }

  /** The side that the tangents hold, if the curve does not bend. */
  private tangentSide(ranges: Ranges): Push {
    const [low, high] = ranges.of(this.tie.operand);
    if (this.splitAt(ranges) !== undefined) return Push.None;
    const inside = high - low < Infinity ? (low + high) / 2 : Math.min(Math.max(1, low + 1), high - 1);
    return this.tie.curve.isConvexAt(inside) ? Push.Down : Push.Up;
  }

  write(ranges: Ranges, row: WriteRow): void {
    const { curve, operand } = this.tie;
    const [low, high] = ranges.of(operand);
    // At a pole the sign of zero says from which side it is approached.
    const ends = [low, high === 0 ? -0 : high];
    const line = (at: number, slope: number, side: Push): void => {
      const offset = side & this.sides ? curve.value(at) - slope * at : NaN;
      row(this.columns, [1, -slope], side & Push.Down ? offset : -Infinity, side & Push.Up ? offset : Infinity);
    };
    const side = this.tangentSide(ranges);
    const rows = this.points.size + 3;
    if (side === Push.None) {
      const [least, most] = ranges.width(this.column) < Infinity ? curve.slopes([low, high]) : [NaN, NaN];
      line(low, least, Push.Down);
      line(high, most, Push.Down);
      line(low, most, Push.Up);
      line(high, least, Push.Up);
      for (let k = 4; k < rows; k++) line(0, NaN, Push.Down);
      return;
    }
    const chord = high > low ? (curve.value(ends[1]) - curve.value(low)) / (high - low) : 0;
    line(low, high - low < Infinity ? chord : NaN, side ^ Push.Both);
    ends.forEach((end, k) => {
      const at = Number.isFinite(curve.slope(end)) ? end : end + (k ? -1 : 1) * STEEP_END * Math.min(1, high - low);
      line(at, curve.slope(at), side);
    });
    for (let k = 0; k < this.points.size; k++) {
      const at = this.points.within(k, low, high);
      line(at, curve.slope(at), side);
    }
  }

  refine(x: ArrayLike<number>, ranges: Ranges, regardless = false): boolean {
    const { column, operand, curve } = this.tie;
    const side = this.tangentSide(ranges) & this.sides;
    if (!side || (!regardless && errorOnSide(x[column], curve.value(x[operand]), side) === 0)) return false;
    if (Number.isFinite(curve.slope(x[operand]))) return this.points.add(x[operand]);
    // No tangent touches at a pole or a root's zero, so take the one where the curve has the value that x claims.
    const [low, high] = curve.operands?.([x[column], x[column]], ranges.of(operand)) ?? [NaN, NaN];
    return this.points.add((low + high) / 4 + x[operand] / 2);
  }

  error(x: ArrayLike<number>): number {
    const { column, operand, curve, push } = this.tie;
    return errorOnSide(x[column], curve.value(x[operand]), push);
  }

  splitAt(ranges: Ranges): number | undefined {
    return this.tie.curve.bend(ranges.of(this.tie.operand));
  }
}
