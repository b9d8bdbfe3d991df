/**
 * Narrows the columns by one row or definition after another, until little changes (Belotti and others, Branching and
 * bounds tightening techniques for non-convex MINLP, 2009).
 */
import type { Ranges } from './ranges';
import type { Definition, Row } from './rewritten';
import { CROSSING } from './tolerances';

/** Each row or definition is looked at this often on average, at most. */
const MOST_VISITS = 12;

/** Each column is held to what the others leave of the row's limits. */
export function propagateRow({ columns, values, lower, upper }: Row, ranges: Ranges): void {
  for (let side = 1; side >= -1; side -= 2) {
    const limit = side > 0 ? upper : -lower;
    if (limit === Infinity) continue;
    let [least, size, open, openAt] = [0, Math.abs(limit), 0, -1];
    for (let k = 0; k < columns.length && open < 2; k++) {
      const value = side * values[k];
      const term = value * (value > 0 ? ranges.lower : ranges.upper)[columns[k]];
      if (term === -Infinity) {
        open++;
        openAt = k;
      } else {
        least += term;
        size += Math.abs(term);
      }
    }
    if (open > 1) continue;
    for (let k = open ? openAt : 0; k < (open ? openAt + 1 : columns.length); k++) {
      const [column, value] = [columns[k], side * values[k]];
      const own = open ? 0 : value * (value > 0 ? ranges.lower : ranges.upper)[column];
      const room = limit - (least - own);
      const bound = room / value;
      if (value > 0 ? bound >= ranges.upper[column] : bound <= ranges.lower[column]) continue;
      // What rounding may have taken from the room is given back, unless the bound is plainly a whole number.
      const [noise, whole] = [(4 * Number.EPSILON * size) / value, Math.round(bound) + 0];
      const safe = Math.abs(bound - whole) <= Math.abs(noise) && Math.abs(noise) < CROSSING ? whole : bound + noise;
      ranges.narrow(column, value > 0 ? [-Infinity, safe] : [safe, Infinity]);
    }
  }
}

export class Propagator {
  /** For each column its rows, and its definitions numbered on from them. */
  private readonly users: number[][];
  private readonly waiting: Uint8Array;

  constructor(
    private readonly rows: readonly Row[],
    private readonly definitions: readonly Definition[],
    columnCount: number,
  ) {
    this.users = Array.from({ length: columnCount }, () => []);
    rows.forEach(({ columns }, i) => columns.forEach((column) => this.users[column].push(i)));
    definitions.forEach(({ column, operands }, k) => {
      for (const used of [column, ...operands]) this.users[used].push(rows.length + k);
    });
    this.waiting = new Uint8Array(rows.length + definitions.length);
  }

  /**
   * Starts from the columns that have changed, or with `all` from everything. `extra` is one more row, such as a limit
   * on the objective. False where no point is left.
   */
  run(ranges: Ranges, all = false, extra?: Row): boolean {
    const { rows, definitions, users, waiting } = this;
    const queue = all ? Array.from(waiting.keys()) : [];
    waiting.fill(all ? 1 : 0);
    for (let next = 0; !ranges.empty && next < MOST_VISITS * waiting.length + 1; next++) {
      if (extra && (next === 0 || next === queue.length)) propagateRow(extra, ranges);
      for (const column of ranges.changed) {
        for (const user of users[column]) if (!waiting[user]) waiting[queue[queue.push(user) - 1]] = 1;
      }
      ranges.changed.length = 0;
      if (next >= queue.length) break;
      const user = queue[next];
      if (user < rows.length) propagateRow(rows[user], ranges);
      else definitions[user - rows.length].propagate(ranges);
      waiting[user] = 0;
    }
    ranges.changed.length = 0;
    return !ranges.empty;
  }
}
