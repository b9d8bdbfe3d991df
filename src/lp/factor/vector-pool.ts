import { floats, integers } from './arrays';

/**
 * Many short sparse vectors in one pair of arrays. Vector k holds the slots start[k] to end[k] − 1 and may grow up to
 * limit[k]; beyond that it moves to the end of the pool. `index` and `value` are replaced when the pool grows.
 */
export class VectorPool {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly limit: Int32Array;
  index: Int32Array = integers(8);
  value: Float64Array = floats(8);
  /** The number of slots handed out. */
  size = 0;

  constructor(vectors: number) {
    this.start = integers(vectors);
    this.end = integers(vectors);
    this.limit = integers(vectors);
  }

  /** Begins vector k afresh, with room for so many entries. */
  open(k: number, room: number): void {
    this.start[k] = this.end[k] = this.size;
    this.limit[k] = this.reserve(room);
  }

  /** Hands out so many slots, for vectors to adopt. Returns the new size. */
  reserve(room: number): number {
    if (this.size + room > this.index.length) this.grow(room);
    return (this.size += room);
  }

  adopt(k: number, from: number, to: number): void {
    this.start[k] = from;
    this.end[k] = this.limit[k] = to;
  }

  /** Adds an entry to a vector that is known to have room. */
  push(k: number, index: number, value: number): void {
    const slot = this.end[k]++;
    this.index[slot] = index;
    this.value[slot] = value;
  }

  append(k: number, index: number, value: number): void {
    if (this.end[k] === this.limit[k]) this.relocate(k);
    this.push(k, index, value);
  }

  length(k: number): number {
    return this.end[k] - this.start[k];
  }

  /** The slot of an entry that vector k is known to hold. */
  find(k: number, wanted: number): number {
    const index = this.index;
    // From the end, since what came last tends to go first.
    let slot = this.end[k] - 1;
    while (index[slot] !== wanted) slot--;
    return slot;
  }

  removeSlot(k: number, slot: number): void {
    const last = --this.end[k];
    this.index[slot] = this.index[last];
    this.value[slot] = this.value[last];
  }

  remove(k: number, index: number): void {
    this.removeSlot(k, this.find(k, index));
  }

  /** Entry (i, v) of the source's vector k becomes entry (indexOf[k], v) of vector vectorOf[i]. */
  transpose(source: VectorPool, sources: number, indexOf: Int32Array, targets: number, vectorOf: Int32Array): void {
    const { start, end, limit } = this;
    const { start: from, end: to, index: sourceIndex, value: sourceValue } = source;
    limit.fill(0, 0, targets);
    for (let k = 0; k < sources; k++) {
      for (let slot = from[k], stop = to[k]; slot < stop; slot++) limit[vectorOf[sourceIndex[slot]]]++;
    }
    this.size = 0;
    if (source.size > this.index.length) this.grow(source.size);
    let size = 0;
    for (let k = 0; k < targets; k++) {
      start[k] = end[k] = size;
      limit[k] = size += limit[k];
    }
    this.size = size;
    const { index, value } = this;
    for (let k = 0; k < sources; k++) {
      const name = indexOf[k];
      for (let slot = from[k], stop = to[k]; slot < stop; slot++) {
        const target = end[vectorOf[sourceIndex[slot]]]++;
        index[target] = name;
        value[target] = sourceValue[slot];
      }
    }
  }

  private relocate(k: number): void {
    const from = this.start[k];
    const to = this.end[k];
    this.open(k, 2 * (to - from) + 4);
    for (let slot = from; slot < to; slot++) this.push(k, this.index[slot], this.value[slot]);
  }

  private grow(room: number): void {
    const capacity = 2 * (this.size + room) + 64;
    const index = integers(capacity);
    const value = floats(capacity);
    index.set(this.index);
    value.set(this.value);
    this.index = index;
    this.value = value;
  }
}
