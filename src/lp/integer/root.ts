/**
 * What the relaxation at the root has proved. Each better plan lets its prices fix more columns, for the whole tree.
 */
import type { Position } from './position';
import { NEARLY_WHOLE } from './tolerances';

export class Root {
  bound = -Infinity;
  readonly prices: Float64Array;
  readonly x: Float64Array;
  readonly firstTick: number;
  /** What the first solve took. */
  solveTicks = NaN;
  /** The bounds under which the prices were found. */
  private readonly least: Float64Array;
  private priceBound = -Infinity;
  private usedCutoff = Infinity;

  constructor(private readonly position: Position) {
    this.prices = new Float64Array(position.subproblem.cost.length);
    this.x = new Float64Array(this.prices.length);
    this.least = position.domain.least.slice();
    this.firstTick = position.effort.ticks;
  }

  get isOutdated(): boolean {
    return this.position.cutoff < this.usedCutoff;
  }

  /** Solves at the root, and again if what that fixes moves the point. */
  solve(): 'open' | 'closed' | 'unknown' {
    const { position } = this;
    const { relaxation, domain } = position;
    for (;;) {
      const before = position.effort.ticks;
      const outcome = position.propagate() ? position.solve('exact') : 'closed';
      if (outcome !== 'open') return outcome;
      this.solveTicks ||= position.effort.ticks - before;
      this.prices.set(relaxation.prices);
      this.x.set(relaxation.x);
      this.least.set(domain.least);
      this.priceBound = relaxation.bound;
      this.bound = Math.max(this.bound, relaxation.bound);
      position.report(this.bound);
      if (!this.tighten()) return 'closed';
      const isOutside = (j: number): boolean =>
        this.x[j] < domain.lower(j) - NEARLY_WHOLE || this.x[j] > domain.upper(j) + NEARLY_WHOLE;
      if (!position.wholes.some(isOutside)) return 'open';
    }
  }

  /** Needs the domain at the root. False if no better plan is left. */
  tighten(): boolean {
    const { position } = this;
    this.usedCutoff = position.cutoff;
    if (this.bound > position.cutoff) return false;
    const fixings = position.fixingsByPrices(this.priceBound, this.prices, this.least);
    for (let at = 0; at < fixings.length; at += 2) position.domain.raise(fixings[at], fixings[at + 1]);
    if (!position.propagate()) return false;
    if (position.domain.trail.size > 0 || position.domain.nogoods.crowded) position.domain.settle();
    return true;
  }
}
