/**
 * The plans with other whole numbers than x, as regions. Either some number that lies on a bound leaves it, which one
 * row can demand for all of them. Or those stay, and one of the others is the first to be lower or higher.
 */
import type { Candidate, Region } from './ranking';

/** Σ signs · x[columns] ≥ least. */
export interface Departure {
  readonly columns: readonly number[];
  readonly signs: readonly number[];
  readonly least: number;
}

export interface Confines {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly departures: readonly Departure[];
}

export interface WholeSearch {
  /** The columns that must be whole. */
  readonly whole: readonly number[];
  /** Where it takes no rows, every number is branched on by itself. */
  readonly takesRows: boolean;
  /** The best plan; null where there is none below `cutoff`, and undefined where that could not be found out. */
  solve(confines: Confines, cutoff: number): Candidate | null | undefined;
}

function* without(x: Float64Array, confines: Confines, { whole, takesRows }: WholeSearch): Iterable<Confines> {
  const [lower, upper] = [confines.lower.slice(), confines.upper.slice()];
  const value = (j: number): number => Math.round(x[j]);
  const [canFall, canRise] = [
    (j: number): boolean => value(j) - 1 >= lower[j],
    (j: number): boolean => value(j) + 1 <= upper[j],
  ];
  const resting = takesRows ? whole.filter((j) => canFall(j) !== canRise(j)) : [];
  if (resting.length > 0) {
    const signs = resting.map((j) => (canRise(j) ? 1 : -1));
    const least = resting.reduce((sum, j, k) => sum + signs[k] * value(j), 1);
    yield { ...confines, departures: [...confines.departures, { columns: resting, signs, least }] };
  }
  for (const j of resting) lower[j] = upper[j] = value(j);
  for (const j of whole) {
    if (canFall(j)) yield { ...confines, lower: lower.slice(), upper: upper.slice().fill(value(j) - 1, j, j + 1) };
    if (canRise(j)) yield { ...confines, lower: lower.slice().fill(value(j) + 1, j, j + 1), upper: upper.slice() };
    lower[j] = upper[j] = value(j);
  }
}

export function wholePlans(search: WholeSearch, { value, x }: Candidate, confines: Confines): Region {
  return {
    value,
    x,
    *parts(cutoff): Iterable<Region | undefined> {
      for (const part of without(x, confines, search)) {
        const best = search.solve(part, cutoff());
        if (best !== null) yield best && wholePlans(search, best, part);
      }
    },
  };
}
