/**
 * Presolve for whole numbers (Savelsbergh, 1994; Achterberg and others, 2020). It tightens bounds, takes out fixed
 * columns and idle rows, and shrinks each big M to what its row can really use. At least one optimum survives.
 */
import { objectiveAt } from '../figures';
import type { Program } from '../program';
import { forEachEntry, matrixOf, rowsOf, withRows, type Row } from '../row-form';
import { Domain, type Bounds } from './domain';
import { markImpliedIntegers, roundRow } from './lattice';
import { LARGEST_DERIVED_BOUND, LARGEST_REMOVABLE_TERM, NEARLY_WHOLE, ROW_SLACK, SUM_NOISE } from './tolerances';

const MOST_PASSES = 6;

/** A minimum over some of the user's columns, the others being fixed. The objective has the same values. */
export interface Subproblem {
  readonly program: Program & { readonly integer: Uint8Array };
  /** The user's column for each column. */
  readonly origin: Int32Array;
  /** The values of the fixed ones, by the user's columns. */
  readonly fixed: Float64Array;
}

/** The part of a subproblem within these bounds that can reach `cutoff`; undefined if there is none. */
export function reduce(whole: Subproblem, bounds: Bounds, cutoff: number, complete: boolean): Subproblem | undefined {
  const { program } = whole;
  const integer = program.integer.slice();
  let { lower, upper } = bounds;
  let rows = rowsOf(program);
  const objective = program.hessian || cutoff === Infinity ? [] : [objectiveRow(program, cutoff)];
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    const columnLower = lower.map((value, column) => (integer[column] ? Math.ceil(value - ROW_SLACK) + 0 : value));
    const columnUpper = upper.map((value, column) => (integer[column] ? Math.floor(value + ROW_SLACK) : value));
    const domain = new Domain({ columnLower, columnUpper, integer }, [...rows, ...objective]);
    ({ lower, upper } = domain);
    if (lower.some((value, column) => value > upper[column]) || !domain.propagateAll()) return undefined;
    rows = rows.map((row) => withoutFixed(row, domain)).filter((row) => row.columns.length > 0);
    for (const row of rows) roundRow(row, integer);
    if (rows.some((row) => row.lower > row.upper)) return undefined;
    const before = rows.length;
    rows = rows.filter((row) => tightenRow(row, domain, integer));
    changed =
      (complete && dropUselessRanges(program, rows, domain, integer)) ||
      domain.trail.length > 0 ||
      rows.length < before;
    // Marks made here take effect on the bounds in the next pass, so the last pass makes none.
    if (program.hessian || pass > 1 || !complete) continue;
    markImpliedIntegers(rows, lower, upper, integer);
    changed = true;
  }
  const kept = [...lower.keys()].filter((column) => lower[column] < upper[column]);
  const fixedValues = lower.map((value, column) => (value === upper[column] ? value : 0));
  const fixed = whole.fixed.slice();
  fixedValues.forEach((value, column) => (fixed[whole.origin[column]] = value));
  const narrowed = withRows({ ...program, integer, columnLower: lower, columnUpper: upper }, rows);
  return {
    program: restrict(narrowed, kept, fixedValues),
    origin: Int32Array.from(kept, (column) => whole.origin[column]),
    fixed,
  };
}

/** The program in the columns `kept`, with the others at `values`, which is 0 on those kept. All rows stay. */
export function restrict(program: Program, kept: readonly number[], values: Float64Array): Subproblem['program'] {
  const position = new Int32Array(values.length).fill(-1);
  kept.forEach((column, at) => (position[column] = at));
  const pick = (vector: Float64Array): Float64Array => Float64Array.from(kept, (column) => vector[column]);
  const rows = Array.from(program.rowLower, (lower, row): Row => ({
    columns: [],
    values: [],
    lower,
    upper: program.rowUpper[row],
  }));
  forEachEntry(program.matrix, (index, column, value) => {
    const row = rows[index];
    row.lower -= value * values[column];
    row.upper -= value * values[column];
    if (position[column] < 0 || value === 0) return;
    row.columns.push(position[column]);
    row.values.push(value);
  });
  const cost = pick(program.cost);
  const products = kept.map((): Pick<Row, 'columns' | 'values'> => ({ columns: [], values: [] }));
  if (program.hessian) {
    forEachEntry(program.hessian, (row, column, value) => {
      if (position[row] < 0) return;
      cost[position[row]] += value * values[column];
      if (position[column] < 0 || value === 0) return;
      products[position[row]].columns.push(position[column]);
      products[position[row]].values.push(value);
    });
  }
  const hessian = products.some((row) => row.values.length > 0) ? matrixOf(products, kept.length) : undefined;
  const columns = { cost, hessian, columnLower: pick(program.columnLower), columnUpper: pick(program.columnUpper) };
  return {
    ...withRows({ ...columns, sense: program.sense, offset: objectiveAt(program, values) }, rows),
    integer: Uint8Array.from(kept, (column) => program.integer![column]),
  };
}

/** cost·x ≤ cutoff, for a linear objective. */
function objectiveRow({ cost, offset }: Program, cutoff: number): Row {
  const columns = [...cost.keys()].filter((column) => cost[column] !== 0);
  return { columns, values: columns.map((column) => cost[column]), lower: -Infinity, upper: cutoff - offset };
}

function withoutFixed(row: Row, { lower, upper }: Bounds): Row {
  const rest: Row = { columns: [], values: [], lower: row.lower, upper: row.upper };
  row.columns.forEach((column, at) => {
    if (lower[column] < upper[column]) {
      rest.columns.push(column);
      rest.values.push(row.values[at]);
    } else {
      rest.lower -= row.values[at] * lower[column];
      rest.upper -= row.values[at] * lower[column];
    }
  });
  return rest;
}

/** The largest value of sign × the row, without the term at `skipped`. */
function reach({ columns, values }: Row, { lower, upper }: Bounds, sign: number, skipped = -1): number {
  return columns.reduce((sum, column, at) => {
    const value = sign * values[at];
    return at === skipped ? sum : sum + value * (value > 0 ? upper[column] : lower[column]);
  }, 0);
}

/** Drops limits that cannot be reached, and cuts down entries that alone decide a row. False if the row is idle. */
function tightenRow(row: Row, bounds: Bounds, integer: Uint8Array): boolean {
  if (row.lower === row.upper) return true;
  if (reach(row, bounds, 1) <= row.upper) row.upper = Infinity;
  if (reach(row, bounds, -1) <= -row.lower) row.lower = -Infinity;
  if (Number.isFinite(row.lower) === Number.isFinite(row.upper)) return Number.isFinite(row.lower);
  const sign = row.upper < Infinity ? 1 : -1;
  const limit = sign > 0 ? row.upper : -row.lower;
  const excess = reach(row, bounds, sign) - limit;
  // An excess that is mostly rounding says nothing, and the row that it gave would be read without its tolerance.
  if (excess < NEARLY_WHOLE + 100 * SUM_NOISE * Math.abs(limit)) return true;
  const oversized = [...row.values.keys()].filter(
    (at) => integer[row.columns[at]] && Math.abs(row.values[at]) > excess,
  );
  if (oversized.length === 0) return true;
  for (const at of oversized) row.values[at] = Math.sign(row.values[at]) * excess;
  if (sign > 0) row.upper = reach(row, bounds, 1) - excess;
  else row.lower = excess - reach(row, bounds, -1);
  return true;
}

/** A column that costs something need never go beyond the value at which it satisfies all the rows that it helps. */
function dropUselessRanges(program: Program, rows: readonly Row[], bounds: Bounds, integer: Uint8Array): boolean {
  const { lower, upper } = bounds;
  const mostUseful = lower.slice();
  const leastUseful = upper.slice();
  for (const row of rows) {
    for (const sign of [1, -1]) {
      const limit = sign > 0 ? row.upper : -row.lower;
      if (limit === Infinity) continue;
      const terms = row.columns.map((column, at) => {
        const term = Math.max(sign * row.values[at] * lower[column], sign * row.values[at] * upper[column]);
        return Math.abs(term) < LARGEST_REMOVABLE_TERM ? term : Infinity;
      });
      const unlimited = terms.filter((term) => term === Infinity).length;
      const finite = terms.reduce((sum, term) => (term === Infinity ? sum : sum + term), 0);
      row.columns.forEach((column, at) => {
        const [ownUnlimited, own] = terms[at] === Infinity ? [1, 0] : [0, terms[at]];
        const others = unlimited > ownUnlimited ? Infinity : finite - own;
        const enough = (limit - others) / (sign * row.values[at]);
        if (sign * row.values[at] < 0) mostUseful[column] = Math.max(mostUseful[column], enough);
        else leastUseful[column] = Math.min(leastUseful[column], enough);
      });
    }
  }
  let changed = false;
  program.cost.forEach((cost, column) => {
    if (program.hessian && program.hessian.start[column] < program.hessian.start[column + 1]) return;
    const most = integer[column] ? Math.ceil(mostUseful[column]) + 0 : mostUseful[column];
    const least = integer[column] ? Math.floor(leastUseful[column]) : leastUseful[column];
    if (cost >= 0 && most < upper[column] && Math.abs(most) < LARGEST_DERIVED_BOUND) upper[column] = most;
    else if (cost <= 0 && least > lower[column] && Math.abs(least) < LARGEST_DERIVED_BOUND) lower[column] = least;
    else return;
    changed = true;
  });
  return changed;
}
