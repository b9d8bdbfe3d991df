import { floats, integers } from '../factor/arrays';
import type { SparseMatrix } from '../program';

/** The entries of each row, or of each column, as doubly linked lists that end in −1. */
class Lines {
  readonly first: Int32Array;
  readonly length: Int32Array;
  readonly next: Int32Array;
  /** The row, or the column, of each entry. */
  readonly of: Int32Array;
  private readonly previous: Int32Array;

  constructor(lines: number, capacity: number) {
    this.first = integers(lines).fill(-1);
    this.length = integers(lines);
    this.next = integers(capacity);
    this.of = integers(capacity);
    this.previous = integers(capacity);
  }

  link(entry: number, line: number): void {
    const head = this.first[line];
    this.of[entry] = line;
    this.next[entry] = head;
    this.previous[entry] = -1;
    if (head >= 0) this.previous[head] = entry;
    this.first[line] = entry;
    this.length[line]++;
  }

  /** The entry keeps its own `next`, so a loop may unlink the entry at which it stands. */
  unlink(entry: number): void {
    const before = this.previous[entry];
    const after = this.next[entry];
    if (before >= 0) this.next[before] = after;
    else this.first[this.of[entry]] = after;
    if (after >= 0) this.previous[after] = before;
    this.length[this.of[entry]]--;
  }
}

/** A sparse matrix in which adding or removing an entry takes constant time. */
export class LinkedMatrix {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly value: Float64Array;
  private used = 0;

  constructor({ start, row, value }: SparseMatrix, rows: number, columns: number) {
    const capacity = start[columns] + 4 * rows;
    this.rows = new Lines(rows, capacity);
    this.columns = new Lines(columns, capacity);
    this.value = floats(capacity);
    for (let j = columns - 1; j >= 0; j--) {
      for (let k = start[j + 1] - 1; k >= start[j]; k--) if (value[k] !== 0) this.add(row[k], j, value[k]);
    }
  }

  /** How many more entries can be added. */
  get room(): number {
    return this.value.length - this.used;
  }

  add(row: number, column: number, value: number): void {
    const entry = this.used++;
    this.value[entry] = value;
    this.rows.link(entry, row);
    this.columns.link(entry, column);
  }

  remove(entry: number): void {
    this.rows.unlink(entry);
    this.columns.unlink(entry);
  }

  /** −1 if there is no such entry. */
  find(row: number, column: number): number {
    const { rows, columns } = this;
    const byRow = rows.length[row] < columns.length[column];
    const { next } = byRow ? rows : columns;
    let entry = byRow ? rows.first[row] : columns.first[column];
    while (entry >= 0 && (rows.of[entry] !== row || columns.of[entry] !== column)) entry = next[entry];
    return entry;
  }
}
