/** The open nodes of a search, lowest bound first. */
import type { Basis } from '../program';

/** Bases are kept with open nodes up to this many bytes in all. */
const BASIS_MEMORY = 1e8;
/**
 * With this many nodes open, further ones are taken newest first, which finishes subtrees instead of adding to them.
 */
const MOST_NODES = 300_000;

/** Narrowed bounds, each as a column with its lower and upper bound, on top of those of the parent. */
export interface Restriction {
  readonly parent?: Restriction;
  readonly bounds: readonly number[];
}

export interface OpenNode {
  readonly restriction?: Restriction;
  /** The objective of its parent. */
  readonly bound: number;
  /**
   * How often a plunge above it was broken off. Among equal bounds fewer comes first, so no path can go on for ever.
   */
  readonly delays?: number;
  /** The rounding that made it. */
  readonly branch?: { readonly column: number; readonly up: boolean; readonly value: number };
  readonly basis?: Basis;
}

const isBefore = (a: OpenNode, b: OpenNode): boolean =>
  a.bound < b.bound || (a.bound === b.bound && (a.delays ?? 0) < (b.delays ?? 0));

export class NodeQueue {
  private readonly heap: OpenNode[] = [];
  private readonly overflow: OpenNode[] = [];

  get bound(): number {
    // A node in the overflow descends from the parent of the first one there, so none has a lower bound than that.
    return Math.min(this.heap[0]?.bound ?? Infinity, this.overflow[0]?.bound ?? Infinity);
  }

  hasRoomForBasis(variables: number): boolean {
    return this.heap.length * (variables + 400) < BASIS_MEMORY;
  }

  clear(): void {
    this.heap.length = this.overflow.length = 0;
  }

  push(node: OpenNode): void {
    const { heap, overflow } = this;
    if (heap.length >= MOST_NODES || overflow.length > 0) return void overflow.push(node);
    let at = heap.length;
    for (; at > 0 && !isBefore(heap[(at - 1) >> 1], node); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  pop(): OpenNode | undefined {
    const { heap, overflow } = this;
    if (overflow.length > 0) return overflow.pop();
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
