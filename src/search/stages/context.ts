import type { Evaluator, Point } from '../problem/evaluator';
import { sizesAt, type Sizes } from '../problem/sizes';
import { StabilityCheck } from '../stability/check';

/** What the stages of one optimization share. It holds no findings. */
export interface Context {
  readonly evaluator: Evaluator;
  readonly sizes: Sizes;
  /** Built at the first call, which may cost solves. */
  check(): StabilityCheck;
}

/** The model's sizes are judged at `point`, which is the start where that has a plan. */
export function contextAt(evaluator: Evaluator, point: Point): Context {
  const sizes = sizesAt(evaluator.problem, point);
  let check: StabilityCheck | undefined;
  return { evaluator, sizes, check: () => (check ??= new StabilityCheck(evaluator, sizes, point)) };
}

/** Whether a point is as good as a bound, within the gap that the run allows. */
export function reachesBound({ evaluator, sizes }: Context, { value }: Point, bound: number): boolean {
  return value <= bound + evaluator.run.options.gap * sizes.value(value);
}
