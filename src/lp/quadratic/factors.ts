/**
 * P K Pᵀ = L D Lᵀ for a sparse symmetric K whose pattern stays while its numbers change. L is built a row at a time
 * along the elimination tree (Liu, 1990). Nothing is pivoted, which is sound for definite and for quasi-definite
 * matrices (Vanderbei, 1995).
 */
import { minimumDegreeOrder } from './ordering';

export class SymmetricFactors {
  private readonly order: Int32Array;
  /** The entries off the diagonal, by the later of their two positions in `order`, each with the earlier one. */
  private readonly entryStart: Int32Array;
  private readonly entryIndex: Int32Array;
  private readonly entryPartner: Int32Array;
  private readonly parent: Int32Array;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly row: Int32Array;
  private readonly value: Float64Array;
  private readonly pivots: Float64Array;
  private readonly work: Float64Array;
  private readonly visited: Int32Array;
  private readonly stack: Int32Array;

  /** Entry e off the diagonal lies at (first[e], second[e]) and at its mirror image. */
  constructor(
    private readonly size: number,
    first: readonly number[],
    second: readonly number[],
  ) {
    const neighbours = Array.from({ length: size }, (): number[] => []);
    first.forEach((node, entry) => {
      neighbours[node].push(second[entry]);
      neighbours[second[entry]].push(node);
    });
    this.order = minimumDegreeOrder(neighbours);
    const position = new Int32Array(size);
    this.order.forEach((node, at) => (position[node] = at));
    const later = first.map((node, entry) => Math.max(position[node], position[second[entry]]));
    this.entryStart = new Int32Array(size + 1);
    for (const at of later) this.entryStart[at + 1]++;
    for (let at = 0; at < size; at++) this.entryStart[at + 1] += this.entryStart[at];
    const next = this.entryStart.slice();
    this.entryIndex = new Int32Array(first.length);
    later.forEach((at, entry) => (this.entryIndex[next[at]++] = entry));
    this.entryPartner = this.entryIndex.map((entry) => Math.min(position[first[entry]], position[second[entry]]));

    this.parent = new Int32Array(size).fill(-1);
    this.visited = new Int32Array(size);
    this.start = new Int32Array(size + 1);
    for (let at = 0; at < size; at++) {
      this.visited[at] = at;
      for (let entry = this.entryStart[at]; entry < this.entryStart[at + 1]; entry++) {
        for (let node = this.entryPartner[entry]; this.visited[node] !== at; node = this.parent[node]) {
          if (this.parent[node] < 0) this.parent[node] = at;
          this.visited[node] = at;
          this.start[node + 1]++;
        }
      }
    }
    for (let at = 0; at < size; at++) this.start[at + 1] += this.start[at];
    this.end = new Int32Array(size);
    this.row = new Int32Array(this.start[size]);
    this.value = new Float64Array(this.start[size]);
    this.pivots = new Float64Array(size);
    this.work = new Float64Array(size);
    this.stack = new Int32Array(size);
  }

  /**
   * `admit` sees each pivot, with the size of the terms that it is the sum of, and returns the one to use, or NaN to
   * give up. The result is the position at which it gave up, or −1.
   */
  factor(
    diagonal: Float64Array,
    entries: Float64Array,
    admit: (pivot: number, terms: number, node: number) => number,
  ): number {
    const { size, order, entryStart, entryIndex, entryPartner, parent, start, end, row, value } = this;
    const { pivots, work, visited, stack } = this;
    work.fill(0);
    for (let at = 0; at < size; at++) {
      let top = size;
      visited[at] = at;
      end[at] = start[at];
      for (let entry = entryStart[at]; entry < entryStart[at + 1]; entry++) {
        let node = entryPartner[entry];
        work[node] += entries[entryIndex[entry]];
        let depth = 0;
        for (; visited[node] !== at; node = parent[node]) {
          stack[depth++] = node;
          visited[node] = at;
        }
        while (depth > 0) stack[--top] = stack[--depth];
      }
      let pivot = diagonal[order[at]];
      let terms = 0;
      for (; top < size; top++) {
        const node = stack[top];
        const amount = work[node];
        if (amount === 0) continue;
        work[node] = 0;
        const last = end[node]++;
        for (let entry = start[node]; entry < last; entry++) work[row[entry]] -= value[entry] * amount;
        row[last] = at;
        value[last] = amount / pivots[node];
        pivot -= value[last] * amount;
        terms += Math.abs(value[last] * amount);
      }
      pivots[at] = admit(pivot, terms, order[at]);
      if (Number.isNaN(pivots[at])) return at;
    }
    return -1;
  }

  /** Replaces b by K⁻¹ b. */
  solve(vector: Float64Array): void {
    const { size, order, start, end, row, value, pivots, work } = this;
    for (let at = 0; at < size; at++) work[at] = vector[order[at]];
    for (let at = 0; at < size; at++) {
      const amount = work[at];
      if (amount === 0) continue;
      for (let entry = start[at]; entry < end[at]; entry++) work[row[entry]] -= value[entry] * amount;
      work[at] = amount / pivots[at];
    }
    this.substituteBack(size - 1, vector);
  }

  /** The d with Lᵀ d = e at a position, for which dᵀ K d is the pivot there. Valid where `factor` gave up. */
  pivotDirection(position: number): Float64Array {
    const direction = new Float64Array(this.size);
    this.work.fill(0);
    this.work[position] = 1;
    this.substituteBack(position, direction);
    return direction;
  }

  private substituteBack(from: number, result: Float64Array): void {
    const { order, start, end, row, value, work } = this;
    for (let at = from; at >= 0; at--) {
      let sum = work[at];
      for (let entry = start[at]; entry < end[at]; entry++) sum -= value[entry] * work[row[entry]];
      result[order[at]] = work[at] = sum;
    }
  }
}
