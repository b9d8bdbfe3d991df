import { integers } from './arrays';

/** Rows or columns in doubly linked lists by their number of entries, so that the shortest are found at once. */
export class CountLists {
  /** By count; −1 ends a list. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** For the head of a list, −1 − count. */
  private readonly previous: Int32Array;

  constructor(size: number) {
    this.first = integers(size + 1);
    this.next = integers(size);
    this.previous = integers(size);
  }

  insert(item: number, count: number): void {
    const head = this.first[count];
    this.next[item] = head;
    this.previous[item] = -1 - count;
    if (head >= 0) this.previous[head] = item;
    this.first[count] = item;
  }

  remove(item: number): void {
    const before = this.previous[item];
    const after = this.next[item];
    if (before >= 0) this.next[before] = after;
    else this.first[-1 - before] = after;
    if (after >= 0) this.previous[after] = before;
  }
}
