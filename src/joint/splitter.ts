/** Where to split a region that its bound has not closed. */
import type { Ranges } from '../rewrite/ranges';
import type { Rewritten } from '../rewrite/rewritten';
import { canSplit, culprits, fractionalSplit, splitOf, type Split } from './branching';
import { columnsAt } from './points/columns';
import type { Incumbent } from './points/incumbent';
import type { Relaxation, Relaxed } from './relaxation';

export class Splitter {
  /** The columns whose ranges decide how tight the envelopes are. */
  readonly operands: readonly number[];
  /** The ranges of the first region, by which widths are measured. */
  root: Ranges;

  constructor(
    private readonly rewritten: Rewritten,
    private readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
    private readonly isSmooth: boolean,
  ) {
    this.operands = [...new Set(relaxation.ties.flatMap(({ operands }) => operands))];
    this.root = rewritten.ranges;
  }

  blamed({ x, optimum }: Relaxed, ranges: Ranges): number[] {
    const weights = optimum && this.relaxation.weights(optimum.rowDuals);
    return culprits(this.relaxation.ties, x, { ranges, root: this.root, weights });
  }

  splitFor(relaxed: Relaxed, ranges: Ranges): Split | 'stuck' {
    const { relaxation, rewritten, incumbent } = this;
    const x = relaxed.x.map((value, column) => Math.min(ranges.upper[column], Math.max(ranges.lower[column], value)));
    const fractional = fractionalSplit(x, rewritten.integer);
    if (fractional) return fractional;
    // Without a bound the errors mean little, and whole numbers at least run out.
    const counted = relaxed.optimum
      ? -1
      : rewritten.integer.findIndex((whole, j) => whole && ranges.width(j) > 0 && ranges.width(j) < Infinity);
    const column = counted >= 0 ? counted : this.blamed(relaxed, ranges)[0];
    if (column === undefined) return this.widest(ranges);
    const atBest = incumbent.best ? columnsAt(rewritten, incumbent.best.values)[column] : NaN;
    const inside = atBest > ranges.lower[column] && atBest < ranges.upper[column];
    return splitOf(ranges, column, inside ? atBest : x[column], relaxation.ties);
  }

  /** For a region in which no tie is to blame. */
  widest(ranges: Ranges): Split | 'stuck' {
    const share = (column: number): number =>
      ranges.width(column) === Infinity ? 2 : ranges.width(column) / Math.min(this.root.width(column), 1e6);
    const open = this.operands.filter((column) => canSplit(ranges, column) && (this.isSmooth || ranges.whole[column]));
    if (open.length === 0) return 'stuck';
    const column = open.reduce((best, other) => (share(other) > share(best) ? other : best));
    const middle = (ranges.lower[column] + ranges.upper[column]) / 2;
    return splitOf(ranges, column, Number.isFinite(middle) ? middle : 0, this.relaxation.ties);
  }
}
