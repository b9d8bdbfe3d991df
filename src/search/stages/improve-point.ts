import { Descent } from '../local/descent';
import { Goal } from '../local/goal';
import { Trail } from '../path/trail';
import type { Evaluator, Point } from '../problem/evaluator';
import type { Sizes } from '../problem/sizes';

/** The best point that plain descent reaches in so many LP solves. It checks no stability, and claims nothing. */
export function improvePoint(evaluator: Evaluator, sizes: Sizes, point: Point, mostSolves: number): Point {
  const trail = new Trail(evaluator.problem, [{ point }]);
  const descent = new Descent(evaluator, sizes, new Goal(evaluator, sizes, 'first'), trail);
  evaluator.run.within(mostSolves, () => descent.toRest());
  return trail.end;
}
