/** Reductions that give up plans because others are as good. They need every row to be known. */
import type { Row } from '../../row-form';
import { LARGEST_DERIVED_BOUND, LARGEST_REMOVABLE_TERM } from '../tolerances';
import type { Draft } from './draft';

/** A column that costs something need never go beyond the value at which it satisfies all the rows that it helps. */
export function dropUselessRanges(draft: Draft): void {
  const { lower, upper, cost, integer } = draft;
  const mostUseful = lower.slice();
  const leastUseful = upper.slice();
  const readSide = ({ columns, values }: Row, sign: number, limit: number): void => {
    let unlimited = 0;
    let finite = 0;
    for (let at = 0; at < columns.length; at++) {
      const value = sign * values[at];
      const term = value * (value > 0 ? upper[columns[at]] : lower[columns[at]]);
      if (Math.abs(term) < LARGEST_REMOVABLE_TERM) finite += term;
      else unlimited++;
    }
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const value = sign * values[at];
      const term = value * (value > 0 ? upper[column] : lower[column]);
      const counted = Math.abs(term) < LARGEST_REMOVABLE_TERM;
      const others = unlimited > (counted ? 0 : 1) ? Infinity : counted ? finite - term : finite;
      const enough = (limit - others) / value;
      if (value < 0) mostUseful[column] = Math.max(mostUseful[column], enough);
      else leastUseful[column] = Math.min(leastUseful[column], enough);
    }
  };
  for (const row of draft.rows) {
    if (row.upper < Infinity) readSide(row, 1, row.upper);
    if (row.lower > -Infinity) readSide(row, -1, -row.lower);
  }
  for (let j = 0; j < cost.length; j++) {
    if (draft.isCurved(j)) continue;
    const most = integer[j] ? Math.ceil(mostUseful[j]) + 0 : mostUseful[j];
    const least = integer[j] ? Math.floor(leastUseful[j]) : leastUseful[j];
    if (cost[j] >= 0 && most < upper[j] && Math.abs(most) < LARGEST_DERIVED_BOUND) upper[j] = most;
    else if (cost[j] <= 0 && least > lower[j] && Math.abs(least) < LARGEST_DERIVED_BOUND) lower[j] = least;
    else continue;
    draft.changes++;
  }
}

/** A continuous column that its cost drives on until one row stops it makes an equation of that row. */
export function findTightRows(draft: Draft): void {
  const { lower, upper, cost, integer, rows } = draft;
  const stoppers = new Int32Array(cost.length);
  const stopper = new Int32Array(cost.length);
  rows.forEach(({ columns, values, lower: low, upper: high }, index) => {
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const rises = cost[column] * values[at] < 0;
      if (rises ? high === Infinity : low === -Infinity) continue;
      stoppers[column]++;
      stopper[column] = 2 * index + +rises;
    }
  });
  for (let j = 0; j < cost.length; j++) {
    if (integer[j] || cost[j] === 0 || stoppers[j] !== 1 || draft.isCurved(j)) continue;
    const row = rows[stopper[j] >> 1];
    if (row.lower === row.upper || (cost[j] > 0 ? lower[j] > -Infinity : upper[j] < Infinity)) continue;
    if (stopper[j] & 1) row.lower = row.upper;
    else row.upper = row.lower;
    draft.changes++;
  }
}
