import { Segment } from '../problem/box';
import type { Point } from '../problem/evaluator';
import type { Problem } from '../problem/problem';
import type { Stability } from '../../result/result';
import type { Verdict } from '../stability/block';
import type { StabilityCheck } from '../stability/check';

export interface Waypoint {
  readonly point: Point;
  /** Of the segment that ends here. */
  readonly stability?: Stability;
  /** The point lies against a jump. */
  readonly atJump?: boolean;
}

const WEAKEST_FIRST: readonly Stability[] = ['unstable', 'unchecked', 'sampled', 'proved'];

export const weakest = (waypoints: readonly Waypoint[]): Stability =>
  WEAKEST_FIRST.find((level) => waypoints.some(({ stability }) => stability === level)) ?? 'proved';

export const endOf = (waypoints: readonly Waypoint[]): Point => waypoints[waypoints.length - 1].point;

/** The path so far. Without a check, it takes any step and vouches for none. */
export class Trail {
  constructor(
    private readonly problem: Problem,
    public waypoints: readonly Waypoint[],
    readonly check?: StabilityCheck,
    private readonly onStep?: (waypoints: readonly Waypoint[]) => void,
  ) {}

  get end(): Point {
    return endOf(this.waypoints);
  }

  /** Replaces the end with the same point, more fully solved. */
  set end(point: Point) {
    this.waypoints = [...this.waypoints.slice(0, -1), { ...this.waypoints.at(-1), point }];
  }

  segmentTo(theta: Point['theta'], from = this.end): Segment {
    return new Segment(this.problem.box, from.theta, theta);
  }

  judge(segment: Segment): Partial<Verdict> {
    return this.check?.of(segment) ?? {};
  }

  /** Goes on to `point`, from the end or from an earlier waypoint, which drops those after it. */
  extend(point: Point, stability: Stability = 'unchecked', from = this.waypoints.length - 1, atJump = false): void {
    this.waypoints = [...this.waypoints.slice(0, from + 1), { point, stability, atJump }];
    this.onStep?.(this.waypoints);
  }
}
