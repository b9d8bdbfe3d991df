import type { Obstacle } from '../../result/result';
import type { Waypoint } from '../path/trail';
import type { Point } from '../problem/evaluator';

/** A path through the inputs, and what is known of its end. */
export interface Course {
  readonly waypoints: readonly Waypoint[];
  /** `limit`: the search was cut short, and the end is the best point so far. */
  readonly stop: 'converged' | 'boundary' | 'limit';
  /** No small change of the inputs does better than the end. */
  readonly stationary: boolean;
  /** What the unstable segments cross. */
  readonly crossed: readonly Obstacle[];
  /** What keeps the value from improving beyond the end. */
  readonly barriers: readonly Obstacle[];
  /** The duals of the last joint program, which alone say what the rows on the inputs are worth. */
  readonly jointDuals?: Float64Array;
  /** The end before the inputs were drawn back by least change. */
  readonly firstEnd?: Point;
}

/** A path that claims nothing of its end. */
export const unfinished = (waypoints: readonly Waypoint[]): Course => ({
  waypoints,
  stop: 'limit',
  stationary: false,
  crossed: [],
  barriers: [],
});

/** A bound on the value over all inputs, with the plan that the most favourable inputs would make worth doing. */
export interface Outlook {
  readonly bound: number;
  readonly x?: Float64Array;
}

export interface SearchSettings {
  /** The stage ends with what it has after this many LP solves. */
  readonly mostSolves?: number;
  /** Asked whenever the search comes to rest, and so to be cached. A point that reaches the bound needs no probes. */
  readonly outlook?: (rest: Point) => Outlook;
  /** Takes any step, and vouches for none. */
  readonly unchecked?: boolean;
  /** Hears of the path after each step. */
  readonly onStep?: (waypoints: readonly Waypoint[]) => void;
}
