/**
 * A row with one column becomes a bound. The side of a condition such as x > 0 lies a hair from the bound x ≥ 0, and as
 * two limits they leave the active set method unable to tell which one binds.
 */
import type { Optimum } from '../../lp/index';
import type { Row } from '../../lp/row-form';

export interface Folded {
  readonly rows: Row[];
  readonly columnLower: Float64Array;
  readonly columnUpper: Float64Array;
  /** The duals of all the rows that were given. */
  duals(optimum: Optimum): Float64Array;
}

/** For a minimization. */
export function foldSingleRows(given: readonly Row[], lower: Float64Array, upper: Float64Array): Folded {
  const [columnLower, columnUpper] = [lower.slice(), upper.slice()];
  const [lowerFrom, upperFrom] = [new Map<number, number>(), new Map<number, number>()];
  const kept: number[] = [];
  given.forEach((row, i) => {
    const [[column], [slope]] = [row.columns, row.values];
    if (row.lower === -Infinity && row.upper === Infinity) return;
    if (row.columns.length !== 1 || slope === 0) return void kept.push(i);
    const [low, high] = slope > 0 ? [row.lower / slope, row.upper / slope] : [row.upper / slope, row.lower / slope];
    const [from, to] = [Math.max(low, columnLower[column]), Math.min(high, columnUpper[column])];
    // Whether such a miss is rounding is for the solver to say.
    if (from > to) return void kept.push(i);
    if (from > columnLower[column]) lowerFrom.set(column, i);
    if (to < columnUpper[column]) upperFrom.set(column, i);
    [columnLower[column], columnUpper[column]] = [from, to];
  });
  const duals = ({ rowDuals, reducedCosts }: Optimum): Float64Array => {
    const all = new Float64Array(given.length);
    kept.forEach((i, at) => (all[i] = rowDuals[at]));
    reducedCosts.forEach((cost, column) => {
      const i = (cost > 0 ? lowerFrom : upperFrom).get(column);
      if (i !== undefined) all[i] = cost / given[i].values[0];
    });
    return all;
  };
  return { rows: kept.map((i) => given[i]), columnLower, columnUpper, duals };
}
