/**
 * A linear relaxation that drives the dual simplex method itself. From one node to the next it touches only the bounds
 * that differ, and instead of checking the whole optimum it proves a bound. What it cannot prove goes to the full
 * method.
 */
import type { Infeasible } from '../../program';
import type { Row } from '../../row-form';
import { writeBasis } from '../../simplex/basis';
import { Progress } from '../../simplex/progress';
import { chooseUnits, GEOMETRIC_ROUNDS } from '../../simplex/scaling';
import { createSolver } from '../../simplex/solver';
import type { Domain } from '../domain/domain';
import type { Effort } from '../effort';
import { programOf, type Subproblem } from '../presolve/subproblem';
import {
  CANCELLATION,
  LOOSE_BOUND,
  LOOSE_SHARE_OF_GAP,
  NEGLIGIBLE_WEIGHT,
  ROW_SLACK,
  SAME_OBJECTIVE,
} from '../tolerances';
import { Bookmark, loadBasis, saveBasis, type SavedBasis } from './bases';
import { Relaxation, type Care, type Outcome } from './checked';
import { Engine } from './engine';

/** What a solve costs apart from its pivots, and what a factorization and a change of rows do, in pivots. */
const SOLVE_WORK = 2;
const FACTOR_WORK = 6;
const REBUILD_WORK = 30;
/** With more rows and columns than this, the first solve is worth the general solver's presolve. */
const LARGE_PROGRAM = 400;

export class LinearRelaxation extends Relaxation {
  private engine: Engine;
  private bookmark: Bookmark | undefined = undefined;
  /** Whether the bookmark is at the last optimum. */
  private marked = false;

  constructor(subproblem: Subproblem, domain: Domain, effort: Effort) {
    super(subproblem, domain, effort);
    const program = programOf(subproblem, this.rows);
    const unit = chooseUnits(program.matrix, this.rows.length, GEOMETRIC_ROUNDS);
    const wholes: number[] = [];
    for (let j = 0; j < subproblem.integer.length; j++) if (subproblem.integer[j]) wholes.push(j);
    this.engine = new Engine(program, unit, domain, wholes);
  }

  override solve(cutoff: number, care: Care): Outcome {
    const progress = new Progress(this.control());
    const cold = this.engine.stale === 'basis';
    this.marked = false;
    this.excess = 0;
    this.bound = -Infinity;
    this.followBounds();
    const outcome = cold ? this.solveFully(progress, cutoff, true) : this.solveWarm(progress, cutoff, care);
    this.charge(progress.pivots + SOLVE_WORK);
    return outcome;
  }

  override trial(cutoff: number, mostPivots: number): number {
    const { engine, prices } = this;
    const { vertex, proof, stale } = engine;
    const { columnLower, columnUpper } = vertex.program;
    const bookmark = (this.bookmark ??= new Bookmark(vertex, [columnLower, columnUpper, prices]));
    if (!this.marked) bookmark.set();
    this.marked = true;
    bookmark.leave();
    this.followBounds();
    const progress = new Progress(this.control(mostPivots));
    progress.allowAttempt(vertex);
    const verdict = engine.dual.run(progress, false, this.ceiling(cutoff));
    let reached =
      verdict?.status === 'infeasible' ? Infinity : verdict?.status === 'numerical' ? NaN : vertex.objective();
    if (reached > cutoff && reached < Infinity && proof.bound(prices) > cutoff) reached = Infinity;
    bookmark.comeBack();
    this.engine.stale = stale;
    this.charge(progress.pivots + SOLVE_WORK);
    return reached;
  }

  override binds(row: number): boolean {
    return this.engine.vertex.placeOf[this.x.length + row] < 0;
  }

  override setRows(rows: readonly Row[]): void {
    const earlier = new Map(this.rows.map((row, at) => [row, at]));
    const from = rows.map((row) => earlier.get(row) ?? -1);
    super.setRows(rows);
    this.engine = this.engine.successor(programOf(this.subproblem, rows), from);
    this.bookmark = undefined;
    this.effort.ticks += REBUILD_WORK * this.pivotTicks;
  }

  override save(spare?: SavedBasis): SavedBasis | undefined {
    return this.engine.stale === 'basis' ? undefined : saveBasis(this.engine.vertex, spare);
  }

  override restore(basis: SavedBasis | undefined): void {
    if (!basis) return;
    loadBasis(this.engine.vertex, basis);
    this.engine.stale = 'factors';
  }

  override rowWeights(column: number, visit: (row: number, weight: number) => void): void {
    const { vertex } = this.engine;
    const { placeOf, columns, inverseRow } = vertex;
    const { unit } = vertex.matrix;
    if (placeOf[column] < 0 || this.engine.stale === 'factors') return;
    vertex.computeInverseRow(placeOf[column]);
    for (let k = 0; k < inverseRow.count; k++) {
      const i = inverseRow.index[k];
      const weight = inverseRow.value[i];
      if (placeOf[columns + i] < 0 && Math.abs(weight) > NEGLIGIBLE_WEIGHT)
        visit(i, (weight * unit[column]) / unit[columns + i]);
    }
  }

  private ceiling(cutoff: number): number {
    return (cutoff - this.subproblem.offset) / this.engine.vertex.costUnit;
  }

  private followBounds(): void {
    if (this.engine.followBounds()) this.effort.ticks += FACTOR_WORK * this.pivotTicks;
  }

  private solveWarm(progress: Progress, cutoff: number, care: Care): Outcome {
    const { vertex, dual } = this.engine;
    const ceiling = this.ceiling(cutoff);
    progress.allowAttempt(vertex);
    this.engine.stale = 'prices';
    let verdict = dual.run(progress, false, ceiling);
    if (verdict?.status === 'limit' && dual.objective > ceiling) {
      this.objective = cutoff;
      if (care === 'rough' || this.prove(cutoff)) return 'closed';
      this.engine.stale = 'prices';
      verdict = dual.run(progress, false, Infinity);
    }
    if (verdict?.status === 'infeasible') return this.readRay(verdict);
    if (verdict) return verdict.status === 'limit' ? 'unknown' : this.solveFully(progress, cutoff, false);

    const objective = (this.objective = this.engine.readPoint(this.x));
    if (care === 'rough') return objective > cutoff ? 'closed' : 'open';
    if (this.prove(cutoff)) return 'closed';
    const size = Math.abs(objective - this.subproblem.offset);
    const loose = Math.max(LOOSE_BOUND * size, LOOSE_SHARE_OF_GAP * Math.min(cutoff - objective, size / 10));
    const allowed = care === 'exact' ? (SAME_OBJECTIVE / 2) * size : loose;
    return objective <= cutoff && objective - this.bound <= allowed ? 'open' : this.solveFully(progress, cutoff, false);
  }

  private prove(cutoff: number): boolean {
    const { proof, vertex } = this.engine;
    this.bound = proof.bound(this.prices);
    this.excess = Math.max(0, this.bound - cutoff) || 0;
    if (proof.current) {
      vertex.reducedCost.set(proof.reducedCost);
      this.engine.stale = 'nothing';
    }
    return this.bound > cutoff;
  }

  /** Farkas's proof, as prices that exceed their limit. */
  private readRay({ ray }: Infeasible): Outcome {
    const { prices, rows } = this;
    const { columnLower, columnUpper } = this.engine.vertex.program;
    let excess = 0;
    let doubt = 0;
    prices.fill(0);
    for (let i = 0; i < rows.length; i++) {
      if (ray[i] === 0) continue;
      const { columns, values, lower, upper } = rows[i];
      const limit = ray[i] > 0 ? lower : upper;
      excess += ray[i] * limit;
      doubt += Math.abs(ray[i]) * (ROW_SLACK + CANCELLATION * Math.abs(limit));
      for (let at = 0; at < columns.length; at++) prices[columns[at]] -= ray[i] * values[at];
    }
    for (let j = 0; j < prices.length; j++) {
      const best = prices[j] > 0 ? columnLower[j] : columnUpper[j];
      // The check of the ray has shown that the price is only rounding where there is no bound.
      if (Number.isFinite(best)) excess += prices[j] * best;
    }
    this.excess = Math.max(0, excess * (1 - LOOSE_BOUND) - doubt);
    this.objective = Infinity;
    return 'closed';
  }

  /** Both simplex methods with their checks, and if that fails the general solver with all its remedies. */
  private solveFully(progress: Progress, cutoff: number, cold: boolean): Outcome {
    const { vertex, phases } = this.engine;
    vertex.loadBounds();
    vertex.rest();
    this.engine.stale = 'prices';
    this.effort.ticks += FACTOR_WORK * this.pivotTicks;
    const direct = !cold || vertex.variables < LARGE_PROGRAM;
    let solution = direct ? phases.run(progress, 'near') : undefined;
    if (!solution || solution.status === 'numerical') {
      const solver = createSolver(vertex.program);
      solution = solver.solve(this.control());
      progress.pivots += solver.pivots;
      writeBasis(vertex, solver.getBasis());
      this.engine.stale = 'factors';
    }
    if (solution.status !== 'optimal' || this.engine.stale === 'factors') {
      vertex.loadBounds();
      this.engine.stale = 'factors';
      this.followBounds();
    }
    if (solution.status !== 'infeasible') return this.adopt(solution, cutoff);
    // The full method counts even a miss that only the rounding of presolve or of a cut has made.
    progress.allowAttempt(vertex);
    this.engine.stale = 'prices';
    if (this.engine.dual.run(progress, false, Infinity)) return this.adopt(solution, cutoff);
    this.objective = this.engine.readPoint(this.x);
    return this.prove(cutoff) ? 'closed' : 'open';
  }
}
