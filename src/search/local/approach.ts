/** Moves the trail to a better point by a stable way, or as far towards it as pays. */
import type { Evaluator, Point, Trial } from '../problem/evaluator';
import type { Trail } from '../path/trail';
import type { Stability } from '../../result/result';
import type { Sizes } from '../problem/sizes';
import { lastSafePoint, type Collision } from '../stability/obstacles';
import { END_ZONE } from '../tolerances';
import { Detours } from './detour';
import type { Goal } from './goal';
import type { Walls } from './walls';

/** Against a jump, whose place is blurred, a gain must be this many tolerances to be more than noise. */
const GAIN_AT_JUMP = 1e4;
/** Twice as many as it takes the trust region to shrink from the whole box to a crawl. */
const MOST_REFUSALS = 12;

export class Approach {
  /** The last obstacle met, while the trail still ends at it. */
  collision?: Collision;
  /** What blocked the last move that was asked for, however far off. */
  refusal?: Collision;
  /** Better points that no straight move reached, since the trail last moved a fair way. */
  private outOfReach: Collision[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly sizes: Sizes,
    private readonly goal: Goal,
    private readonly trail: Trail,
    private readonly walls: Walls,
  ) {}

  /**
   * Where the inputs with a plan form a curved surface, only moves within the solver's tolerance of it pass the check.
   * This is the edge that such a crawl keeps meeting.
   */
  get impasse(): Collision | undefined {
    return this.outOfReach.length > MOST_REFUSALS ? this.outOfReach.at(-1) : undefined;
  }

  /** Whether the trail moved. */
  towards(trial: Trial): boolean {
    const { trail } = this;
    this.refusal = undefined;
    const last = trail.waypoints.length - 1;
    const segment = trail.segmentTo(trial.theta);
    // A move along a jump would graze it, whereas one from further inside meets it squarely, near the point aimed at.
    if (trail.waypoints[last].atJump) {
      const inside = this.waypointInside();
      if (inside !== undefined && this.straightFrom(inside, trial)) return true;
      if (segment.length < 10 * END_ZONE) return false;
    }
    const { block, stability } = trail.judge(segment);
    if ((block || stability === 'sampled') && this.provedFromInside(trial)) return true;
    if (block?.kind === 'infeasible' && this.improves(trial)) {
      if (this.roundEdge(trial)) return true;
      if (segment.within(0, block.at, 10 * END_ZONE)) this.outOfReach.push({ segment, block });
    } else if (!block && segment.length > 100 * END_ZONE) this.outOfReach = [];
    return block ? this.collide({ segment, block }, stability, last) : this.arrive(trial, stability, last);
  }

  private straightFrom(from: number, trial: Trial): boolean {
    const segment = this.trail.segmentTo(trial.theta, this.trail.waypoints[from].point);
    const { block, stability } = this.trail.judge(segment);
    return block ? this.collide({ segment, block }, stability, from) : this.arrive(trial, stability, from);
  }

  /** Between two points on an edge the straight way may have no margin, or even leave the feasible inputs. */
  private provedFromInside(trial: Trial): boolean {
    const { trail } = this;
    if (!this.improves(trial) || !trail.check?.canProve || trail.check.holdsAround(trail.end.theta)) return false;
    const from = this.waypointInside();
    if (from === undefined) return false;
    const { block, stability } = trail.judge(trail.segmentTo(trial.theta, trail.waypoints[from].point));
    return !block && stability === 'proved' && this.arrive(trial, stability, from);
  }

  private roundEdge(trial: Point): boolean {
    const { evaluator, sizes, goal, trail } = this;
    if (!trail.check || evaluator.problem.freeInputs.length < 2) return false;
    const way = new Detours(evaluator, sizes, goal, trail.check).roundEdge(trail.end, trial);
    if (!way) return false;
    for (const { point, stability } of way) trail.extend(point, stability);
    [this.collision, this.outOfReach] = [undefined, []];
    return true;
  }

  /** A recent waypoint before the last that is clear of jumps and, if there is one, clear of edges. */
  private waypointInside(): number | undefined {
    const { waypoints, check } = this.trail;
    const clear = Array.from(waypoints.keys()).filter((k) => k < waypoints.length - 1 && !waypoints[k].atJump);
    const few = [...new Set([...clear.slice(-3).reverse(), ...clear.slice(0, 1)])];
    return few.find((k) => check?.holdsAround(waypoints[k].point.theta)) ?? few[0];
  }

  private improves(trial: Trial | undefined): trial is Point {
    const { goal, trail } = this;
    const merit = goal.merit(trail.end);
    const noise = trail.waypoints.at(-1)?.atJump ? GAIN_AT_JUMP * goal.tolerance(merit) : 0;
    return trial?.status === 'optimal' && goal.merit(trial) < merit - noise;
  }

  private arrive(trial: Trial, stability: Stability | undefined, from: number): boolean {
    if (!this.improves(trial)) return false;
    const stillAtJump = this.trail.waypoints.at(-1)?.atJump && this.walls.touchPlane(trial.theta);
    this.trail.extend(trial, stability, from, stillAtJump);
    if (!stillAtJump) this.collision = undefined;
    return true;
  }

  private collide(collision: Collision, stability: Stability | undefined, from: number): boolean {
    const { trail, walls } = this;
    const { segment, block } = collision;
    this.refusal = collision;
    const reached = lastSafePoint(this.evaluator, this.sizes, collision);
    const safe = reached && this.goal.admit(reached);
    // The joint program sees the edge of feasibility by itself, and a formula's branch is a wall of its own.
    const needsPlane = block.node === undefined && block.kind !== 'infeasible';
    const moved = this.improves(safe);
    if (moved) trail.extend(safe, stability, from, needsPlane);
    else if (this.evaluator.problem.box.distance(trail.end.theta, segment.at(block.at)) > 100 * END_ZONE) return false;
    this.collision = collision;
    if (block.node !== undefined) walls.addBranch(block.node);
    if (needsPlane && trail.check && (moved || !walls.touchPlane(trail.end.theta) || !trail.waypoints.at(-1)?.atJump)) {
      walls.addPlane(
        trail.check,
        trail.end.theta,
        trail.waypoints[moved ? from : (this.waypointInside() ?? from)].point.theta,
        collision,
      );
    }
    return moved;
  }
}
