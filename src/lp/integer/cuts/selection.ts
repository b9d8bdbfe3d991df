/** Picks the cuts worth a place in the LP: deep ones, short ones, and none that is nearly parallel to a better one. */
import type { Cut, Point } from './point';
import { NEARLY_WHOLE, SHALLOWEST_CUT } from '../tolerances';

/** Of two cuts at a larger cosine, the deeper one does the work of both. */
const MOST_PARALLEL = 0.8;
/** A cut's depth is divided by this power of its length. */
const LENGTH_PENALTY = 0.25;

/** Takes the chosen ones out of the pool, and ages those that the point meets. `room` is in entries. */
export function selectCuts(pool: Cut[], point: Point, room: number): Cut[] {
  const { x, above } = point;
  const rated: { cut: Cut; norm: number; merit: number }[] = [];
  for (const cut of pool) {
    const { columns, values } = cut;
    let [excess, squares, free] = [-cut.upper, 0, 0];
    for (let at = 0; at < columns.length; at++) {
      const value = values[at];
      excess += value * x[columns[at]];
      squares += value * value;
      // Only a column that can still move the right way helps the LP round the cut.
      if (above[2 * columns[at] + +(value < 0)] > NEARLY_WHOLE) free += value * value;
    }
    const norm = Math.sqrt(squares);
    point.work += columns.length;
    cut.idle++;
    if (excess > SHALLOWEST_CUT * norm)
      rated.push({
        cut,
        norm,
        merit: excess / Math.sqrt(free || squares) / columns.length ** LENGTH_PENALTY,
      });
  }
  const chosen: Cut[] = [];
  /** By column: the chosen cuts that use it, each followed by its entry at unit length. */
  const users: (number[] | undefined)[] = new Array(x.length).fill(undefined);
  const cosines = new Float64Array(rated.length);
  for (const { cut, norm } of rated.sort((a, b) => b.merit - a.merit)) {
    const { columns, values } = cut;
    if (columns.length > room) continue;
    cosines.fill(0, 0, chosen.length);
    for (let at = 0; at < columns.length; at++) {
      const others = users[columns[at]];
      for (let k = 0; others && k < others.length; k += 2) cosines[others[k]] += others[k + 1] * values[at];
      point.work += 1 + (others ? others.length / 4 : 0);
    }
    let other = 0;
    while (other < chosen.length && cosines[other] <= MOST_PARALLEL * norm) other++;
    if (other < chosen.length) continue;
    for (let at = 0; at < columns.length; at++) (users[columns[at]] ??= []).push(chosen.length, values[at] / norm);
    chosen.push(cut);
    cut.idle = 0;
    room -= columns.length;
  }
  const rest = pool.filter((cut) => cut.idle > 0);
  pool.length = 0;
  for (const cut of rest) pool.push(cut);
  return chosen;
}
