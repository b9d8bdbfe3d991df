/**
 * Branch and bound below a solved root. From the open node with the lowest bound it plunges, one warm solve a level,
 * and backtracks within that subtree for as long as its bounds stay low.
 */
import type { Plans } from '../plans/plans';
import type { Position } from '../position';
import type { Bounds } from '../presolve/subproblem';
import type { Care } from '../relaxation/checked';
import type { Root } from '../root';
import { NEARLY_WHOLE } from '../tolerances';
import { Branching } from './branching';
import { Path } from './path';
import { NodeQueue, restricted, type OpenNode } from './queue';

/** The share of the effort that may go into trial solves, on top of so many pivots. */
const TRIAL_SHARE = 0.35;
const TRIAL_ALLOWANCE = 5000;
/** A plunge backtracks to nodes within this share of the gap from the lowest bound, and at most so often. */
const PLUNGE_DEPTH = 0.5;
const PLUNGE_BACKTRACKS = 50;
/** So few solves away from a node's parent, the last basis is as good a start, and needs no factorization. */
const NEAR_SOLVES = 1;
/** With this share of the whole numbers fixed at the root, a smaller program is worth building. */
const ENOUGH_FIXED = 0.3;
/** After so many times the effort before the tree, a restart throws away more than it saves. */
const LATEST_RESTART = 20;

export interface Errand {
  /** The tick at which to give up. */
  readonly deadline: number;
  /** Whether its bounds hold for the user's program, as they do not in a search near a plan. */
  readonly proves: boolean;
  readonly mayRestart: boolean;
  /** Searches these bounds afresh, and returns a bound on what it left open. */
  readonly searchWithin: (bounds: Bounds) => number;
}

export class Tree {
  /** The lowest bound of the nodes that the solver could not decide. */
  private lost = Infinity;
  private readonly queue = new NodeQueue();
  private readonly path: Path;
  private readonly branching: Branching;
  private readonly firstTick: number;

  constructor(
    private readonly position: Position,
    private readonly root: Root,
    private readonly plans: Plans,
    private readonly errand: Errand,
  ) {
    this.path = new Path(position);
    this.branching = new Branching(position);
    this.firstTick = position.effort.ticks;
    this.queue.shelve({
      restriction: undefined,
      bound: root.bound,
      delays: 0,
      objective: NaN,
      distance: 0,
      basis: undefined,
      savedAt: 0,
    });
  }

  /** No plan that is still to be found is better. */
  get bound(): number {
    const bound = Math.min(this.queue.bound, this.lost);
    return bound > this.position.cutoff ? Infinity : bound;
  }

  /** Leaves the domain at the root. `restart` asks for a new search within its bounds. */
  run(): 'ended' | 'restart' {
    const { position, queue, path, root, errand } = this;
    while (queue.bound <= position.cutoff && queue.size > 0 && !this.isOutOfTime) {
      if (errand.proves) position.incumbent.raiseBound(this.bound, position.subproblem.lattice);
      if (root.isOutdated || position.domain.nogoods.crowded) {
        path.goTo(undefined);
        if (!root.tighten()) {
          while (queue.popBest());
          break;
        }
        const isEarly = position.effort.ticks - this.firstTick < LATEST_RESTART * (this.firstTick - root.firstTick);
        if (errand.mayRestart && isEarly && position.fixedShare() >= ENOUGH_FIXED) return 'restart';
      }
      this.plunge(queue.popBest());
    }
    path.goTo(undefined);
    return 'ended';
  }

  private get isOutOfTime(): boolean {
    const { effort } = this.position;
    return effort.stopped !== undefined || effort.ticks > this.errand.deadline;
  }

  private plunge(first: OpenNode | undefined): void {
    const { position, queue } = this;
    const lowest = first?.bound ?? Infinity;
    const { value } = position.incumbent;
    let node = first;
    for (let backtracks = 0; node; backtracks++) {
      // Whole numbers without bounds can be split for ever.
      for (let depth = 0; node && depth < 2 * position.wholes.length + 20; depth++)
        node = this.expand(node, node === first);
      if (node) queue.shelve({ ...node, delays: node.delays + 1 });
      const { cutoff } = position;
      const goesOn = backtracks < PLUNGE_BACKTRACKS && position.incumbent.value === value && !this.isOutOfTime;
      const worst = cutoff < Infinity ? lowest + PLUNGE_DEPTH * (cutoff - lowest) : Infinity;
      node = queue.backtrack(goesOn ? worst : -Infinity, cutoff);
      if (node && this.isOutOfTime) return queue.push(node);
    }
  }

  /** Returns the child to go on with. */
  private expand(node: OpenNode, startsPlunge: boolean): OpenNode | undefined {
    const { position, errand } = this;
    const { relaxation, history, effort } = position;
    if (this.isOutOfTime) return void this.queue.shelve(node);
    if (node.bound > position.cutoff) return undefined;
    const { restriction } = node;
    const literal = node.distance > 0 ? restriction!.changes[0] : -1;
    const feasible = this.path.goTo(restriction);
    if (feasible && literal >= 0)
      history.inferences.add(position.userLiteral(literal), position.domain.trail.size - this.path.lastMark - 1);
    if (feasible && effort.lpSolves > node.savedAt + NEAR_SOLVES) relaxation.restore(node.basis);
    const outcome = feasible ? position.solve('proved') : 'closed';
    if (errand.proves) effort.nodes++;
    if (literal >= 0 && outcome !== 'unknown') {
      history.closings.add(position.userLiteral(literal), +(outcome === 'closed'));
      if (feasible && relaxation.objective < Infinity)
        this.branching.record(literal, node.distance, relaxation.objective - node.objective);
    }
    if (outcome === 'closed') return undefined;
    if (outcome === 'unknown') return this.giveUp(node, node.bound);
    if (startsPlunge && this.plans.lookInTree()) return this.resolve(node, 'proved');
    return this.divide(node, 'proved', startsPlunge);
  }

  private resolve(node: OpenNode, care: Care): OpenNode | undefined {
    const outcome = this.position.solve(care);
    if (outcome === 'closed') return undefined;
    return outcome === 'open' ? this.divide(node, care, false) : this.giveUp(node, node.bound);
  }

  /** For a node whose optimum the relaxation holds. */
  private divide(node: OpenNode, care: Care, mayCut: boolean): OpenNode | undefined {
    const { position } = this;
    const { relaxation, incumbent } = position;
    const bound = Math.max(node.bound, relaxation.bound);
    let candidates = position.fractional();
    const reached = candidates.length === 0 ? incumbent.offer(position.subproblem, relaxation.x) : NaN;
    if (bound > position.cutoff || reached <= bound + 10 * incumbent.tolerance(bound)) return undefined;
    const broken = position.takeBrokenRows(mayCut);
    if (broken.length > 0) {
      relaxation.setRows([...relaxation.rows, ...broken]);
      return { ...node, bound, distance: 0, basis: undefined };
    }
    if (candidates.length === 0) {
      if (care !== 'exact') return this.resolve(node, 'exact');
      // The rounding was not harmless, as when a big M lets something through a switch that is all but off.
      candidates = position.fractional(0);
      if (candidates.length === 0) return this.giveUp(node, bound);
    } else this.plans.roundFreely(candidates);
    return bound > position.cutoff ? undefined : this.branch(node, bound, candidates);
  }

  private branch(node: OpenNode, bound: number, candidates: readonly number[]): OpenNode | undefined {
    const { position, queue, branching } = this;
    const { relaxation, domain, effort } = position;
    const { x, objective } = relaxation;
    const mark = domain.trail.size;
    const fixings = position.fixByPrices(relaxation.bound, relaxation.prices, domain.least);
    domain.undo(mark);
    const parent = fixings.length > 0 ? restricted(node.restriction, fixings) : node.restriction;
    if (!this.path.goTo(parent)) return undefined;
    const { delays } = node;
    if (fixings.length > 0 && candidates.some((j) => x[j] < domain.lower(j) || x[j] > domain.upper(j)))
      return { restriction: parent, bound, delays, objective, distance: 0, basis: undefined, savedAt: 0 };

    const spent = effort.ticks - this.firstTick;
    const allowance = Math.min(
      TRIAL_ALLOWANCE * relaxation.pivotTicks,
      (TRIAL_SHARE * (this.errand.deadline - this.firstTick)) / 2,
    );
    const { column, up, forced } = branching.choose(candidates, branching.ticks < allowance + TRIAL_SHARE * spent);
    const child = (above: boolean, basis?: OpenNode['basis']): OpenNode => {
      const value = above ? x[column] : -x[column];
      const restriction = restricted(parent, [2 * column + +!above, Math.ceil(value)]);
      return {
        restriction,
        bound,
        delays,
        objective,
        distance: Math.ceil(value) - value,
        basis,
        savedAt: effort.lpSolves,
      };
    };
    if (!forced)
      queue.push(child(!up, queue.hasRoomForBasis(relaxation.rows.length, x.length) ? relaxation.save() : undefined));
    return child(up);
  }

  /**
   * For a node that the LP cannot settle within its tolerances. Its fixed columns are taken out of the rows, which is
   * exact; where there are none to take out, it is split anyhow.
   */
  private giveUp(node: OpenNode, bound: number): undefined {
    const { position, queue } = this;
    const { domain } = position;
    if (position.effort.stopped) return void queue.shelve(node);
    if (position.fixedShare() > 0) {
      const left = this.errand.searchWithin(domain.bounds());
      if (left < Infinity) this.lost = Math.min(this.lost, Math.max(left, bound));
      return undefined;
    }
    const column = position.wholes.find((candidate) => domain.range(2 * candidate) < 1 / NEARLY_WHOLE);
    if (column === undefined) return void (this.lost = Math.min(this.lost, bound));
    const middle = Math.floor((domain.lower(column) + domain.upper(column)) / 2);
    for (const changes of [
      [2 * column, middle + 1],
      [2 * column + 1, -middle],
    ])
      queue.shelve({ ...node, restriction: restricted(node.restriction, changes), bound, distance: 0 });
    return undefined;
  }
}
