/**
 * Branch and bound below a solved root. From the open node with the lowest bound it plunges, one warm solve a level,
 * and backtracks within that subtree for as long as its bounds stay low.
 */
import type { Plans } from '../plans/plans';
import type { Position } from '../position';
import type { Root } from '../root';
import { Expansion, type Errand } from './expansion';
import { Path } from './path';
import { NodeQueue, OpenNode } from './queue';
import type { Symmetry } from './symmetry';

/** A plunge backtracks to nodes within this share of the gap from the lowest bound, and at most so often. */
const PLUNGE_DEPTH = 0.9;
const PLUNGE_BACKTRACKS = 12;
/** With this share of the whole numbers fixed at the root, a smaller program is worth building. */
const ENOUGH_FIXED = 0.3;
/** After so many times the effort before the tree, a restart throws away more than it saves. */
const LATEST_RESTART = 20;

export class Tree {
  private readonly queue = new NodeQueue();
  private readonly path: Path;
  private readonly expansion: Expansion;
  private readonly firstTick: number;

  constructor(
    private readonly position: Position,
    private readonly root: Root,
    plans: Plans,
    private readonly errand: Errand,
    symmetry: Symmetry,
  ) {
    this.path = new Path(position);
    this.expansion = new Expansion(position, this.path, this.queue, plans, errand);
    this.firstTick = position.effort.ticks;
    this.queue.shelve(new OpenNode(undefined, root.bound, 0, symmetry));
  }

  /** No plan that is still to be found is better. */
  get bound(): number {
    const bound = Math.min(this.queue.bound, this.expansion.lost);
    return bound > this.position.cutoff ? Infinity : bound;
  }

  /**
   * Leaves the domain at the root. `restart` asks for a new search within its bounds. After `paused`, which comes at
   * about that tick, it can be run again.
   */
  run(pause = Infinity): 'ended' | 'paused' | 'restart' {
    const { position, queue, path, root, errand } = this;
    const { effort } = position;
    const isOpen = (): boolean => queue.bound <= position.cutoff && queue.size > 0 && !this.isOutOfTime;
    while (isOpen() && effort.ticks < pause) {
      position.report(this.bound);
      if (root.isOutdated || position.domain.nogoods.crowded) {
        path.goTo(undefined);
        if (!root.tighten()) while (queue.popBest());
        else if (errand.mayRestart && position.fixedShare() >= ENOUGH_FIXED) {
          if (effort.ticks - this.firstTick < LATEST_RESTART * (this.firstTick - root.firstTick)) return 'restart';
        }
      }
      this.plunge(queue.popBest(), pause);
    }
    path.goTo(undefined);
    return isOpen() ? 'paused' : 'ended';
  }

  private get isOutOfTime(): boolean {
    const { effort } = this.position;
    return effort.stopped !== undefined || effort.ticks > this.errand.deadline;
  }

  private plunge(first: OpenNode | undefined, pause: number): void {
    const { position, queue } = this;
    const { incumbent, effort } = position;
    const lowest = first?.bound ?? Infinity;
    const { value } = incumbent;
    let [node, startsPlunge] = [first, true];
    for (let backtracks = 0; node; backtracks++) {
      // Whole numbers without bounds can be split for ever.
      for (let depth = 0; node && depth < 2 * position.wholes.length + 20; depth++) {
        if (this.isOutOfTime) return queue.shelve(node);
        node = this.expansion.expand(node, startsPlunge);
        startsPlunge = false;
      }
      if (node) {
        node.delays++;
        queue.shelve(node);
      }
      const goesOn = backtracks < PLUNGE_BACKTRACKS && incumbent.value === value && effort.ticks < pause;
      const low = position.cutoff < Infinity ? lowest + PLUNGE_DEPTH * (position.cutoff - lowest) : Infinity;
      node = queue.backtrack(goesOn ? Math.min(low, incumbent.sufficientBound) : -Infinity, position.cutoff);
    }
  }
}
