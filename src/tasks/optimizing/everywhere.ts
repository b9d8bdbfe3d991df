/** The joint search as a continuous optimization uses it: a bound for the local search, and then better points. */
import { JointSearch } from '../../joint/search';
import type { Obstacle } from '../../result/result';
import { formulate } from '../../rewrite/formulation';
import type { Point } from '../../search/problem/evaluator';
import { SECOND_OF_WORK, unlessInterrupted } from '../../search/problem/run';
import type { Context, Outlook } from '../../search/stages/index';
import { JUMP } from '../../search/tolerances';
import { SolvedPoints } from '../best-inputs/joint-points';

/** On a large model the look everywhere takes this share of the local search's work. */
const SHARE_OF_LOCAL_WORK = 1 / 4;

export class Everywhere {
  onBetter?: (point: Point) => void;
  private readonly points: SolvedPoints;
  private joint?: JointSearch;
  private first?: Outlook;
  /** A solved point has beaten the bound, which only rounding can cause. It then proves nothing. */
  private distrusted = false;

  constructor(private readonly context: Context) {
    this.points = new SolvedPoints(context.evaluator, context.sizes);
  }

  /** No inputs within the limits give a lower value. */
  get bound(): number {
    return this.distrusted ? -Infinity : (this.joint?.bound ?? -Infinity);
  }

  /** Where the value was seen to run off to infinity. */
  get pole(): Obstacle | undefined {
    return this.points.pole;
  }

  /** The bound over the whole box, which takes one LP when it is first asked for. */
  readonly outlook = (rest: Point): Outlook => {
    const { problem, run } = this.context.evaluator;
    const { box, columns } = problem;
    const joint = this.knowing(rest);
    if (!this.first) {
      const values = joint.look(rest.basis, Math.max(SECOND_OF_WORK / 10, SHARE_OF_LOCAL_WORK * run.work));
      this.first = { bound: -Infinity, x: values?.slice(box.size, box.size + columns) };
    }
    return { ...this.first, bound: this.bound };
  };

  /** The best point known after a fixed amount of work, or with the option `global` at the end. It may be `from`. */
  search(from: Point): Point {
    const { problem, run } = this.context.evaluator;
    const work = run.options.global ? Infinity : problem.isLarge ? SHARE_OF_LOCAL_WORK * run.work : SECOND_OF_WORK;
    const joint = this.knowing(from);
    joint.search(work);
    unlessInterrupted(() => this.points.isEndless(joint, true));
    return this.points.pointOf(joint.best!);
  }

  /** Tells the search of a point that was found without it. */
  private knowing(point: Point): JointSearch {
    const { evaluator, sizes } = this.context;
    const { problem, run } = evaluator;
    const { points } = this;
    this.distrusted ||= this.bound > point.value + Math.max(10 * JUMP, run.options.gap) * sizes.value(point.value);
    this.joint ??= new JointSearch(formulate(problem.model, { relax: true }), run, {
      gap: run.options.gap,
      size: sizes.value,
      complete: points.complete,
      improve: points.improve,
      isEndless: () => points.isEndless(this.joint!),
      onBetter: (best) => this.onBetter?.(points.pointOf(best)),
    });
    this.joint.take(points.candidate(point));
    return this.joint;
  }
}
