/** The continuous program under a search, solved at each node by a general solver with all its checks. */
import type { Program, Solution, SolveControl, Solver } from '../../program';
import { createQuadraticSolver } from '../../quadratic/solver';
import type { Row } from '../../row-form';
import { createSolver } from '../../simplex/solver';
import type { Domain } from '../domain/domain';
import type { Effort } from '../effort';
import { entriesOf, programOf, type Subproblem } from '../presolve/subproblem';
import type { SavedBasis } from './bases';

/** What a quadratic solve costs, in pivots. */
const QUADRATIC_WORK = 50;

export const solverFor = (program: Program): Solver =>
  program.hessian ? createQuadraticSolver(program) : createSolver(program);

/** `closed`: no plan within the bounds beats the cutoff. `unknown`: unbounded, too hard, or told to stop. */
export type Outcome = 'open' | 'closed' | 'unknown';

/** `rough` proves nothing and serves a dive. `proved` has a true bound. `exact` has the very optimum too. */
export type Care = 'rough' | 'proved' | 'exact';

export class Relaxation {
  /** The subproblem's own, then the cuts. */
  rows: readonly Row[];
  readonly x: Float64Array;
  objective = NaN;
  /** No plan is better. Moving a column from the bound that its price favours adds at least that price a unit. */
  bound = -Infinity;
  readonly prices: Float64Array;
  /** After `closed`: by how much the prices overshoot what they may, or 0 if they are no proof. */
  excess = -0;
  /** What a pivot costs. */
  pivotTicks = NaN;
  private solver: Solver | undefined = undefined;
  private rowDuals: Float64Array | undefined = undefined;

  constructor(
    protected readonly subproblem: Subproblem,
    /** Bounds derived for continuous columns stay out: the rows imply them, and they would only add degeneracy. */
    protected readonly domain: Domain,
    protected readonly effort: Effort,
  ) {
    this.rows = subproblem.rows;
    this.x = new Float64Array(subproblem.cost.length);
    this.prices = new Float64Array(subproblem.cost.length);
    this.estimateTicks();
  }

  solve(cutoff: number, care: Care): Outcome;
  solve(cutoff: number): Outcome {
    const { domain, subproblem } = this;
    const solver = (this.solver ??= solverFor(programOf(subproblem, this.rows)));
    subproblem.integer.forEach((whole, j) => whole && solver.setColumnBounds(j, domain.lower(j), domain.upper(j)));
    const solution = solver.solve(this.control());
    this.charge(QUADRATIC_WORK);
    if (solution.status === 'optimal') this.rowDuals = solution.rowDuals;
    return this.adopt(solution, cutoff);
  }

  /** The objective, perhaps only estimated, under the present bounds; Infinity if they are closed. Leaves no trace. */
  trial(cutoff: number, mostPivots: number): number;
  trial(cutoff: number): number {
    const { objective, bound } = this;
    const [x, prices] = [this.x.slice(), this.prices.slice()];
    const outcome = this.solve(cutoff, 'proved');
    const reached = outcome === 'closed' ? Infinity : outcome === 'open' ? this.objective : NaN;
    this.x.set(x);
    this.prices.set(prices);
    this.objective = objective;
    this.bound = bound;
    return reached;
  }

  binds(row: number): boolean {
    return this.rowDuals?.[row] !== 0;
  }

  /** A basis saved earlier is still of use only if the rows that it knew come first. */
  setRows(rows: readonly Row[]): void {
    this.rows = rows;
    this.solver = undefined;
    this.estimateTicks();
  }

  /** Writes over `spare` if that fits. */
  save(spare?: SavedBasis): SavedBasis | undefined;
  save(): undefined {
    return undefined;
  }

  restore(basis: SavedBasis | undefined): void;
  restore(): void {}

  /** Passes on the nonzero weights on the rows that isolate a basic column. */
  rowWeights(column: number, visit: (row: number, weight: number) => void): void;
  rowWeights(): void {}

  protected control(pivotLimit?: number): SolveControl {
    return { shouldStop: this.effort.shouldStop, onPivot: this.effort.control.onPivot, pivotLimit };
  }

  protected charge(pivots: number): void {
    this.effort.lpSolves++;
    this.effort.work += pivots;
    this.effort.ticks += pivots * this.pivotTicks;
  }

  protected adopt(solution: Solution, cutoff: number): Outcome {
    this.excess = 0;
    if (solution.status === 'infeasible') this.objective = Infinity;
    if (solution.status !== 'optimal') return solution.status === 'infeasible' ? 'closed' : 'unknown';
    this.x.set(solution.x);
    this.prices.set(solution.reducedCosts);
    this.objective = this.bound = solution.objective;
    return this.bound > cutoff ? 'closed' : 'open';
  }

  private estimateTicks(): void {
    this.pivotTicks = 600 + 5 * this.rows.length + 2 * this.x.length + 0.5 * entriesOf(this.rows);
  }
}
