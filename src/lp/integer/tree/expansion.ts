/** What happens at one node: it is solved, and then closed, given the lazy rows that it breaks, or split in two. */
import type { Plans } from '../plans/plans';
import type { Position } from '../position';
import type { Bounds } from '../presolve/subproblem';
import type { Care } from '../relaxation/checked';
import { NEARLY_WHOLE } from '../tolerances';
import { Branching } from './branching';
import type { Path } from './path';
import { OpenNode, restricted, type NodeQueue } from './queue';
import { keeping, orbitOf } from './symmetry';

/** The share of the effort that may go into trial solves, on top of so many pivots. */
const TRIAL_SHARE = 0.35;
const TRIAL_ALLOWANCE = 5000;
/** So few solves away from a node's parent, the last basis is as good a start, and needs no factorization. */
const NEAR_SOLVES = 1;

export interface Errand {
  /** The tick at which to give up. */
  readonly deadline: number;
  readonly mayRestart: boolean;
  /** Searches these bounds afresh, and returns a bound on what it left open. */
  readonly searchWithin: (bounds: Bounds) => number;
}

export class Expansion {
  /** The lowest bound of the nodes that the solver could not decide. */
  lost = Infinity;
  private readonly branching: Branching;
  private readonly firstTick: number;

  constructor(
    private readonly position: Position,
    private readonly path: Path,
    private readonly queue: NodeQueue,
    private readonly plans: Plans,
    private readonly errand: Errand,
  ) {
    this.branching = new Branching(position);
    this.firstTick = position.effort.ticks;
  }

  /** Returns the node to go on with. */
  expand(node: OpenNode, startsPlunge: boolean): OpenNode | undefined {
    const { position, path } = this;
    const { relaxation, history, effort } = position;
    const basis = this.queue.takeBasis(node);
    if (node.bound > position.cutoff) return undefined;
    const { restriction, distance } = node;
    const feasible = path.goTo(restriction);
    const inferences = position.domain.trail.size - path.lastMark - 1;
    if (feasible && effort.lpSolves > node.savedAt + NEAR_SOLVES) relaxation.restore(basis);
    const outcome = feasible ? position.solve('proved') : 'closed';
    if (position.proves) effort.nodes++;
    if (distance > 0 && outcome !== 'unknown') {
      const literal = restriction!.changes[0];
      history.closings.add(position.userLiteral(literal), +(outcome === 'closed'));
      if (feasible) history.inferences.add(position.userLiteral(literal), inferences);
      if (feasible && relaxation.objective < Infinity)
        this.branching.record(literal, distance, relaxation.objective - node.objective);
      node.distance = 0;
    }
    if (outcome === 'closed') return undefined;
    if (outcome === 'unknown') return this.giveUp(node);
    if (startsPlunge && this.plans.lookInTree()) return this.solveAgain(node, 'proved', true);
    return this.divide(node, 'proved', startsPlunge);
  }

  private solveAgain(node: OpenNode, care: Care, mayCut: boolean): OpenNode | undefined {
    const outcome = this.position.solve(care);
    if (outcome === 'closed') return undefined;
    return outcome === 'open' ? this.divide(node, care, mayCut) : this.giveUp(node);
  }

  /** For a node whose optimum the relaxation holds. */
  private divide(node: OpenNode, care: Care, mayCut: boolean): OpenNode | undefined {
    const { position } = this;
    const { relaxation, incumbent } = position;
    const bound = (node.bound = Math.max(node.bound, relaxation.bound));
    let candidates = position.fractional();
    const reached = candidates.length === 0 ? incumbent.offer(position.subproblem, relaxation.x) : NaN;
    if (bound > position.cutoff || reached <= bound + 10 * incumbent.tolerance(bound)) return undefined;
    const broken = position.takeBrokenRows(mayCut);
    if (broken.length > 0) {
      relaxation.setRows([...relaxation.rows, ...broken]);
      return node;
    }
    if (candidates.length === 0) {
      if (care !== 'exact') return this.solveAgain(node, 'exact', false);
      // The rounding was not harmless, as when a big M lets something through a switch that is all but off.
      candidates = position.fractional(0);
      if (candidates.length === 0) return this.giveUp(node);
    } else this.plans.roundFreely(candidates);
    return bound > position.cutoff ? undefined : this.branch(node, candidates);
  }

  private branch(node: OpenNode, candidates: readonly number[]): OpenNode | undefined {
    const { position, queue, branching } = this;
    const { relaxation, domain, effort } = position;
    const { x } = relaxation;
    const fixings = position.fixingsByPrices(relaxation.bound, relaxation.prices, domain.least);
    if (fixings.length > 0) {
      node.restriction = restricted(node.restriction, fixings);
      if (!this.path.goTo(node.restriction)) return undefined;
      if (candidates.some((j) => x[j] < domain.lower(j) || x[j] > domain.upper(j))) return node;
    }
    const allowance = Math.min(
      TRIAL_ALLOWANCE * relaxation.pivotTicks,
      (TRIAL_SHARE * (this.errand.deadline - this.firstTick)) / 2,
    );
    const mayTry = branching.ticks < branching.promise * (allowance + TRIAL_SHARE * (effort.ticks - this.firstTick));
    const { column, up, forced } = branching.choose(candidates, mayTry);
    if (!forced) {
      const other = this.child(node, column, !up);
      other.savedAt = effort.lpSolves;
      queue.push(other, relaxation);
    }
    return this.child(node, column, up);
  }

  private child({ restriction, bound, delays, symmetry }: OpenNode, column: number, up: boolean): OpenNode {
    const { x, objective } = this.position.relaxation;
    const value = up ? x[column] : -x[column];
    const changes = [2 * column + +!up, Math.ceil(value)];
    if (symmetry.length > 0) {
      if (up) symmetry = keeping(column, symmetry);
      else for (const other of orbitOf(column, symmetry).slice(1)) changes.push(2 * other + 1, Math.ceil(value));
    }
    const child = new OpenNode(restricted(restriction, changes), bound, delays, symmetry);
    child.objective = objective;
    child.distance = Math.ceil(value) - value;
    return child;
  }

  /**
   * For a node that the LP cannot settle within its tolerances. Its fixed columns are taken out of the rows, which is
   * exact; where there are none to take out, it is split anyhow.
   */
  private giveUp(node: OpenNode): undefined {
    const { position, queue } = this;
    const { domain } = position;
    const { bound, restriction, delays } = node;
    if (position.effort.stopped) return void queue.shelve(node);
    if (position.fixedShare() > 0) {
      const left = this.errand.searchWithin(domain.bounds());
      if (left < Infinity) this.lost = Math.min(this.lost, Math.max(left, bound));
      return undefined;
    }
    const column = position.wholes.find((candidate) => domain.range(2 * candidate) < 1 / NEARLY_WHOLE);
    if (column === undefined) return void (this.lost = Math.min(this.lost, bound));
    const middle = Math.floor((domain.lower(column) + domain.upper(column)) / 2);
    queue.shelve(new OpenNode(restricted(restriction, [2 * column, middle + 1]), bound, delays, []));
    queue.shelve(new OpenNode(restricted(restriction, [2 * column + 1, -middle]), bound, delays, []));
    return undefined;
  }
}
