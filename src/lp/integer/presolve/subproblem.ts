/** A program that presolve has made smaller, and the way between its columns and the user's. */
import { openLimits } from '../../figures';
import type { Program } from '../../program';
import { forEachEntry, matrixOf, rowsOf, type Row } from '../../row-form';
import type { LazyRow } from '../control';
import { CANCELLATION } from '../tolerances';

/** In `integer`, a column that is whole in some optimum without being told to. There is no need to branch on it. */
export const IMPLIED = 2;

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** x[column] = constant + Σ factors · x[columns]. */
export interface Substitution {
  readonly column: number;
  readonly constant: number;
  readonly columns: readonly number[];
  readonly factors: readonly number[];
}

/** The objective of every plan is base + step × a whole number. The step is 0 if none is known. */
export interface Lattice {
  readonly base: number;
  readonly step: number;
}

export type Objective = Pick<Program, 'cost' | 'offset' | 'hessian'>;

/** A minimum over some of the user's columns, from which the others follow. The objective has the same values. */
export interface Subproblem extends Objective, Bounds {
  readonly rows: readonly Row[];
  readonly integer: Uint8Array;
  readonly lattice: Lattice;
  /** The user's column for each column. */
  readonly origin: Int32Array;
  /**
   * By the user's columns: the values of the fixed ones, and the substitutions in the order in which they were made.
   */
  readonly fixed: Float64Array;
  readonly substitutions: readonly Substitution[];
}

export const entriesOf = (rows: readonly Row[]): number => rows.reduce((sum, row) => sum + row.columns.length, 0);

/** The user's whole program, negated if it is a maximum. */
export function asMinimum(program: Program): Subproblem {
  const sign = program.sense === 'max' ? -1 : 1;
  const { cost, hessian } = program;
  const limits = openLimits(program);
  return {
    cost: cost.map((value) => sign * value),
    offset: sign * program.offset,
    hessian: hessian && { ...hessian, value: hessian.value.map((value) => sign * value) },
    lower: limits.columnLower,
    upper: limits.columnUpper,
    rows: rowsOf({ ...program, ...limits }),
    integer: program.integer?.map((mark) => +(mark > 0)) ?? new Uint8Array(cost.length),
    lattice: { base: 0, step: 0 },
    origin: new Int32Array(cost.length).map((_, column) => column),
    fixed: new Float64Array(cost.length),
    substitutions: [],
  };
}

/** Its continuous relaxation under these rows, with bounds of its own. */
export function programOf({ cost, offset, hessian, lower, upper }: Objective & Bounds, rows: readonly Row[]): Program {
  const [rowLower, rowUpper] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let i = 0; i < rows.length; i++) {
    rowLower[i] = rows[i].lower;
    rowUpper[i] = rows[i].upper;
  }
  const [matrix, columnLower, columnUpper] = [matrixOf(rows, cost.length), lower.slice(), upper.slice()];
  return {
    sense: 'min',
    cost,
    offset,
    matrix,
    rowLower,
    rowUpper,
    columnLower,
    columnUpper,
    ...(hessian && { hessian }),
  };
}

export function pointForUser({ origin, fixed, substitutions }: Subproblem, values: Float64Array): Float64Array {
  const x = fixed.slice();
  for (let j = 0; j < origin.length; j++) x[origin[j]] = values[j];
  for (let step = substitutions.length - 1; step >= 0; step--) {
    const { column, constant, columns, factors } = substitutions[step];
    let sum = constant;
    for (let at = 0; at < columns.length; at++) sum += factors[at] * x[columns[at]];
    x[column] = sum;
  }
  return x;
}

export function rowForUser({ origin }: Subproblem, { columns, values, lower, upper }: Row): LazyRow {
  return { columns: columns.map((column) => origin[column]), values, lower, upper };
}

/** Rows in the user's columns, as they read in the subproblem. */
export function rowsFromUser({ origin, fixed, substitutions }: Subproblem, rows: readonly LazyRow[]): Row[] {
  if (rows.length === 0) return [];
  const position = new Int32Array(fixed.length).fill(-1);
  origin.forEach((column, at) => (position[column] = at));
  const sum = new Float64Array(fixed.length);
  return rows.map(({ columns, values, lower, upper }) => {
    const listed = [...columns];
    let taken = 0;
    columns.forEach((column, at) => (sum[column] += values[at]));
    for (const substitution of substitutions) {
      const weight = sum[substitution.column];
      if (weight === 0) continue;
      sum[substitution.column] = 0;
      taken += weight * substitution.constant;
      substitution.columns.forEach((column, at) => {
        listed.push(column);
        sum[column] = cancelling(sum[column], weight * substitution.factors[at]);
      });
    }
    const row: Row = { columns: [], values: [], lower, upper };
    for (const column of listed) {
      if (position[column] < 0) taken += sum[column] * fixed[column];
      else if (sum[column] !== 0) {
        row.columns.push(position[column]);
        row.values.push(sum[column]);
      }
      sum[column] = 0;
    }
    row.lower -= taken;
    row.upper -= taken;
    return row;
  });
}

/** a + b, or 0 where only rounding is left of them. */
export function cancelling(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) > CANCELLATION * Math.abs(b) ? sum : 0;
}

/** The objective in the columns `kept`, with the others at `values`, which is 0 on those kept. */
export function restrictObjective(whole: Objective, kept: readonly number[], values: Float64Array): Objective {
  const cost = new Float64Array(kept.length);
  let { offset } = whole;
  for (let at = 0; at < kept.length; at++) cost[at] = whole.cost[kept[at]];
  for (let j = 0; j < values.length; j++) offset += whole.cost[j] * values[j];
  if (!whole.hessian) return { cost, offset, hessian: undefined };

  const position = new Int32Array(values.length).fill(-1);
  kept.forEach((column, at) => (position[column] = at));
  const products = kept.map((): Pick<Row, 'columns' | 'values'> => ({ columns: [], values: [] }));
  forEachEntry(whole.hessian, (row, column, value) => {
    offset += 0.5 * value * values[row] * values[column];
    if (position[row] < 0) return;
    cost[position[row]] += value * values[column];
    if (position[column] < 0 || value === 0) return;
    products[position[row]].columns.push(position[column]);
    products[position[row]].values.push(value);
  });
  const curved = products.some((row) => row.values.length > 0);
  return { cost, offset, hessian: curved ? matrixOf(products, kept.length) : undefined };
}
