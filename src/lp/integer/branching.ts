/**
 * Reliability branching (Achterberg, Koch and Martin, 2005). A column is worth the product of the losses that rounding
 * it down and up would cause. Each loss is estimated from earlier ones per unit of rounding, and measured by a trial
 * solve while there have been too few of those.
 */
import type { Optimum } from '../program';
import type { Domain } from './domain';
import type { Incumbent } from './incumbent';
import { boundOf, type Relaxation } from './relaxation';

const RELIABLE_COUNT = 4;
/** Trials end after so many columns in a row that are no better. */
const LOOKAHEAD = 6;
const TRIAL_PIVOTS = 60;
/**
 * In the product a loss counts as at least this share of the mean loss, so that a zero does not hide the other side.
 */
const LEAST_LOSS = 1e-3;

interface Branch {
  readonly column: number;
  /** Whether the side to take first is the one above. */
  readonly up: boolean;
  /** The other side was shown to hold no better plan. */
  readonly forced: boolean;
}

export class Branching {
  /** Work spent on trials. */
  work = 0;
  /** By 2 × column, plus 1 for up. */
  private readonly losses: Float64Array;
  private readonly counts: Int32Array;
  private totalLoss = 0;
  private totalCount = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
    private readonly incumbent: Incumbent,
  ) {
    this.losses = new Float64Array(2 * domain.lower.length);
    this.counts = new Int32Array(2 * domain.lower.length);
  }

  /** Rounding `value` lost this much. */
  record(column: number, up: boolean, value: number, loss: number): void {
    const perUnit = Math.max(loss, 0) / Math.max(distance(value, up), LEAST_LOSS);
    this.losses[2 * column + +up] += perUnit;
    this.counts[2 * column + +up]++;
    this.totalLoss += perUnit;
    this.totalCount++;
  }

  private estimate(column: number, up: boolean, value: number): number {
    const at = 2 * column + +up;
    return distance(value, up) * (this.counts[at] > 0 ? this.losses[at] / this.counts[at] : this.meanLoss);
  }

  choose(candidates: readonly number[], { x, objective }: Optimum, cutoff: number, mayTry: boolean): Branch {
    const least = LEAST_LOSS * Math.min(this.meanLoss, cutoff - objective);
    const worth = (down: number, up: number): number => Math.max(down, least) * Math.max(up, least);
    const ranked = candidates
      .map((column) => {
        const [down, up] = [this.estimate(column, false, x[column]), this.estimate(column, true, x[column])];
        return { column, down, up, worth: worth(down, up) };
      })
      .sort((a, b) => b.worth - a.worth);
    let best = ranked[0];
    let misses = 0;
    for (const candidate of mayTry && ranked.length > 1 ? ranked : []) {
      const { column } = candidate;
      if (Math.min(this.counts[2 * column], this.counts[2 * column + 1]) < RELIABLE_COUNT) {
        for (const up of [true, false]) {
          const loss = this.trial(column, up, x[column], objective, cutoff);
          if (loss === Infinity) return { column, up: !up, forced: true };
          candidate[up ? 'up' : 'down'] = loss;
        }
        candidate.worth = worth(candidate.down, candidate.up);
      }
      if (candidate === best || candidate.worth > best.worth) [best, misses] = [candidate, 0];
      else if (++misses >= LOOKAHEAD) break;
    }
    return { column: best.column, up: best.up <= 2 * best.down + least, forced: false };
  }

  private get meanLoss(): number {
    return this.totalLoss > 0 ? this.totalLoss / this.totalCount : 1;
  }

  /** The loss, which is infinite where the side holds no better plan. */
  private trial(column: number, up: boolean, value: number, objective: number, cutoff: number): number {
    const { domain, incumbent } = this;
    const mark = domain.trail.length;
    const before = incumbent.work;
    domain.round(column, value, up);
    const solution = domain.propagate() && this.relaxation.solve(domain, { pivotLimit: TRIAL_PIVOTS });
    domain.undo(mark);
    this.work += incumbent.work - before;
    if (!solution || solution.status === 'infeasible') return Infinity;
    const bound = boundOf(solution);
    if (bound === undefined) return this.estimate(column, up, value);
    this.record(column, up, value, bound - objective);
    return solution.status === 'optimal' && bound > cutoff ? Infinity : bound - objective;
  }
}

const distance = (value: number, up: boolean): number => (up ? Math.ceil(value) - value : value - Math.floor(value));
