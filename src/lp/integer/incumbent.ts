/**
 * The best plan so far. Whatever the search proposes is rounded to exact whole numbers, and its continuous part is
 * solved again in the user's own rows with those numbers moved to the right side. So 0.0000001 of a big M opens
 * nothing.
 */
import { objectiveAt } from '../figures';
import type { Solver } from '../program';
import { forEachEntry, rowsOf, rowValue, withRows, type Row } from '../row-form';
import type { IntegerControl, IntegerPlan, IntegerSolution, LazyRow } from './control';
import { slackOf } from './domain';
import { commonStep } from './lattice';
import { restrict, type Subproblem } from './reduction';
import { solverFor } from './relaxation';
import { NEARLY_WHOLE, SAME_OBJECTIVE, SUM_NOISE } from './tolerances';

export class Incumbent {
  best?: IntegerPlan;
  /** No plan is better than this or than `best`. */
  bound = -Infinity;
  lpSolves = 0;
  /** Simplex iterations, with a charge for each solve: the clock by which effort is shared out. */
  work = 0;
  nodes = 0;
  stopped?: IntegerSolution['stop'];
  /** Lazy rows that a plan broke. They end the search, which starts again with them. */
  readonly missing: LazyRow[] = [];
  private readonly rows: Row[];
  private readonly wholeRows: Row[];
  private readonly mixedRows: Row[];
  private readonly continuous: number[];
  private readonly objectiveUnit: number;
  private completion?: Solver;

  constructor(
    private readonly program: Subproblem['program'],
    readonly control: IntegerControl,
  ) {
    const isWhole = (row: Row): boolean => row.columns.every((column) => program.integer[column]);
    this.rows = rowsOf(program);
    this.wholeRows = this.rows.filter(isWhole);
    this.mixedRows = this.rows.filter((row) => !isWhole(row));
    this.continuous = [...program.cost.keys()].filter((column) => !program.integer[column]);
    const sizes = [...program.cost, ...(program.hessian?.value ?? [])];
    this.objectiveUnit = sizes.reduce((least, size) => Math.min(least, Math.abs(size) || 1), 1);
  }

  get value(): number {
    return this.best?.objective ?? this.control.cutoff ?? Infinity;
  }

  readonly shouldStop = (): boolean => {
    const { gap = 0, workLimit = Infinity, nodeLimit = Infinity, shouldStop } = this.control;
    if (this.stopped) return true;
    if (this.work >= workLimit || this.nodes >= nodeLimit || this.missing.length > 0) this.stopped = 'work';
    else if (gap > 0 && this.best && this.value - this.bound <= gap * Math.abs(this.value)) this.stopped = 'gap';
    else if (shouldStop?.()) this.stopped = 'asked';
    return this.stopped !== undefined;
  };

  report(): void {
    const { best, nodes, work } = this;
    this.control.onProgress?.({ value: best?.objective, bound: Math.min(this.bound, this.value), nodes, work });
  }

  /** The difference below which objective values near this one are the same. */
  tolerance(objective: number): number {
    const gain = Math.abs(objective - this.program.offset);
    return SAME_OBJECTIVE * Math.max(gain, this.objectiveUnit) + SUM_NOISE * Math.abs(objective);
  }

  /** A function for the largest bound at which a node can still hold a better plan. */
  cutoffIn({ cost, integer, offset, hessian }: Subproblem['program']): () => number {
    const stepped = !hessian && cost.every((value, column) => value === 0 || integer[column]);
    const step = stepped ? commonStep([...cost]) : 0;
    return () => {
      const { value } = this;
      if (value === Infinity) return value;
      const tolerance = this.tolerance(value);
      if (step === 0) return value - tolerance;
      const doubt = Math.min(0.5, NEARLY_WHOLE + (100 * tolerance) / step);
      return offset + step * (Math.ceil((value - offset - Math.min(tolerance, step / 2)) / step) - 1 + doubt);
    };
  }

  /** The objective of the best plan with these whole numbers: Infinity if there is none, NaN if that is not known. */
  offer({ origin, fixed }: Subproblem, values: Float64Array): number {
    const { program } = this;
    const proposed = fixed.slice();
    origin.forEach((column, at) => (proposed[column] = values[at]));
    const x = proposed.map((value, column) => (program.integer[column] ? Math.round(value) + 0 : 0));
    if (!this.wholeRows.every((row) => holds(row, x))) return Infinity;
    if (this.continuous.length > 0) {
      const solution = this.completionAt(x).solve({ shouldStop: this.shouldStop });
      this.lpSolves++;
      if (solution.status !== 'optimal') return solution.status === 'infeasible' ? Infinity : NaN;
      this.continuous.forEach((column, at) => (x[column] = solution.x[at]));
    }
    const objective = objectiveAt(program, x);
    if (objective < this.value - (this.best || this.value === Infinity ? 0 : this.tolerance(this.value))) {
      if (this.missing.push(...(this.control.lazyRows?.(x) ?? [])) > 0) return this.shouldStop() ? NaN : Infinity;
      this.best = { objective, x, rowValues: Float64Array.from(this.rows, (row) => rowValue(row, x)) };
      this.control.onImprovement?.(this.best, Math.min(this.bound, objective));
      this.report();
    }
    return objective;
  }

  private completionAt(wholes: Float64Array): Solver {
    const { program, continuous, mixedRows } = this;
    const solver = (this.completion ??= solverFor(restrict(withRows(program, mixedRows), continuous, wholes)));
    mixedRows.forEach((row, at) => {
      const taken = rowValue(row, wholes);
      solver.setRowBounds(at, row.lower - taken, row.upper - taken);
    });
    if (program.hessian) {
      const cost = program.cost.slice();
      forEachEntry(program.hessian, (row, column, value) => (cost[row] += value * wholes[column]));
      continuous.forEach((column, at) => solver.setCost(at, cost[column]));
    }
    return solver;
  }
}

function holds(row: Row, x: Float64Array): boolean {
  const value = rowValue(row, x);
  const miss = Math.max(row.lower - value, value - row.upper);
  const addSize = (sum: number, column: number, at: number): number => sum + Math.abs(row.values[at] * x[column]);
  return miss <= 0 || miss <= slackOf(row) + SUM_NOISE * row.columns.reduce(addSize, 0);
}
