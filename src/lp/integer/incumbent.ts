/** The best plan so far and the bound beneath it, both for a minimum. */
import { objectiveAt } from '../figures';
import { rowValue, type Row } from '../row-form';
import { Completion, holds } from './completion';
import type { IntegerControl, IntegerPlan } from './control';
import type { Effort } from './effort';
import { pointForUser, type Lattice, type Subproblem } from './presolve/subproblem';
import { NEARLY_WHOLE, SAME_OBJECTIVE, SUM_NOISE } from './tolerances';

export class Incumbent {
  best: IntegerPlan | undefined = undefined;
  /** The objective that a plan has to beat. */
  value: number;
  /** No plan is better than this or than `best`. */
  bound = -Infinity;
  improvements = 0;
  /** The lazy rows that plans have broken so far, in the user's columns. */
  readonly lazyRows: Row[] = [];
  private readonly control: IntegerControl;
  private readonly completion: Completion;
  private readonly objectiveUnit: number;

  constructor(
    private readonly whole: Subproblem,
    private readonly effort: Effort,
  ) {
    this.control = effort.control;
    this.value = this.control.cutoff ?? Infinity;
    this.completion = new Completion(whole, effort);
    const least = (unit: number, size: number): number => Math.min(unit, Math.abs(size) || 1);
    this.objectiveUnit = whole.cost.reduce(least, whole.hessian?.value.reduce(least, 1) ?? 1);
  }

  /** Once no open node is below this, the plan is within the gap that was asked for. */
  get sufficientBound(): number {
    const { gap = 0 } = this.control;
    return gap > 0 && this.best ? this.value - gap * Math.abs(this.value) : Infinity;
  }

  /** The difference below which objective values near this one are the same. */
  tolerance(objective: number): number {
    const gain = Math.abs(objective - this.whole.offset);
    return SAME_OBJECTIVE * Math.max(gain, this.objectiveUnit) + SUM_NOISE * Math.abs(objective);
  }

  /** The largest bound at which a node can still hold a better plan. */
  cutoff({ base, step }: Lattice): number {
    const { value } = this;
    if (!Number.isFinite(value)) return value;
    const tolerance = this.tolerance(value);
    if (step === 0) return value - tolerance;
    const doubt = Math.min(0.5, NEARLY_WHOLE + (100 * tolerance) / step);
    return base + step * (Math.ceil((value - base - Math.min(tolerance, step / 2)) / step) - 1 + doubt);
  }

  raiseBound(bound: number, { base, step }: Lattice): void {
    if (step > 0 && Number.isFinite(bound)) {
      const doubt = NEARLY_WHOLE + (100 * this.tolerance(bound)) / step;
      bound = Math.max(bound, base + step * Math.ceil((bound - base) / step - doubt));
    }
    if (bound > this.bound && bound < this.value) this.bound = bound;
    this.report();
  }

  /** The objective of the best plan with these whole numbers: Infinity if there is none, NaN if that is not known. */
  offer(subproblem: Subproblem, values: Float64Array): number {
    const proposed = pointForUser(subproblem, values);
    for (;;) {
      const x = this.completion.of(proposed);
      if (typeof x === 'string') return x === 'infeasible' ? Infinity : NaN;
      const objective = objectiveAt(this.whole, x);
      if (objective >= this.value - (this.value < Infinity ? this.tolerance(this.value) / 2 : 0)) return objective;
      const broken = this.brokenLazyRows(x);
      if (broken.length === 0) return this.accept(x, objective);
      for (const row of broken) this.lazyRows.push(row);
      this.completion.add(broken);
      if (this.effort.shouldStop()) return NaN;
    }
  }

  private brokenLazyRows(x: Float64Array): Row[] {
    const rows = (this.control.lazyRows?.(x.slice()) ?? []).map(({ columns, values, lower, upper }) => ({
      columns: columns.filter((_, at) => values[at] !== 0),
      values: values.filter((value) => value !== 0),
      lower,
      upper,
    }));
    // One that the LP has met as nearly as it can would come back for ever.
    const isKnown = (row: Row): boolean =>
      row.columns.some((column) => !this.whole.integer[column]) &&
      this.lazyRows.some((known) => JSON.stringify(known) === JSON.stringify(row));
    return rows.filter((row) => !holds(row, x) && !isKnown(row));
  }

  private accept(x: Float64Array, objective: number): number {
    this.best = { objective, x, rowValues: new Float64Array(this.whole.rows.map((row) => rowValue(row, x))) };
    this.value = objective;
    this.improvements++;
    this.control.onImprovement?.(this.best, Math.min(this.bound, objective));
    this.report();
    return objective;
  }

  private report(): void {
    const { best, value, effort } = this;
    const bound = Math.min(this.bound, value);
    this.control.onProgress?.({
      value: best?.objective,
      bound,
      lpSolves: effort.lpSolves,
      nodes: effort.nodes,
      work: effort.work,
    });
    if (bound >= this.sufficientBound) effort.stopped ??= 'gap';
  }
}
