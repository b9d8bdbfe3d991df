/**
 * Turns whole numbers into a plan. They are moved to the right side of the user's own rows, and the continuous columns
 * are solved for. So 0.0000001 of a big M opens nothing, and no error of presolve or of a cut can reach a plan.
 */
import type { Solver } from '../program';
import { forEachEntry, rowValue, type Row } from '../row-form';
import { rowSize, slackOf } from './domain/sides';
import type { Effort } from './effort';
import { entriesOf, programOf, restrictObjective, type Subproblem } from './presolve/subproblem';
import { solverFor } from './relaxation/checked';
import { LAST_DIGITS, ROW_SLACK, SUM_NOISE } from './tolerances';

export class Completion {
  private readonly wholeRows: Row[] = [];
  private readonly mixedRows: Row[] = [];
  private readonly continuous: number[] = [];
  private solver: Solver | undefined = undefined;
  private entries = 0;

  constructor(
    private readonly whole: Subproblem,
    private readonly effort: Effort,
  ) {
    for (let j = 0; j < whole.integer.length; j++) if (!whole.integer[j]) this.continuous.push(j);
    this.add(whole.rows);
  }

  add(rows: readonly Row[]): void {
    const { integer } = this.whole;
    const before = this.mixedRows.length;
    for (const row of rows)
      (row.columns.every((column) => integer[column]) ? this.wholeRows : this.mixedRows).push(row);
    if (this.mixedRows.length > before) this.solver = undefined;
    this.entries += entriesOf(rows);
  }

  /** The best plan with the whole numbers nearest to these. */
  of(proposed: Float64Array): Float64Array | 'infeasible' | 'unknown' {
    const { effort, continuous } = this;
    const { integer, lower, upper } = this.whole;
    const x = new Float64Array(proposed.length);
    for (let j = 0; j < x.length; j++) {
      if (!integer[j]) continue;
      x[j] = Math.round(proposed[j]) + 0;
      if (!(x[j] >= lower[j] - ROW_SLACK && x[j] <= upper[j] + ROW_SLACK && Number.isFinite(x[j]))) return 'infeasible';
    }
    effort.ticks += 2000 + (continuous.length > 0 ? 100 : 5) * this.entries;
    if (!this.wholeRows.every((row) => holds(row, x))) return 'infeasible';
    if (continuous.length === 0) return x;
    // A starting plan is worth finishing even when no work is allowed.
    const control = { shouldStop: effort.control.shouldStop && effort.shouldStop };
    let solution = this.solverAt(x, 0).solve(control);
    if (solution.status === 'infeasible' || solution.status === 'numerical')
      solution = this.solverAt(x, LAST_DIGITS).solve(control);
    effort.lpSolves++;
    if (solution.status !== 'optimal') return solution.status === 'infeasible' ? 'infeasible' : 'unknown';
    continuous.forEach((column, at) => (x[column] = solution.x[at]));
    return x;
  }

  /** Each limit gives way by this share of the terms that were taken from it. */
  private solverAt(wholes: Float64Array, give: number): Solver {
    const { whole, continuous } = this;
    const solver = (this.solver ??= this.createSolver());
    this.mixedRows.forEach((row, at) => {
      const taken = rowValue(row, wholes);
      const room = give && give * rowSize(row, wholes);
      solver.setRowBounds(at, row.lower - taken - room, row.upper - taken + room);
    });
    if (whole.hessian) {
      const cost = whole.cost.slice();
      forEachEntry(whole.hessian, (row, column, value) => (cost[row] += value * wholes[column]));
      continuous.forEach((column, at) => solver.setCost(at, cost[column]));
    }
    return solver;
  }

  private createSolver(): Solver {
    const { whole, continuous } = this;
    const position = new Int32Array(whole.cost.length);
    continuous.forEach((column, at) => (position[column] = at));
    const rows = this.mixedRows.map(({ columns, values, lower, upper }) => ({
      columns: columns.filter((column) => !whole.integer[column]).map((column) => position[column]),
      values: values.filter((_, at) => !whole.integer[columns[at]]),
      lower,
      upper,
    }));
    const pick = (vector: Float64Array): Float64Array => new Float64Array(continuous.map((column) => vector[column]));
    const objective = restrictObjective(whole, continuous, new Float64Array(whole.cost.length));
    return solverFor(programOf({ ...objective, lower: pick(whole.lower), upper: pick(whole.upper) }, rows));
  }
}

export function holds(row: Row, x: Float64Array): boolean {
  const value = rowValue(row, x);
  const miss = Math.max(row.lower - value, value - row.upper);
  return miss <= 0 || miss <= slackOf(row) + SUM_NOISE * rowSize(row, x);
}
