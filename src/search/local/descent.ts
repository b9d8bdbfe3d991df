/**
 * The trust-region loop of the default search. A joint step is accepted only after a true solve at its end and a
 * stability check of the way there. The region follows how well the linear model predicted (Nocedal and Wright,
 * Numerical Optimization, algorithm 4.1); once it has had to shrink twice, curvature is learnt as well.
 */
import type { Evaluator, Point } from '../problem/evaluator';
import type { Trail } from '../path/trail';
import type { Sizes } from '../problem/sizes';
import { CREEPING_GAIN, SMALLEST_RADIUS } from '../tolerances';
import { Approach } from './approach';
import { Curvature } from './curvature';
import type { Goal } from './goal';
import type { StepRequest } from './joint-program';
import { jointStep, type JointStep } from './joint-step';
import { tryStep } from './trial-step';
import { Walls } from './walls';

/** Shares of the predicted gain below which the region shrinks, and above which it grows. */
const POOR = 0.25;
const GOOD = 0.75;
/** No run is expected to need more steps; this guards against one that creeps. */
const MOST_STEPS = 3000;
/** Solves, most of which go into locating obstacles. */
const PATIENCE = 2000;
/** Least change is a refinement, and is not pursued in regions smaller than this. */
const SMALLEST_CHANGE_RADIUS = 1e-4;

export class Descent {
  radius = 1;
  /** The last joint step at the end of the trail. */
  latest?: JointStep;
  readonly approach: Approach;
  stepsLeft = MOST_STEPS;

  private readonly curvature = new Curvature();
  private shrinks = 0;
  private headway = { merit: Infinity, lpSolves: 0 };
  /** The step that led to the end of the trail, and where it began. */
  private arrival?: { readonly from: Point; readonly step: JointStep };

  constructor(
    readonly evaluator: Evaluator,
    readonly sizes: Sizes,
    readonly goal: Goal,
    readonly trail: Trail,
    readonly walls = new Walls(evaluator.problem),
    /** An input that is not to move. */
    private readonly held?: number,
  ) {
    this.approach = new Approach(evaluator, sizes, goal, trail, this.walls);
  }

  /** Whether steps are taken with the plain linear model. */
  get isPlain(): boolean {
    return !this.curvature.isKnown;
  }

  get merit(): number {
    return this.goal.merit(this.trail.end);
  }

  /** Whether the solves since the last gain worth the name are too many to go on. */
  get isCreeping(): boolean {
    const { merit } = this;
    const { lpSolves } = this.evaluator.run;
    if (merit < this.headway.merit - CREEPING_GAIN * this.sizes.value(merit)) this.headway = { merit, lpSolves };
    return lpSolves - this.headway.lpSolves > PATIENCE || this.approach.impasse !== undefined;
  }

  /** Steps until the model promises nothing more, or until the merit is at most `enough`. */
  toRest(enough = -Infinity): void {
    const smallest = this.goal.aim === 'change' ? SMALLEST_CHANGE_RADIUS : SMALLEST_RADIUS;
    while (this.merit > enough && this.radius >= smallest && !this.isCreeping && this.stepsLeft-- > 0) {
      this.goal.holdOnTo(this.trail.end);
      const request = this.requestAt(this.trail.end);
      const step = (this.latest = this.stepWithCurvature(request));
      const tolerance = this.goal.tolerance(this.merit);
      if (!step || this.merit - step.merit <= tolerance) return;
      const move = this.evaluator.problem.box.step(request.theta, step.theta);
      const promise = this.merit - step.merit - this.curvature.cost(move);
      if (promise > tolerance) this.take(request, step, promise);
      else this.radius /= 10;
    }
  }

  /** Starts afresh from the end of the trail, without what was learnt of the curvature. */
  restart(radius: number): void {
    this.radius = radius;
    this.shrinks = 0;
    this.arrival = undefined;
    this.curvature.forget();
  }

  /** The joint program around a point, by default with its own plan. */
  requestAt(point: Point, radius = this.radius, x = (point.second ?? point.optimum).x): StepRequest {
    const { goal, curvature, held } = this;
    const { theta } = point;
    const basis = this.latest?.basis ?? point.basis;
    return { goal, theta, x, basis, centre: theta, radius, fence: this.walls.fenceAt(theta), curvature, held };
  }

  /** Slopes from one smooth piece, taken at both ends of the last step, tell the curvature along it. */
  private stepWithCurvature(request: StepRequest): JointStep | undefined {
    const { arrival, evaluator } = this;
    this.arrival = undefined;
    const step = jointStep(evaluator, request);
    if (!step || !arrival || this.shrinks < 2 || this.goal.aim !== 'first') return step;
    if (step.pattern !== arrival.step.pattern) return step;
    const move = evaluator.problem.box.step(arrival.from.theta, request.theta);
    this.curvature.learn(
      move,
      step.slopes.map((slope, i) => slope - arrival.step.slopes[i]),
    );
    return this.curvature.isKnown ? jointStep(evaluator, { ...request, basis: step.basis }) : step;
  }

  private take(request: StepRequest, step: JointStep, promise: number): void {
    const { evaluator, trail, walls } = this;
    const [from, before] = [trail.end, this.merit];
    const length = evaluator.problem.box.distance(from.theta, step.theta);
    const trial = tryStep(evaluator, this.sizes, request, step, before - POOR * promise);
    const gain = trial.status === 'optimal' ? before - this.goal.merit(trial) : -Infinity;
    if (gain < POOR * promise && walls.addBranchesLeft(from.theta, step.theta)) return;

    const wallsBefore = walls.count;
    // A worse value may lie beyond a jump, which is worth finding; a miss of the feasible edge is not.
    const worthChecking = gain > 0 || trial.status === 'unbounded' || (gain > -Infinity && !trail.check?.boxProved);
    const moved = worthChecking && this.approach.towards(trial);
    if (walls.count > wallsBefore) return;
    if (moved && trail.end === trial) this.arrival = { from, step };
    if (moved && trail.end === trial && gain >= POOR * promise) {
      if (gain >= GOOD * promise) this.radius = Math.max(this.radius, 2 * length);
      this.radius = Math.min(1, this.radius, this.curvature.isKnown ? 10 * length : 1);
      return;
    }
    this.shrinks++;
    this.radius = Math.min(this.radius, length) / (moved ? 2 : 4);
  }
}
