/** The open nodes of a search. Those of the present plunge are taken newest first, the others lowest bound first. */
import type { SavedBasis } from '../relaxation/bases';
import type { Relaxation } from '../relaxation/checked';
import type { Symmetry } from './symmetry';

/** Bases are kept with open nodes up to this many bytes in all. */
const BASIS_MEMORY = 1e8;
/** With this many nodes open, a plunge goes on to its end, which finishes a subtree instead of adding to it. */
const MOST_NODES = 300_000;

/** Narrowed bounds, each as a literal with its least value, on top of those of the parent. */
export interface Restriction {
  readonly parent: Restriction | undefined;
  readonly depth: number;
  readonly changes: readonly number[];
}

export const restricted = (parent: Restriction | undefined, changes: readonly number[]): Restriction => ({
  parent,
  depth: parent ? parent.depth + 1 : 0,
  changes,
});

export class OpenNode {
  /** The objective of its parent, and how far its restriction is from the parent's point, if that is a rounding. */
  objective = NaN;
  distance = NaN;
  /** The parent's basis, and the number of LP solves when that was saved. */
  basis: SavedBasis | undefined = undefined;
  savedAt = 0;

  constructor(
    public restriction: Restriction | undefined,
    public bound: number,
    /**
     * How often a plunge above it was broken off. Among equal bounds fewer comes first, so no path goes on for ever.
     */
    public delays: number,
    /** The renamings that leave all decisions above it as they are. */
    readonly symmetry: Symmetry,
  ) {}
}

const isBefore = (a: OpenNode, b: OpenNode): boolean =>
  a.bound < b.bound || (a.bound === b.bound && a.delays < b.delays);

export class NodeQueue {
  private readonly heap: OpenNode[] = [];
  /** Each descends from the parent of the one before, so none has a lower bound than the first. */
  private readonly plunge: OpenNode[] = [];
  private readonly spare: SavedBasis[] = [];

  get bound(): number {
    return Math.min(this.heap[0]?.bound ?? Infinity, this.plunge[0]?.bound ?? Infinity);
  }

  get size(): number {
    return this.heap.length + this.plunge.length;
  }

  /** Adds a node to the plunge, with the basis that the relaxation holds if there is room for it. */
  push(node: OpenNode, relaxation: Relaxation): void {
    const bytes = 13 * relaxation.rows.length + relaxation.x.length + 400;
    if (this.spare.length > 0 || this.size * bytes < BASIS_MEMORY) node.basis = relaxation.save(this.spare.pop());
    this.plunge.push(node);
  }

  /** The basis is good until the next `push`. */
  takeBasis(node: OpenNode): SavedBasis | undefined {
    const { basis } = node;
    if (basis) this.spare.push(basis);
    node.basis = undefined;
    return basis;
  }

  /** The newest node of the plunge, unless its bound is above `worst`; nodes above `cutoff` are dropped. */
  backtrack(worst: number, cutoff: number): OpenNode | undefined {
    for (let node = this.plunge.pop(); node; node = this.plunge.pop()) {
      if (node.bound > cutoff) this.takeBasis(node);
      else if (node.bound <= worst || this.heap.length >= MOST_NODES) return node;
      else this.shelve(node);
    }
    return undefined;
  }

  shelve(node: OpenNode): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && !isBefore(heap[(at - 1) >> 1], node); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  /** Needs the plunge to have ended. */
  popBest(): OpenNode | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }
}
