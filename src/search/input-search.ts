/** The stages of an optimization from a start that has a plan. What each one finds stays valid if a later one is cut short. */
import type { Evaluator, Point } from './problem/evaluator';
import { relax, type Relaxation } from './global/bound';
import { GlobalSearch } from './global/branch-and-bound';
import { Descent } from './local/descent';
import { Goal } from './local/goal';
import { directions, leap } from './local/probes';
import { settle } from './local/settle';
import { Walls } from './local/walls';
import { meetsOptimalityConditions } from './sensitivity/optimality-check';
import { roundEnd, straighten } from './path/route';
import { findSwitches, type Switches } from './path/switches';
import { Trail } from './path/trail';
import type { Obstacle, Stability } from '../result/result';
import { sizesAt, type Sizes } from './problem/sizes';
import { blockOfFailure } from './stability/block';
import { StabilityCheck } from './stability/check';
import { adjacentObstacle, describeObstacle, obstacleAhead, type Collision } from './stability/obstacles';
import { thesisSearch } from './local/thesis';
import { FEASIBILITY, JUMP, WIDE_CLEARANCE } from './tolerances';

/** An unstable path is explained by its first few obstacles. */
const MOST_OBSTACLES = 8;
/** How often the search resumes after least change. */
const MOST_ROUNDS = 10;

export class InputSearch {
  readonly sizes: Sizes;
  readonly trail: Trail;
  stop: 'converged' | 'boundary' | 'limit' = 'converged';
  stationary = false;
  readonly obstacles: Obstacle[] = [];
  /** All that can be said of a path that never leaves the start. */
  startStability: Stability = 'unchecked';
  unstableStart?: Obstacle;
  switches: Switches = { found: [], complete: false, steady: false };
  reachable?: boolean;
  /** The duals of the last joint program, which alone say what the rows on the inputs are worth. */
  jointDuals?: Float64Array;
  /** The end of the first stage, before the inputs were drawn back. */
  firstEnd?: Point;

  /** What one stage learnt of kinks and jumps serves the next. */
  private readonly walls: Walls;
  private relaxation?: Relaxation;
  private global?: GlobalSearch;

  constructor(
    private readonly evaluator: Evaluator,
    readonly start: Point,
  ) {
    const { problem, run } = evaluator;
    this.sizes = sizesAt(problem, start);
    this.walls = new Walls(problem);
    this.trail = new Trail(problem, start, (point) => run.report({ objective: problem.sign * point.value }));
  }

  /** No inputs within the limits give a lower value. */
  get bound(): number {
    return Math.max(this.relaxation?.bound ?? -Infinity, this.global?.bound ?? -Infinity);
  }

  get isGlobal(): boolean {
    return this.reaches(this.trail.end, this.bound);
  }

  run(): void {
    const { evaluator, trail } = this;
    const { problem, run } = evaluator;
    run.report({ activity: 'Checking stability', objective: problem.sign * this.start.value });
    const check = (trail.check = new StabilityCheck(evaluator, this.sizes, this.start));
    this.judgeStart(check);

    run.report({ activity: 'Searching for better inputs' });
    const thesis = run.options.method !== 'auto';
    const collisions = thesis ? this.followThesis() : this.improve(trail);
    if (run.options.global && !thesis) straighten(evaluator, this.sizes, trail);
    const better = run.options.global ? this.searchEverywhere() : undefined;
    if (better) this.goOnTo(better);
    else this.findBoundary(check, collisions);
    if (!thesis && this.stop !== 'boundary') roundEnd(evaluator, this.sizes, trail);
    this.stationary &&= meetsOptimalityConditions(problem, this.sizes, trail.end);

    run.report({ activity: 'Tracing the path', fraction: undefined });
    const keepsPath = thesis || this.reachable === false;
    const path = trail.waypoints.map(({ point }) => point);
    this.switches = keepsPath ? findSwitches(evaluator, this.sizes, path) : straighten(evaluator, this.sizes, trail);
  }

  private judgeStart(check: StabilityCheck): void {
    const { evaluator, start } = this;
    const proved = check.holdsAround(start.theta);
    const collision = proved
      ? undefined
      : adjacentObstacle(check, evaluator, start.theta, directions(evaluator.problem));
    this.startStability = proved ? 'proved' : collision ? 'unstable' : 'sampled';
    this.unstableStart = collision && describeObstacle(evaluator, collision);
  }

  private reaches({ value }: Point, bound: number): boolean {
    return value <= bound + this.evaluator.run.options.gap * this.sizes.value(value);
  }

  private readonly isBest = (point: Point): boolean => {
    const { box } = this.evaluator.problem;
    this.relaxation ??= relax(this.evaluator, box.lower, box.upper, point.basis);
    // A bound that a solved point beats can only come from rounding, and proves nothing.
    if (this.relaxation.bound > point.value + JUMP * this.sizes.value(point.value))
      this.relaxation = { bound: -Infinity };
    return this.reaches(point, this.relaxation.bound);
  };

  private descent(trail: Trail, ...goal: [aim: Goal['aim'], first?: number, second?: number]): Descent {
    const { evaluator, sizes } = this;
    return new Descent(
      evaluator,
      sizes,
      new Goal(evaluator, sizes, ...goal),
      trail,
      trail === this.trail ? this.walls : undefined,
    );
  }

  /** Equally good inputs elsewhere need not be locally optimal too, so after a move among them the search resumes. */
  private improve(trail: Trail): readonly Collision[] {
    const { box, isLarge } = this.evaluator.problem;
    let level = Infinity;
    for (let round = 1; ; round++) {
      const descent = this.descent(trail, 'first');
      const { stationary, collisions, exhausted } = settle(descent, -Infinity, this.isBest);
      const favoured =
        round === 1 && !isLarge && collisions.length === 0 && !this.isBest(trail.end) && this.relaxation?.x;
      if (favoured && leap(descent, favoured)) continue;
      const rest = trail.end;
      this.stationary = stationary;
      this.stop = exhausted ? 'limit' : 'converged';
      this.jointDuals = stationary ? descent.latest?.rowDuals : undefined;
      if (rest.value > level - FEASIBILITY * this.sizes.value(rest.value)) return collisions;
      level = rest.value;
      // Until it is confirmed again, a result cut short must not claim it.
      this.stationary = false;
      this.refine(trail);
      const settled = this.isBest(trail.end) || box.distance(rest.theta, trail.end.theta) < WIDE_CLEARANCE;
      this.stationary = settled && stationary;
      if (settled || round === MOST_ROUNDS) return collisions;
    }
  }

  /** The thesis's path is left as it is, and judged afterwards. */
  private followThesis(): readonly Collision[] {
    const { evaluator, trail } = this;
    this.stop = thesisSearch(evaluator, this.start, (point) => trail.extend(point));
    evaluator.run.report({ activity: 'Checking stability' });
    for (let k = 1; k < trail.waypoints.length; k++) {
      const { point } = trail.waypoints[k];
      const segment = trail.segmentTo(point.theta, trail.waypoints[k - 1].point);
      const { block, stability } = trail.judge(segment);
      trail.waypoints[k] = { point, stability: block ? 'unstable' : stability };
      if (block) this.note({ segment, block });
    }
    const { value } = trail.end;
    const better = value - 100 * FEASIBILITY * this.sizes.value(value);
    const trial = this.descent(new Trail(evaluator.problem, trail.end), 'first');
    this.stationary = this.isBest(trail.end) || settle(trial, better).stationary;
    return [];
  }

  /** Among equally good inputs: the best by the second objective, and then the least change. */
  private refine(trail: Trail): void {
    const { problem, run } = this.evaluator;
    const level = (this.firstEnd = trail.end).value;
    if (problem.second) {
      run.report({ activity: 'Optimizing the second objective', fraction: undefined });
      const descent = this.descent(trail, 'second', level);
      trail.end = descent.goal.complete(trail.end);
      if (trail.end.second) settle(descent);
    }
    if (problem.box.change(trail.end.theta) === 0) return;
    run.report({ activity: 'Dropping changes that earn nothing', fraction: undefined });
    settle(this.descent(trail, 'change', level, trail.end.second?.value));
  }

  private findBoundary(check: StabilityCheck, collisions: readonly Collision[]): void {
    const { evaluator, trail } = this;
    const { problem } = evaluator;
    const met = [...collisions];
    if (met.length === 0 && !check.holdsAround(trail.end.theta)) {
      const arrival = problem.box.step(this.start.theta, trail.end.theta);
      const steps = [
        ...(problem.isLarge ? [] : directions(problem)),
        ...(arrival.some((share) => share !== 0) ? [arrival] : []),
      ];
      const ahead = obstacleAhead(check, evaluator, this.sizes, trail.end, steps);
      if (ahead) met.push(ahead);
    }
    if (met.length > 0 && this.stop === 'converged') this.stop = 'boundary';
    met.forEach((collision) => this.note(collision));
  }

  /** An obstacle that was met twice is told once, by the meeting that saw furthest beyond it. */
  private note(collision: Collision): void {
    const { obstacles } = this;
    const { kind, causes } = collision.block;
    const sharesCause = (other: Obstacle): boolean =>
      causes.length === 0 || other.causes.some(({ name, cell }) => causes[0].name === name && causes[0].cell === cell);
    const known = obstacles.findIndex((other) => other.kind === kind && sharesCause(other));
    if (known >= 0 ? obstacles[known].beyond : obstacles.length >= MOST_OBSTACLES) return;
    obstacles[known >= 0 ? known : obstacles.length] = describeObstacle(this.evaluator, collision);
  }

  /** A clearly better point anywhere within the limits. The trail holds it meanwhile, in case the run is cut short. */
  private searchEverywhere(): Point | undefined {
    const { evaluator, trail } = this;
    const [local, waypoints] = [trail.end, trail.waypoints];
    this.reachable = !waypoints.some(({ stability }) => stability === 'unstable');
    if (this.isBest(local)) return undefined;
    evaluator.run.report({ activity: 'Searching all inputs within the limits' });
    const clearlyBetter = (point: Point): boolean =>
      point.value < local.value - 100 * FEASIBILITY * this.sizes.value(local.value);
    this.global = new GlobalSearch(evaluator, this.sizes, local, (point) => {
      if (!clearlyBetter(point)) return;
      [this.stationary, this.reachable, this.jointDuals] = [false, undefined, undefined];
      trail.extend(point, 'unchecked', waypoints.length - 1);
    });
    const before = [this.stationary, this.jointDuals] as const;
    this.global.run();
    if (!evaluator.unbounded) return clearlyBetter(this.global.best) ? this.global.best : undefined;

    // No inputs are best then, and those found on the way towards infinity mean nothing.
    [this.stationary, this.jointDuals] = before;
    [trail.waypoints, this.reachable, this.global] = [waypoints, undefined, undefined];
    const segment = trail.segmentTo(evaluator.unbounded.theta);
    this.note({ segment, block: blockOfFailure(evaluator.problem, evaluator.unbounded, 1) });
    return undefined;
  }

  /** Polishes the point that the trail now ends on, and looks for a stable way to it from an earlier waypoint. */
  private goOnTo(found: Point): void {
    const { evaluator, trail } = this;
    const beyond = new Trail(evaluator.problem, found);
    this.improve(beyond);
    const last = trail.waypoints.length - 2;
    let collision: Collision | undefined;
    for (const from of new Set([last, 0, last >> 1])) {
      const segment = trail.segmentTo(beyond.end.theta, trail.waypoints[from].point);
      const { block, stability } = trail.judge(segment);
      if (block) collision ??= { segment, block };
      else {
        trail.extend(beyond.end, stability, from);
        this.reachable = !trail.waypoints.some((waypoint) => waypoint.stability === 'unstable');
        return;
      }
    }
    trail.extend(beyond.end, 'unstable', last);
    this.reachable = false;
    if (collision) this.note(collision);
  }
}
