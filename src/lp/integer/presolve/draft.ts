/**
 * A subproblem while presolve works on it. Columns keep their numbers until the end; a row is dropped by emptying it.
 */
import type { Row } from '../../row-form';
import type { SparseMatrix } from '../../program';
import { commonStep } from './lattice';
import { restrictObjective, type Bounds, type Subproblem, type Substitution } from './subproblem';

export class Draft implements Bounds {
  rows: Row[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly cost: Float64Array;
  readonly hessian: SparseMatrix | undefined;
  readonly integer: Uint8Array;
  offset: number;
  /** A substituted column is left without entries or cost, and fixed at 0. */
  readonly substitutions: Substitution[] = [];
  /** Counts the reductions that may lead to others. */
  changes = 0;
  infeasible = false;

  constructor(
    private readonly parent: Subproblem,
    bounds: Bounds,
    moreRows: readonly Row[],
  ) {
    this.rows = [...parent.rows, ...moreRows].map(({ columns, values, lower, upper }) => ({
      columns: columns.slice(),
      values: values.slice(),
      lower,
      upper,
    }));
    this.lower = bounds.lower.slice();
    this.upper = bounds.upper.slice();
    this.cost = parent.cost.slice();
    this.hessian = parent.hessian;
    this.integer = parent.integer.slice();
    this.offset = parent.offset;
  }

  /** Bounds that cross by no more than `slack` meet. */
  narrow(column: number, low: number, high: number, slack: number): void {
    const { lower, upper } = this;
    if (this.integer[column]) {
      low = Math.max(Math.ceil(low - slack) + 0, lower[column]);
      high = Math.min(Math.floor(high + slack), upper[column]);
      if (low > high) this.infeasible = true;
      if (low !== lower[column] || high !== upper[column]) this.changes++;
      lower[column] = low;
      upper[column] = high;
      return;
    }
    if (low > upper[column] + slack || high < lower[column] - slack) this.infeasible = true;
    if (low > lower[column]) lower[column] = Math.min(low, upper[column]);
    if (high < upper[column]) upper[column] = Math.max(high, lower[column]);
    if (lower[column] === upper[column]) this.changes++;
  }

  drop(row: Row): void {
    row.columns.length = row.values.length = 0;
    row.lower = -Infinity;
    row.upper = Infinity;
    this.changes++;
  }

  /** The largest value of sign × the row. */
  reach({ columns, values }: Row, sign: number): number {
    const { lower, upper } = this;
    let sum = 0;
    for (let at = 0; at < columns.length; at++) {
      const value = sign * values[at];
      sum += value * (value > 0 ? upper[columns[at]] : lower[columns[at]]);
    }
    return sum;
  }

  isCurved(column: number): boolean {
    return this.hessian !== undefined && this.hessian.start[column] < this.hessian.start[column + 1];
  }

  /** Needs rows without fixed columns. */
  finish(): Subproblem {
    const { parent, lower, upper, rows } = this;
    const kept: number[] = [];
    const position = new Int32Array(lower.length);
    const values = new Float64Array(lower.length);
    const fixed = parent.fixed.slice();
    for (let j = 0; j < lower.length; j++) {
      if (lower[j] < upper[j]) position[j] = kept.push(j) - 1;
      else fixed[parent.origin[j]] = values[j] = lower[j];
    }
    for (const { columns } of rows) for (let at = 0; at < columns.length; at++) columns[at] = position[columns[at]];
    const { cost, offset, hessian } = restrictObjective(this, kept, values);
    const own = { lower: new Float64Array(kept.length), upper: new Float64Array(kept.length) };
    const integer = new Uint8Array(kept.length);
    const origin = new Int32Array(kept.length);
    let stepped = !hessian;
    kept.forEach((column, at) => {
      own.lower[at] = lower[column];
      own.upper[at] = upper[column];
      integer[at] = this.integer[column];
      origin[at] = parent.origin[column];
      stepped &&= cost[at] === 0 || integer[at] > 0;
    });
    const step = stepped ? commonStep(cost) : 0;
    const substitutions = this.substitutions.map(({ column, constant, columns, factors }) => ({
      column: parent.origin[column],
      constant,
      columns: columns.map((other) => parent.origin[other]),
      factors,
    }));
    return {
      cost,
      offset,
      hessian,
      lower: own.lower,
      upper: own.upper,
      rows,
      integer,
      lattice: step > parent.lattice.step ? { base: offset, step } : parent.lattice,
      origin,
      fixed,
      substitutions: [...parent.substitutions, ...substitutions],
    };
  }
}
