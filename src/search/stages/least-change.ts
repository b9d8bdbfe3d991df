/** Among equally good inputs: the best by the second objective, and then the least change. Both searches are local. */
import { Descent } from '../local/descent';
import { Goal } from '../local/goal';
import { settle } from '../local/settle';
import type { Walls } from '../local/walls';
import type { Trail } from '../path/trail';
import type { Context } from './context';

/** Extends the trail. `walls` holds what an earlier descent learnt of kinks and jumps. */
export function breakTies({ evaluator, sizes }: Context, trail: Trail, walls: Walls): void {
  const { problem, run } = evaluator;
  const level = trail.end.value;
  if (problem.second) {
    run.report({ activity: 'Optimizing the second objective', fraction: undefined });
    const goal = new Goal(evaluator, sizes, 'second', level);
    trail.end = goal.complete(trail.end);
    if (trail.end.second) settle(new Descent(evaluator, sizes, goal, trail, walls));
  }
  if (problem.box.change(trail.end.theta) === 0) return;
  run.report({ activity: 'Dropping changes that earn nothing', fraction: undefined });
  const goal = new Goal(evaluator, sizes, 'change', level, trail.end.second?.value);
  settle(new Descent(evaluator, sizes, goal, trail, walls));
}
