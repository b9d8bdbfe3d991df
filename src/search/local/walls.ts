/**
 * Walls keep a step on this side of what a linear model cannot see, so that the search slides along it instead of
 * stopping dead: a kink, step or pole of a formula, or a jump of the feasible set.
 */
import { presentBranches, type Branch, type Node } from '../../model/parametric';
import { Segment, type Theta } from '../problem/box';
import type { Problem } from '../problem/problem';
import type { ProgramBuilder } from '../problem/program-builder';
import type { StabilityCheck } from '../stability/check';
import type { Collision } from '../stability/obstacles';
import { BRANCH_CLEARANCE, END_ZONE, WIDE_CLEARANCE } from '../tolerances';
import { dot, largest } from '../vectors';

/** normal · (θ − origin) ≤ 0, in shares of the ranges: a jump, taken as flat near where it was met. */
export interface Plane {
  readonly origin: Theta;
  readonly normal: Float64Array;
  readonly collision: Collision;
}

export type Wall = Branch | Plane;

export const isPlane = (wall: Wall): wall is Plane => 'normal' in wall;

/** The walls as they stand at one point. */
export class Fence {
  constructor(
    private readonly problem: Problem,
    readonly branches: readonly Branch[] = [],
    readonly planes: readonly Plane[] = [],
  ) {}

  get isEmpty(): boolean {
    return this.branches.length + this.planes.length === 0;
  }

  /** Adds a row for each wall to a joint program at θ, given the slopes of the branches' quantities. */
  addTo(builder: ProgramBuilder, theta: Theta, slopes: readonly Float64Array[], radius: number): [Wall, number][] {
    const { box, columns } = this.problem;
    const values = this.problem.valuesAt(theta);
    const add = (wall: Wall, normal: Float64Array, low: number, high: number): [Wall, number] => {
      const size = largest(normal) || 1;
      const row = builder.addRow(low / size / radius, high / size / radius);
      builder.addEntries(
        row,
        normal.map((slope) => slope / size),
        columns,
      );
      return [wall, row];
    };
    const branchRows = this.branches.map((branch, k) => {
      const value = values[branch.plus] - values[branch.minus];
      const clearance = (branch.pole ? WIDE_CLEARANCE : BRANCH_CLEARANCE) * largest(slopes[k]);
      // A point already within the clearance may stay there, but one beyond the wall must come back.
      const room = (gap: number): number => (gap >= 0 ? Math.max(0, gap - clearance) : gap - clearance);
      if (branch.low === branch.high) return add(branch, slopes[k], branch.low - value, branch.low - value);
      return add(branch, slopes[k], -room(value - branch.low), room(branch.high - value));
    });
    const planeRows = this.planes.map((plane) =>
      add(plane, plane.normal, -Infinity, Math.max(0, dot(plane.normal, box.step(theta, plane.origin)))),
    );
    return [...branchRows, ...planeRows];
  }
}

/** A jump's direction is measured from this far before it, looking this far along each input. */
const STAND_OFF = 1e-4;
const SIGHT = 0.03;
const MOST_PLANES = 24;

export class Walls {
  private readonly nodes = new Set<Node>();
  private planes: Plane[] = [];
  /** Measuring again from the same place would find the same. */
  private readonly measuredAt = new Set<Theta>();

  constructor(private readonly problem: Problem) {}

  get count(): number {
    return this.nodes.size + this.planes.length;
  }

  fenceAt(theta: Theta): Fence {
    if (this.nodes.size === 0) return new Fence(this.problem, [], this.planes);
    return new Fence(
      this.problem,
      this.branchesAt(theta).filter(({ node }) => this.nodes.has(node)),
      this.planes,
    );
  }

  /** Puts a wall at each branch that a move leaves. False if that is nothing new. */
  addBranchesLeft(from: Theta, to: Theta): boolean {
    const branches = this.branchesAt(from);
    const values = this.problem.valuesAt(to);
    const left = branches.filter(({ plus, minus, low, high }) => {
      const value = values[plus] - values[minus];
      return value < low || value > high;
    });
    return left.map(({ node }) => this.addBranch(node)).includes(true);
  }

  addBranch(node: Node): boolean {
    return !this.nodes.has(node) && this.nodes.add(node).has(node);
  }

  /**
   * Puts a wall through `origin`, facing the jump. Its normal comes from the distance to the jump along each input, as
   * seen from a little way towards `inside`. Without room for that, each input that runs into the jump is held.
   */
  addPlane(check: StabilityCheck, origin: Theta, inside: Theta, collision: Collision): void {
    const { box, freeInputs } = this.problem;
    if (this.measuredAt.has(origin) || this.measuredAt.size >= MOST_PLANES) return;
    this.measuredAt.add(origin);
    const retreat = new Segment(box, origin, inside);
    const outlook = retreat.at(Math.min(1, STAND_OFF / retreat.length));
    const heading = box.step(collision.segment.from, collision.segment.to);
    const normal = heading.map((share, input) => {
      const sign = share < 0 ? -1 : 1;
      if (freeInputs.length === 1) return freeInputs[0] === input ? sign : 0;
      for (const way of freeInputs.includes(input) ? [sign, -sign] : []) {
        const look = new Segment(box, outlook, box.moved(outlook, box.axis(input, way * SIGHT)));
        const { block } = check.ignoringInputRows(look);
        if (block) return way / Math.max(block.at * look.length, WIDE_CLEARANCE);
      }
      return 0;
    });
    const measured = largest(normal) < 1 / WIDE_CLEARANCE;
    const normals = measured ? [normal] : Array.from(normal, (share, input) => box.axis(input, Math.sign(share)));
    for (const one of normals) if (dot(one, heading) > 0) this.planes.push({ origin, normal: one, collision });
  }

  touchPlane(theta: Theta): boolean {
    const { box } = this.problem;
    return this.planes.some(({ origin, normal }) => dot(normal, box.step(origin, theta)) > -END_ZONE * largest(normal));
  }

  /** Keeps only the branches given. */
  keepBranches(branches: readonly Branch[]): void {
    this.nodes.clear();
    for (const { node } of branches) this.nodes.add(node);
  }

  /** Drops the planes that were measured elsewhere, since a jump may curve away from them. False if there are none. */
  dropDistantPlanes(theta: Theta): boolean {
    const count = this.planes.length;
    this.planes = this.planes.filter(({ origin }) => this.problem.box.distance(origin, theta) < 10 * STAND_OFF);
    return this.planes.length < count;
  }

  private branchesAt(theta: Theta): Branch[] {
    this.problem.valuesAt(theta);
    return presentBranches(this.problem.tape);
  }
}
