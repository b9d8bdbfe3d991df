/**
 * A row that a binary switches on. Switched off, it allows the most that the ranges allow. Where they allow any amount
 * there is no row until the binary is fixed, and the search branches on it.
 */
import { valueAt } from '../../rewrite/linear';
import type { Ranges } from '../../rewrite/ranges';
import type { Implication } from '../../rewrite/rewritten';
import { LENIENT_FEASIBILITY, NEARLY_WHOLE } from '../tolerances';
import type { TieEnvelope, WriteRow } from './envelope';

export class ImplicationEnvelope implements TieEnvelope {
  readonly column: number;
  readonly operands: readonly number[];
  /** The distance to keep from the edge. */
  clearance: number;
  private readonly columns: readonly number[];

  constructor(readonly tie: Implication) {
    const own = [...tie.excess.terms.keys()];
    this.columns = tie.when === undefined ? own : [...own, tie.when];
    this.column = own[0];
    this.operands = this.columns;
    this.clearance = tie.edge?.open ? tie.edge.margin : 0;
  }

  write(ranges: Ranges, row: WriteRow): void {
    const { when, is, excess } = this.tie;
    const [values, limit] = [[...excess.terms.values()], -excess.constant - this.clearance];
    if (when === undefined) return row(this.columns, values, -Infinity, limit);
    // A row that is off for good is no gap, whatever its operands' ranges.
    if (ranges.width(when) === 0 && ranges.lower[when] !== is)
      return row(
        this.columns,
        this.columns.map(() => 0),
        -Infinity,
        0,
      );
    const on = ranges.lower[when] === is && ranges.upper[when] === is;
    const most = on ? 0 : Math.max(0, ranges.ofLinear(excess)[1] + this.clearance);
    row(this.columns, [...values, is ? most : -most], -Infinity, is ? limit + most : limit);
  }

  isOn(x: ArrayLike<number>): boolean {
    const { when, is } = this.tie;
    return when === undefined || Math.abs(x[when] - is) <= NEARLY_WHOLE;
  }

  error(x: ArrayLike<number>): number {
    const error = this.isOn(x) ? valueAt(this.tie.excess, x) + this.clearance : 0;
    return error > Math.min(LENIENT_FEASIBILITY, this.clearance / 2 || Infinity) ? error : 0;
  }
}
