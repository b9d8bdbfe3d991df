/** Narrower ranges from the relaxation itself: by its reduced costs, and by LPs that push one column as far as it goes. */
import type { Optimum } from '../lp/index';
import type { Ranges } from '../rewrite/ranges';
import type { Relaxation } from './relaxation';
import { LP_BOUND_SAFETY } from './tolerances';

function safety(ranges: Ranges, column: number, bound: number): number {
  const width = ranges.width(column);
  return LP_BOUND_SAFETY * ((width < Infinity ? Math.min(width, 1 + Math.abs(bound)) : 1) + Math.abs(bound) / 10);
}

/** A column cannot leave its bound by more than the room below the cutoff divided by its reduced cost. */
export function tightenByCosts(ranges: Ranges, { x, objective, reducedCosts }: Optimum, cutoff: number): void {
  if (cutoff === Infinity) return;
  reducedCosts.forEach((cost, column) => {
    const reach = (cutoff - objective) / Math.abs(cost) + safety(ranges, column, x[column]);
    if (cost > 0) ranges.narrow(column, [-Infinity, x[column] + reach]);
    if (cost < 0) ranges.narrow(column, [x[column] - reach, Infinity]);
  });
}

/**
 * Two LPs for each column, less those for ends that an earlier solution has reached (Gleixner and others, Three
 * enhancements for optimization-based bound tightening, 2017). The ranges must be the ones loaded. Returns the largest
 * share by which a range shrank.
 */
export function tightenByPrograms(
  relaxation: Relaxation,
  ranges: Ranges,
  columns: readonly number[],
  { cutoff, known, mayGoOn }: { cutoff: number; known?: Float64Array; mayGoOn: () => boolean },
): number {
  const before = ranges.copy();
  let ends = [1, -1].flatMap((sign) => columns.map((column) => ({ column, sign })));
  const dropReached = (x: Float64Array): void => {
    ends = ends.filter(({ column, sign }) => {
      const room = sign > 0 ? x[column] - before.lower[column] : before.upper[column] - x[column];
      return room === Infinity || room > 1e-3 * Math.min(before.width(column), 1e3 * (1 + Math.abs(x[column])));
    });
  };
  if (known) dropReached(known);
  relaxation.explore(cutoff, (extreme) => {
    for (let end = ends.shift(); end && !ranges.empty && mayGoOn(); end = ends.shift()) {
      const { column, sign } = end;
      const solution = extreme(column, sign);
      if (solution.status === 'infeasible') ranges.empty = true;
      if (solution.status !== 'optimal') continue;
      const bound = solution.x[column] - sign * safety(before, column, solution.x[column]);
      ranges.narrow(column, sign > 0 ? [bound, Infinity] : [-Infinity, bound]);
      dropReached(solution.x);
    }
  });
  return columns.reduce((most, column) => Math.max(most, 1 - ranges.width(column) / before.width(column) || 0), 0);
}
