/** The open nodes of a search. Those of the present plunge are taken newest first, the others lowest bound first. */
import type { SavedBasis } from '../relaxation/bases';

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

export interface OpenNode {
  readonly restriction: Restriction | undefined;
  readonly bound: number;
  /** How often a plunge above it was broken off. Among equal bounds fewer comes first, so no path can go on for ever. */
  readonly delays: number;
  /** The objective of its parent, and how far the last restriction is from the parent's point: 0 if it is no rounding. */
  readonly objective: number;
  readonly distance: number;
  /** The parent's basis, and the number of LP solves when that was saved. */
  readonly basis: SavedBasis | undefined;
  readonly savedAt: number;
}

const isBefore = (a: OpenNode, b: OpenNode): boolean =>
  a.bound < b.bound || (a.bound === b.bound && a.delays < b.delays);

export class NodeQueue {
  private readonly heap: OpenNode[] = [];
  /** Each descends from the parent of the one before, so none has a lower bound than the first. */
  private readonly plunge: OpenNode[] = [];

  get bound(): number {
    return Math.min(this.heap[0]?.bound ?? Infinity, this.plunge[0]?.bound ?? Infinity);
  }

  get size(): number {
    return this.heap.length + this.plunge.length;
  }

  hasRoomForBasis(rows: number, columns: number): boolean {
    return this.heap.length * (13 * rows + columns + 400) < BASIS_MEMORY;
  }

  push(node: OpenNode): void {
    this.plunge.push(node);
  }

  /** The newest node of the plunge, unless its bound is above `worst`; nodes above `cutoff` are dropped. */
  backtrack(worst: number, cutoff: number): OpenNode | undefined {
    for (let node = this.plunge.pop(); node; node = this.plunge.pop()) {
      if (node.bound > cutoff) continue;
      if (node.bound <= worst || this.heap.length >= MOST_NODES) return node;
      this.shelve(node);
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
