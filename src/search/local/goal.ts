import type { Evaluator, Point, Trial } from '../problem/evaluator';
import { leansOnTolerance } from '../sensitivity/optimality-check';
import { withSecond } from '../problem/second-objective';
import type { Sizes } from '../problem/sizes';
import { EQUAL_VALUE, FEASIBILITY, NEGLIGIBLE_CHANGE, NEGLIGIBLE_GAIN } from '../tolerances';

/**
 * What one stage of the search minimizes: the objective, then the second objective, then the change of the inputs.
 * A later stage holds on to what the earlier ones reached.
 */
export class Goal {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly sizes: Sizes,
    readonly aim: 'first' | 'second' | 'change',
    public heldFirst?: number,
    public heldSecond?: number,
  ) {}

  /** The point with all that `merit` and `keeps` need. */
  complete(point: Point): Point {
    const needsSecond = this.aim === 'second' || this.heldSecond !== undefined;
    return needsSecond && this.keepsFirst(point) ? withSecond(this.evaluator, point) : point;
  }

  /** A trial as the search should see it: a plan that only the solver's tolerance allows is no plan. */
  admit(trial: Trial): Trial {
    if (trial.status !== 'optimal') return trial;
    const sound = !leansOnTolerance(this.evaluator.problem, this.sizes, trial);
    return sound ? this.complete(trial) : { status: 'infeasible', theta: trial.theta };
  }

  /** Infinite for a point that gives up what is held. */
  merit(point: Point): number {
    if (!this.keepsFirst(point)) return Infinity;
    if (this.aim === 'first') return point.value;
    const second = point.second?.value ?? Infinity;
    if (this.aim === 'second') return second;
    return this.holds(second, this.heldSecond) ? this.evaluator.problem.box.change(point.theta) : Infinity;
  }

  /** A stage may come upon a point that is better by an earlier aim. That gain is then held too. */
  holdOnTo({ value, second }: Point): void {
    const beats = (level: number | undefined, found = Infinity): boolean =>
      level !== undefined && found < level - FEASIBILITY * this.sizes.value(level);
    if (beats(this.heldFirst, value))
      [this.heldFirst, this.heldSecond] = [value, this.aim === 'change' ? second?.value : undefined];
    else if (beats(this.heldSecond, second?.value)) this.heldSecond = second?.value;
  }

  /** The least gain that counts at this merit. */
  tolerance(merit: number): number {
    return this.aim === 'change' ? NEGLIGIBLE_CHANGE : NEGLIGIBLE_GAIN * this.sizes.value(merit);
  }

  size(value: number): number {
    return this.sizes.value(value);
  }

  private keepsFirst(point: Point): boolean {
    return this.holds(point.value, this.heldFirst);
  }

  private holds(value: number, level?: number): boolean {
    return level === undefined || value <= level + EQUAL_VALUE * this.sizes.value(level);
  }
}
