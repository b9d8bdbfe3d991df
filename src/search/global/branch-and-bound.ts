/** Branch and bound on the box of inputs, best bound first, with a local search from each promising point. */
import type { Theta } from '../problem/box';
import type { Evaluator, Point } from '../problem/evaluator';
import { leansOnTolerance } from '../sensitivity/optimality-check';
import { improvePoint } from '../stages/improve-point';
import type { Sizes } from '../problem/sizes';
import { FEASIBILITY, RESOLUTION } from '../tolerances';
import { relax, type Relaxation } from './bound';

interface Region extends Relaxation {
  readonly lower: Theta;
  readonly upper: Theta;
}

/** The work allowed, as regions times the size of the model: about 10,000 regions of a small one. */
const MOST_WORK = 2e7;
const FIXED_COST = 2000;
/** In a small model, the first regions each get a local search, promising or not. */
const RESTARTS = 16;
/** Solves of each such search. */
const LOCAL_SOLVES = 1500;

/** What is known so far stays valid when a run is interrupted. */
export class GlobalSearch {
  /** Sorted so that the region to split next comes last. */
  private readonly open: Region[] = [];
  /** The least bound of the regions set aside, and of the one being split. */
  private setAside = Infinity;
  private inHand = -Infinity;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly sizes: Sizes,
    public best: Point,
    private readonly onBetter?: (point: Point) => void,
  ) {}

  get bound(): number {
    return Math.min(this.best.value, this.setAside, this.inHand, this.open.at(-1)?.bound ?? Infinity);
  }

  /** Ends when the gap is closed, the work is used up or the model proves unbounded; with a `target`, as soon as it is reached or ruled out. */
  run(target?: number): void {
    const { problem, run } = this.evaluator;
    const { box, freeInputs } = problem;
    const most = MOST_WORK / (FIXED_COST + problem.matrix.row.length + problem.columns);
    this.keep({ lower: box.lower, upper: box.upper, ...relax(this.evaluator, box.lower, box.upper, this.best.basis) });
    for (let count = 0; count < most && !this.evaluator.unbounded; count++) {
      const region = this.open.at(-1);
      if (!region || (target !== undefined && (this.best.value <= target || region.bound > target))) break;
      this.open.pop();
      this.inHand = region.bound;
      const shares = box.step(region.lower, region.upper);
      const widest = freeInputs.reduce((best, i) => (shares[i] > shares[best] ? i : best), freeInputs[0]);
      if (this.isSettled(region) || !(shares[widest] > RESOLUTION)) {
        this.setAside = Math.min(this.setAside, region.bound);
        continue;
      }
      this.explore(region, count < RESTARTS && !problem.isLarge);
      const middle = (region.lower[widest] + region.upper[widest]) / 2;
      const moved = (corner: Theta): Theta => corner.slice().fill(middle, widest, widest + 1);
      for (const [lower, upper] of [
        [region.lower, moved(region.upper)],
        [moved(region.lower), region.upper],
      ]) {
        const half = relax(this.evaluator, lower, upper, region.basis);
        this.keep({ ...half, lower, upper, bound: Math.max(half.bound, region.bound) });
      }
      if (count % 64 === 0) run.report({ objective: problem.sign * this.best.value, fraction: count / most });
    }
    this.inHand = Infinity;
  }

  private isSettled({ bound }: Region): boolean {
    return bound >= this.best.value - this.evaluator.run.options.gap * this.sizes.value(this.best.value);
  }

  /** Among equal bounds the older region, which is the larger, goes first. */
  private keep(region: Region): void {
    if (region.bound === Infinity) return;
    let [low, high] = [0, this.open.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.open[middle].bound > region.bound) low = middle + 1;
      else high = middle;
    }
    this.open.splice(low, 0, region);
  }

  private explore({ lower, upper, theta }: Region, regardless: boolean): void {
    const { evaluator, sizes } = this;
    const { box, freeInputs } = evaluator.problem;
    const unusedAtStart = (point: Theta): Theta =>
      point.map((value, i) => (freeInputs.includes(i) ? value : box.start[i]));
    let trial = evaluator.at(unusedAtStart(lower.map((low, i) => (low + upper[i]) / 2)));
    if (trial.status !== 'optimal' && theta) trial = evaluator.at(unusedAtStart(theta));
    if (trial.status !== 'optimal' || leansOnTolerance(evaluator.problem, sizes, trial)) return;
    if (!regardless && trial.value >= this.best.value - FEASIBILITY * sizes.value(trial.value)) return;
    const note = (point: Point): void => {
      if (point.value >= this.best.value) return;
      this.best = point;
      this.onBetter?.(point);
    };
    note(trial);
    improvePoint(evaluator, sizes, trial, LOCAL_SOLVES, note);
  }
}
