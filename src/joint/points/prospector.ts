/** From the points of the relaxation to points of the formulation, within a share of the work. */
import type { Ranges } from '../../rewrite/ranges';
import type { Rewritten } from '../../rewrite/rewritten';
import type { Run } from '../../search/problem/run';
import { fractionalSplit } from '../branching';
import type { Relaxation, Relaxed } from '../relaxation';
import { valuesOf } from './columns';
import { alongEdges } from './edges';
import type { Incumbent } from './incumbent';

/** Local searches may take this share of all work. */
const LOCAL_SHARE = 0.25;

export class Prospector {
  private readonly firstWork: number;
  private localWork = 0;

  constructor(
    private readonly rewritten: Rewritten,
    private readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
    private readonly run: Run,
    private readonly isSmooth: boolean,
  ) {
    this.firstWork = run.work;
  }

  /** Whether x is whole where it must be, and meets every tie. */
  holdsAt(x: Float64Array): boolean {
    return !fractionalSplit(x, this.rewritten.integer) && this.relaxation.ties.every((tie) => tie.error(x) === 0);
  }

  /** The ranges with the whole numbers fixed as in x. */
  heldAt(x: Float64Array, ranges: Ranges): Ranges {
    const held = ranges.copy();
    this.rewritten.integer.forEach((whole, column) => {
      if (whole) held.lower[column] = held.upper[column] = Math.round(x[column]) + 0;
    });
    return held;
  }

  /** Offers the point, and searches from it where it was better or where that is `due`. */
  from({ x, objective }: Relaxed, ranges: Ranges, due: boolean, workLeft: () => number): void {
    const { rewritten, incumbent, relaxation, run } = this;
    const [values, holds, before] = [valuesOf(rewritten, x), this.holdsAt(x), incumbent.best];
    const candidate = incumbent.offer(values, holds ? objective : undefined);
    if (holds && objective < (before?.value ?? Infinity)) {
      const moved = alongEdges(relaxation, this.heldAt(x, ranges), x, !incumbent.reaches(candidate, objective));
      if (moved) incumbent.offer(valuesOf(rewritten, moved.x), moved.objective);
      relaxation.load(ranges);
    }
    if (!this.isSmooth || (holds && incumbent.reaches(incumbent.best, objective))) return;
    const affordable = this.localWork <= LOCAL_SHARE * (run.work - this.firstWork);
    if (incumbent.best === before && !(affordable && (due || !before))) return;
    const [from, allowed] = [run.work, workLeft() * LOCAL_SHARE];
    incumbent.improve(values, candidate, () => run.work < from + allowed);
    this.localWork += run.work - from;
  }
}
