/** Ways round an obstacle by one waypoint, at which the merit is no worse than where the move began. */
import type { Waypoint } from '../path/trail';
import { Segment, type Theta } from '../problem/box';
import type { Evaluator, Point, Trial } from '../problem/evaluator';
import type { Sizes } from '../problem/sizes';
import type { StabilityCheck } from '../stability/check';
import type { Goal } from './goal';
import { landNear } from './trial-step';
import { Fence } from './walls';

/** The tangents of a parabola meet twice as far from the chord as the curve lies. A little more clears the edge. */
const PAST_THE_EDGE = 2.5;
/** Corners are tried for so many inputs, those that move most. */
const MOST_CORNER_INPUTS = 4;

export class Detours {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly sizes: Sizes,
    private readonly goal: Goal,
    private readonly check: StabilityCheck,
  ) {}

  /** Where an edge of feasibility curves away, the chord between two points on it has no plan, but its tangents do. */
  roundEdge(from: Point, to: Point): Waypoint[] | undefined {
    const { evaluator, sizes, goal } = this;
    const { problem } = evaluator;
    const chord = new Segment(problem.box, from.theta, to.theta);
    const middle = chord.at(0.5);
    const x = from.optimum.x.map((level, j) => (level + to.optimum.x[j]) / 2);
    const { theta, basis } = from;
    const request = { goal, theta, x, basis, centre: middle, radius: chord.length, fence: new Fence(problem) };
    const edge = landNear(evaluator, sizes, request, { theta: middle, x });
    if (edge.status !== 'optimal' || edge.theta === middle) return undefined;
    return this.through(from, problem.box.moved(middle, problem.box.step(middle, edge.theta), PAST_THE_EDGE), to);
  }

  /** One input is changed before all the others, or after them. */
  byCorner(from: Point, to: Point): Waypoint[] | undefined {
    const step = this.evaluator.problem.box.step(from.theta, to.theta).map(Math.abs);
    const moving = [...step.keys()].filter((i) => step[i] > 0).sort((a, b) => step[b] - step[a]);
    for (const input of moving.slice(0, moving.length > 2 ? MOST_CORNER_INPUTS : moving.length - 1)) {
      for (const [rest, own] of [
        [from, to],
        [to, from],
      ]) {
        const way = this.through(from, rest.theta.slice().fill(own.theta[input], input, input + 1), to);
        if (way) return way;
      }
    }
    return undefined;
  }

  private through(from: Point, theta: Theta, to: Point): Waypoint[] | undefined {
    const { evaluator, goal, check } = this;
    const via: Trial = goal.admit(evaluator.at(theta, from.basis));
    if (via.status !== 'optimal' || goal.merit(via) > goal.merit(from) || goal.merit(via) < goal.merit(to))
      return undefined;
    const way: Waypoint[] = [];
    for (const point of [via, to]) {
      const { block, stability } = check.of(
        new Segment(evaluator.problem.box, (way[0]?.point ?? from).theta, point.theta),
      );
      if (block) return undefined;
      way.push({ point, stability });
    }
    return way;
  }
}
