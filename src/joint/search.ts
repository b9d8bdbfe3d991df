/**
 * The best point of a formulation, and a bound that proves it: branch and bound on whole numbers and on ranges, lowest
 * bound first (Tawarmalani and Sahinidis, Convexification and Global Optimization, 2002). What is known stays valid
 * when the run is interrupted or the work runs out.
 */
import type { Basis } from '../lp/index';
import type { Formulation } from '../rewrite/formulation';
import { rewrite } from '../rewrite/index';
import type { Rewritten } from '../rewrite/rewritten';
import { SECOND_OF_WORK, unlessInterrupted, type Run } from '../search/problem/run';
import { Explorer } from './explorer';
import { valuesOf } from './points/columns';
import { fallsIntoEdge } from './points/edges';
import { Incumbent, type PointFinders } from './points/incumbent';
import { Judge, type Candidate } from './points/judge';
import { spreadPoint } from './points/starts';
import { Regions, type Region } from './regions';
import { EQUAL_VALUE, RUNAWAY } from './tolerances';

export type { Candidate };

export interface JointSettings extends PointFinders {
  /** The share of the objective within which a point counts as the best, where envelopes must close in on it. */
  readonly gap: number;
  /** The search may end this share of the value away from the bound, without a proof. */
  readonly allowedGap?: number;
  /** The size of the objective where it has that value; never zero. */
  readonly size: (value: number) => number;
  /** Points that are known to meet all conditions. */
  readonly known?: readonly Candidate[];
  /** Values to try, and in a smooth model to descend from. */
  readonly starts?: readonly ArrayLike<number>[];
  /** Whether the caller has seen that no point is best, which ends the search. */
  readonly isEndless?: () => boolean;
}

/** Regions are dropped a little within the gap, so that rounding cannot leave the final gap just open. */
const USED_GAP = 0.9;
/** Without any point yet, so many spread over the limits are descended from. */
const SPREAD_STARTS = 6;
/** After so many regions that can neither be closed nor split, no proof is to be had. */
const MOST_STUCK = 200;
/** Among ranges without bounds, a limited search that has done this much ends when doubling it leaves the gap this wide. */
const PATIENCE = 3e5;
const STALLED = 0.8;
/** Exact forms end by themselves, but not within anyone's patience if this much work leaves this share of the value open. */
const HOPELESS = { work: 12 * SECOND_OF_WORK, gap: 0.5 };

export class JointSearch {
  /** The objective has no limit, with the direction for each unknown where that is known. */
  unbounded?: { readonly direction?: Float64Array };
  private readonly incumbent: Incumbent;
  private readonly open = new Regions();
  private parts?: { readonly rewritten: Rewritten; readonly explorer: Explorer };
  /** The least bound of the regions that were given up. */
  private setAside = Infinity;
  private inHand?: Region;
  /** Whether regions were dropped for being within the gap, and not for being worse. */
  private usedGap = false;
  private workLimit = Infinity;
  private hopeLimit = Infinity;
  private stuck = 0;
  /** The best point lies against an open edge at which the objective may have no limit. */
  private atCliff = false;

  constructor(
    private readonly formulation: Formulation,
    private readonly run: Run,
    private readonly settings: JointSettings,
  ) {
    this.incumbent = new Incumbent(new Judge(formulation), run, settings, settings.size);
    for (const candidate of settings.known ?? []) this.take(candidate);
  }

  get best(): Candidate | undefined {
    return this.incumbent.best;
  }

  /** No point has a lower objective. Infinite where there is none at all. */
  get bound(): number {
    if (!this.parts || this.parts.rewritten.incomplete || this.unbounded || this.atCliff) return -Infinity;
    const left = Math.min(this.setAside, this.open.bound, this.inHand?.bound ?? Infinity);
    const loose = this.usedGap || !!this.settings.allowedGap;
    const dropped = loose ? this.cutoff() : this.incumbent.value;
    return left >= this.cutoff() && !loose ? dropped : Math.min(left, dropped);
  }

  /** Whether the best point is proved to be the best, or that there is none. */
  get isClosed(): boolean {
    const { value } = this.incumbent;
    return this.bound >= (value < Infinity ? value - this.settings.gap * this.settings.size(value) : Infinity);
  }

  /** Whether the best point is within the allowed gap. */
  get isNearEnough(): boolean {
    return !!this.settings.allowedGap && this.best !== undefined && this.bound >= this.cutoff();
  }

  /** Whether some operation has no exact form, so that the search may never end by itself. */
  get isSmooth(): boolean {
    return this.prepare().explorer.isSmooth;
  }

  /** A point that was found elsewhere. */
  take(candidate: Candidate): void {
    if (candidate.value < this.incumbent.value) this.incumbent.best = candidate;
  }

  /** Bounds the whole problem by one LP, and returns the values that this favours. `start` is the model's basis at the best point. */
  look(start: Basis | undefined, work: number): Float64Array | undefined {
    const { rewritten, explorer } = this.prepare();
    const root = this.open.pop();
    if (!root) return undefined;
    this.open.push(root);
    const optimum = explorer.firstBound(start, work);
    if (optimum) root.bound = Math.max(root.bound, optimum.objective);
    return optimum && valuesOf(rewritten, optimum.x);
  }

  /**
   * Goes on until the gap is closed, the run is stopped or so much more work is done. A problem with exact forms
   * throughout ends by itself, and may be given another amount. Only `work` without a limit outlasts a hopeless gap.
   */
  search(work: number, workIfExact = work): void {
    const before = this.run.work;
    this.workLimit = before + work;
    this.hopeLimit = before + Math.max(work, HOPELESS.work);
    unlessInterrupted(() => {
      const { explorer } = this.prepare();
      if (!explorer.isSmooth) this.workLimit = before + workIfExact;
      let last = { work: 0, gap: Infinity };
      while (!this.isClosed && !this.unbounded && this.stuck < MOST_STUCK && this.run.work < this.workLimit) {
        if (this.run.shouldStop() || this.settings.isEndless?.() || this.isHopeless(0)) break;
        if (!(this.inHand ??= this.open.pop())) break;
        this.usedGap ||= explorer.isSmooth;
        if (this.inHand.bound < this.cutoff() && !this.finish(this.inHand, explorer)) break;
        this.inHand = undefined;
        if (work === Infinity || this.run.work - before < last.work * 2) continue;
        const gap = this.incumbent.value - this.bound;
        if (explorer.isBoundless && this.best && last.work >= PATIENCE && !(gap < STALLED * last.gap)) break;
        last = { work: this.run.work - before, gap };
      }
    });
    const { best, parts, incumbent } = this;
    this.atCliff = !!best && !!parts?.explorer.isSmooth && fallsIntoEdge(parts.rewritten, incumbent.judge, best);
  }

  private isHopeless(uncounted: number): boolean {
    const { best } = this;
    if (!best || this.run.work + uncounted < this.hopeLimit) return false;
    return best.value - this.bound > HOPELESS.gap * this.settings.size(best.value);
  }

  private cutoff(): number {
    const { value } = this.incumbent;
    const share = this.usedGap ? Math.max(EQUAL_VALUE, USED_GAP * this.settings.gap) : EQUAL_VALUE;
    const allowed = (this.settings.allowedGap ?? 0) * Math.abs(value);
    return value < Infinity ? value - Math.max(share * this.settings.size(value), allowed) : Infinity;
  }

  /** False where the region is to be taken up again. */
  private finish(region: Region, explorer: Explorer): boolean {
    const verdict = explorer.explore(region);
    const { best } = this;
    if (verdict === 'unbounded') this.unbounded = { direction: explorer.ray && this.directionOf(explorer.ray) };
    else if (best && best.value < -RUNAWAY && best.values.some((value) => Math.abs(value) > RUNAWAY)) {
      this.unbounded = { direction: best.values.map((value) => (Math.abs(value) > Math.sqrt(RUNAWAY) ? value : 0)) };
    } else if (verdict === 'stuck') {
      this.setAside = Math.min(this.setAside, region.bound);
      this.stuck++;
    } else if (typeof verdict === 'object') {
      const { column, below, above } = verdict;
      const { basis } = explorer.relaxation;
      for (const [low, high] of [
        [-Infinity, below],
        [above, Infinity],
      ]) {
        const ranges = region.ranges.copy();
        ranges.set(column, low, high);
        ranges.changed.push(column);
        if (!ranges.empty) this.open.push({ ranges, bound: region.bound, depth: region.depth + 1, basis });
      }
    }
    return verdict !== 'unfinished';
  }

  private directionOf(ray: Float64Array): Float64Array {
    return ray.slice(0, this.formulation.unknowns.length);
  }

  /** The first points come before the rewrite, as their value gives it bounds. */
  private prepare(): NonNullable<JointSearch['parts']> {
    if (this.parts) return this.parts;
    const { incumbent, formulation, run } = this;
    const starts = (this.settings.starts ?? []).map((start) => Float64Array.from(start));
    const candidates = starts.map((start) => incumbent.take(incumbent.judge.judge(start)));
    const { value } = incumbent;
    const rewritten = rewrite(formulation, value < Infinity ? value + EQUAL_VALUE * incumbent.size(value) : Infinity);
    const limits = {
      cutoff: () => this.cutoff(),
      workLeft: () => this.workLimit - run.work,
      isHopeless: (uncounted: number) => this.isHopeless(uncounted),
      gap: this.settings.allowedGap,
    };
    const parts = (this.parts = { rewritten, explorer: new Explorer(rewritten, incumbent, run, limits) });
    const { ranges } = parts.rewritten;
    if (!ranges.empty) this.open.push({ ranges: ranges.copy(), bound: -Infinity, depth: 0 });
    if (!parts.explorer.isSmooth || this.settings.complete || ranges.empty) return parts;

    const until = run.work + (this.workLimit - run.work) / 4;
    const mayGoOn = (): boolean => run.work < until;
    starts.forEach((start, k) => incumbent.improve(start, candidates[k], mayGoOn));
    const narrowed = formulation.unknowns.map((unknown, j) => {
      const [lower, upper] = ranges.ofLinear(parts.rewritten.unknowns[j]);
      return { ...unknown, lower, upper };
    });
    for (let k = 0; k < SPREAD_STARTS && (k === 0 || !incumbent.best) && mayGoOn(); k++) {
      incumbent.improve(spreadPoint(narrowed, k), undefined, mayGoOn);
    }
    return parts;
  }
}
