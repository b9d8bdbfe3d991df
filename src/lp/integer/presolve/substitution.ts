/**
 * An equation gives one of its columns in terms of the others. That column leaves the program, and the equation stays
 * only to hold it within its bounds, unless the bounds of the others do so already (Achterberg and others, 2020).
 */
import type { Row } from '../../row-form';
import { SAFE_PIVOT, SUM_NOISE } from '../tolerances';
import type { Draft } from './draft';
import { cancelling, IMPLIED } from './subproblem';

/** A substitution may add so many entries to the program. */
const MOST_FILL = 4;
/** The most entries to read in one pass. */
const MOST_WORK = 5e6;

export function substituteColumns(draft: Draft): void {
  const equations = draft.rows.filter((row) => row.lower === row.upper && row.columns.length > 1);
  if (equations.length === 0) return;
  // A list may name a row twice, or one that has lost the column since.
  const rowsWith: Row[][] = [];
  for (let j = 0; j < draft.lower.length; j++) rowsWith.push([]);
  for (const row of draft.rows) for (const column of row.columns) rowsWith[column].push(row);
  const place = new Int32Array(draft.lower.length).fill(-1);
  let work = 0;
  for (const equation of equations.sort((a, b) => a.columns.length - b.columns.length)) {
    const choice = work < MOST_WORK && choosePivot(draft, equation, rowsWith);
    if (!choice) continue;
    const { columns, values } = equation;
    const column = columns.splice(choice.at, 1)[0];
    const pivot = values.splice(choice.at, 1)[0];
    const factors = values.map((value) => -value / pivot);
    const constant = equation.upper / pivot;
    columns.forEach((other, at) => (place[other] = at));
    for (const row of rowsWith[column]) {
      const at = row.columns.indexOf(column);
      work += row.columns.length;
      if (at < 0) continue;
      const weight = row.values[at];
      row.values[at] = 0;
      for (const added of addMultiple(row, weight, columns, factors, place)) rowsWith[added].push(row);
      if (row.lower > -Infinity) row.lower = cancelling(row.lower, -weight * constant);
      if (row.upper < Infinity) row.upper = cancelling(row.upper, -weight * constant);
    }
    const { cost, lower, upper, integer } = draft;
    columns.forEach((other, at) => {
      place[other] = -1;
      cost[other] = cancelling(cost[other], cost[column] * factors[at]);
      values[at] = factors[at];
      if (integer[column] === 1) integer[other] = 1;
    });
    draft.offset += cost[column] * constant;
    draft.substitutions.push({ column, constant, columns: columns.slice(), factors });
    equation.lower = lower[column] - constant;
    equation.upper = upper[column] - constant;
    cost[column] = lower[column] = upper[column] = 0;
    if (choice.free) draft.drop(equation);
    draft.changes++;
  }
}

/** The column that adds the fewest entries, and whether the equation can go with it. */
function choosePivot(draft: Draft, row: Row, rowsWith: readonly Row[][]): { at: number; free: boolean } | undefined {
  const { columns, values, upper: limit } = row;
  const { lower, upper, integer } = draft;
  if (columns.length < 2) return undefined;
  let largest = 0;
  let smallest = Infinity;
  let allWhole = true;
  for (let at = 0; at < columns.length; at++) {
    largest = Math.max(largest, Math.abs(values[at]));
    smallest = Math.min(smallest, Math.abs(values[at]));
    allWhole &&= integer[columns[at]] > 0;
  }
  const divides = allWhole && [limit, ...values].every((value) => Number.isInteger(value / smallest));
  const [room, depth] = [new Reach(draft, row, 1), new Reach(draft, row, -1)];
  let best: { at: number; free: boolean } | undefined;
  let least = Infinity;
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    const size = Math.abs(values[at]);
    if (size < SAFE_PIVOT * largest || lower[column] === upper[column]) continue;
    if (integer[column] && !(divides && size === smallest)) continue;
    const others = rowsWith[column].length - 1;
    const fill = others * (columns.length - 2) - columns.length;
    if (fill > MOST_FILL) continue;
    const ends = [(limit - room.without(at)) / values[at], (limit + depth.without(at)) / values[at]];
    const free = Math.min(...ends) >= lower[column] && Math.max(...ends) <= upper[column];
    const isSlack = others === 0 && integer[column] !== 1;
    if (!free && !isSlack && columns.length > 2) continue;
    const price = fill + (free ? 0 : columns.length) + (integer[column] === 1 ? 1000 : integer[column] / IMPLIED);
    if (price < least) [best, least] = [{ at, free }, price];
  }
  return best;
}

/** The largest value of sign × a row, with any one term left out. */
class Reach {
  private finite = 0;
  private size = 0;
  private unlimited = 0;

  constructor(
    private readonly draft: Draft,
    private readonly row: Row,
    private readonly sign: number,
  ) {
    for (let at = 0; at < row.columns.length; at++) {
      const term = this.term(at);
      if (term === Infinity) this.unlimited++;
      else {
        this.finite += term;
        this.size += Math.abs(term);
      }
    }
  }

  without(at: number): number {
    const term = this.term(at);
    if (term === Infinity) return this.unlimited > 1 ? Infinity : this.finite;
    if (this.unlimited > 0) return Infinity;
    // Taking a term out that dwarfs the rest leaves only its rounding.
    return this.finite - term + (this.size > 1 / SAFE_PIVOT ** 2 ? SUM_NOISE * this.size : 0);
  }

  private term(at: number): number {
    const value = this.sign * this.row.values[at];
    return value * (value > 0 ? this.draft.upper : this.draft.lower)[this.row.columns[at]];
  }
}

/** Adds weight × factors to a row and takes out its zeros. Returns the columns that are new to it. */
function addMultiple(row: Row, weight: number, columns: number[], factors: number[], place: Int32Array): number[] {
  const met = new Set<number>();
  let kept = 0;
  for (let at = 0; at < row.columns.length; at++) {
    const column = row.columns[at];
    let value = row.values[at];
    if (place[column] >= 0) {
      value = cancelling(value, weight * factors[place[column]]);
      met.add(column);
    }
    if (value === 0) continue;
    row.columns[kept] = column;
    row.values[kept++] = value;
  }
  row.columns.length = row.values.length = kept;
  const added = columns.filter((column) => !met.has(column));
  for (const column of added) {
    row.columns.push(column);
    row.values.push(weight * factors[place[column]]);
  }
  return added;
}
