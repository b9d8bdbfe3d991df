/**
 * Good inputs for a model with an order, whose joint program is too weak to find them: the best inputs for an order, then
 * the best order for those inputs, and so on. An input that the order does not use yet is tried at its limits.
 */
import type { Theta } from '../../search/problem/box';
import { Evaluator } from '../../search/problem/evaluator';
import { Problem } from '../../search/problem/problem';
import { sizeBeside } from './joint-points';
import type { Solved } from '../describing/plan';
import { planAt } from '../solving/solve-at';
import { CLEARLY_BETTER, MOST_ORDERS_TRIED, WORK_FOR_ATTEMPT } from '../nonlinear/tolerances';

function withOrderHeld({ problem: { model }, run }: Evaluator, x: Float64Array): Evaluator {
  const ordered = new Set(model.allDifferent!.flatMap(({ columns }) => columns));
  const held = (bounds: Int32Array): Int32Array =>
    bounds.map((node, j) => (ordered.has(j) ? model.graph.constant(x[j]) : node));
  const [columnLower, columnUpper] = [held(model.columnLower), held(model.columnUpper)];
  return new Evaluator(new Problem({ ...model, allDifferent: undefined, columnLower, columnUpper }), run);
}

/** `inputsFor` gives the best inputs of a model without an order. */
export function alternateOrders(
  evaluator: Evaluator,
  start: Solved,
  inputsFor: (held: Evaluator) => Solved | undefined,
): Solved {
  const { problem, run } = evaluator;
  const { box } = problem;
  const seen = new Set<string>();
  let [best, tried] = [start, 0];
  const isBetter = ({ value }: Solved, than: Solved): boolean =>
    value < than.value - CLEARLY_BETTER * sizeBeside(undefined)(than.value);
  const orderAt = (theta: Theta, plan: Float64Array): Solved | undefined => {
    if (++tried > MOST_ORDERS_TRIED || run.shouldStop()) return undefined;
    return planAt(evaluator, theta, { plans: [plan], work: WORK_FOR_ATTEMPT, impatient: true });
  };
  const follow = (from: Solved | undefined): void => {
    const order = from?.x.subarray(0, problem.model.variables.length).join();
    if (!from || seen.has(order!)) return;
    seen.add(order!);
    const moved = inputsFor(withOrderHeld(evaluator, from.x));
    if (moved && isBetter(moved, best)) best = moved;
    if (moved && isBetter(moved, from)) follow(orderAt(moved.theta, moved.x));
  };
  follow(start);
  for (const limits of [box.lower, box.upper]) follow(orderAt(limits, best.x));
  for (let input = 0; input < box.size; input++) {
    for (const limits of [box.lower, box.upper]) {
      if (limits[input] !== box.start[input])
        follow(orderAt(box.start.slice().fill(limits[input], input, input + 1), best.x));
    }
  }
  return best;
}
