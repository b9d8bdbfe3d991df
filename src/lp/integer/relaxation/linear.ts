/**
 * A linear relaxation that drives the dual simplex method itself. From one node to the next it touches only the bounds
 * that differ, and instead of checking the whole optimum it proves a bound. What it cannot prove goes to the full method.
 */
import { floats } from '../../factor/arrays';
import { SparseVector } from '../../factor/sparse-vector';
import { BasisStatus, type Infeasible, type Program } from '../../program';
import type { Row } from '../../row-form';
import { readBasis, resetBasis, writeBasis } from '../../simplex/basis';
import { DualSimplex } from '../../simplex/dual-simplex';
import { Phases } from '../../simplex/phases';
import { Progress } from '../../simplex/progress';
import { chooseUnits, GEOMETRIC_ROUNDS, powerOfTwoNear } from '../../simplex/scaling';
import { createSolver } from '../../simplex/solver';
import { Vertex } from '../../simplex/vertex';
import type { Domain } from '../domain/domain';
import type { Effort } from '../effort';
import { programOf, type Subproblem } from '../presolve/subproblem';
import { LOOSE_BOUND, SAME_OBJECTIVE } from '../tolerances';
import { Bookmark, loadBasis, saveBasis, type SavedBasis } from './bases';
import { Relaxation, type Care, type Outcome } from './checked';
import { Proof } from './proof';

/** What a solve costs apart from its pivots, and what a factorization does, in pivots. */
const SOLVE_WORK = 2;
const FACTOR_WORK = 6;
/** With more rows and columns than this, the first solve is worth the general solver's presolve. */
const LARGE_PROGRAM = 400;

/** What belongs to one set of rows. */
class Engine {
  readonly vertex: Vertex;
  readonly dual: DualSimplex;
  readonly phases: Phases;
  readonly proof: Proof;
  readonly moved: SparseVector;
  bookmark: Bookmark | undefined = undefined;

  constructor(program: Program, unit: Float64Array, domain: Domain) {
    const vertex = (this.vertex = new Vertex(program));
    vertex.matrix.rescale(unit);
    vertex.loadCosts();
    vertex.loadBounds();
    resetBasis(vertex);
    this.dual = new DualSimplex(vertex);
    this.phases = new Phases(vertex);
    this.proof = new Proof(vertex, domain);
    this.moved = new SparseVector(vertex.rows);
  }
}

export class LinearRelaxation extends Relaxation {
  private engine: Engine;
  private readonly wholes: number[] = [];
  /** What must be computed before the next pivot. Each includes the one before it. */
  private stale: 'nothing' | 'prices' | 'factors' | 'basis' = 'basis';
  private marked = false;

  constructor(subproblem: Subproblem, domain: Domain, effort: Effort) {
    super(subproblem, domain, effort);
    const program = programOf(subproblem, this.rows);
    this.engine = new Engine(program, chooseUnits(program.matrix, this.rows.length, GEOMETRIC_ROUNDS), domain);
    for (let j = 0; j < subproblem.integer.length; j++) if (subproblem.integer[j]) this.wholes.push(j);
  }

  override solve(cutoff: number, care: Care): Outcome {
    const progress = new Progress(this.control());
    const cold = this.stale === 'basis';
    this.marked = false;
    this.excess = 0;
    this.bound = -Infinity;
    this.followBounds();
    const outcome = cold ? this.solveFully(progress, cutoff, true) : this.solveWarm(progress, cutoff, care);
    this.charge(progress.pivots + SOLVE_WORK);
    return outcome;
  }

  override trial(cutoff: number, mostPivots: number): number {
    const { engine, prices, stale } = this;
    const { vertex, proof } = engine;
    const { columnLower, columnUpper } = vertex.program;
    const bookmark = (engine.bookmark ??= new Bookmark(vertex, [columnLower, columnUpper, prices]));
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
    this.stale = stale;
    this.charge(progress.pivots + SOLVE_WORK);
    return reached;
  }

  override binds(row: number): boolean {
    return this.engine.vertex.placeOf[this.x.length + row] < 0;
  }

  override setRows(rows: readonly Row[]): void {
    const old = this.engine.vertex;
    const { columns } = old;
    const earlier = new Map(this.rows.map((row, at) => [row, at]));
    const from = rows.map((row) => earlier.get(row) ?? -1);
    const unit = floats(columns + rows.length);
    unit.set(old.matrix.unit.subarray(0, columns));
    rows.forEach((row, i) => {
      const largest = (most: number, value: number, at: number): number =>
        Math.max(most, Math.abs(value) * unit[row.columns[at]]);
      unit[columns + i] =
        from[i] >= 0 ? old.matrix.unit[columns + from[i]] : powerOfTwoNear(row.values.reduce(largest, 0) || 1);
    });
    super.setRows(rows);
    const { vertex } = (this.engine = new Engine(programOf(this.subproblem, rows), unit, this.domain));
    this.effort.ticks += 30 * this.pivotTicks;
    if (this.stale === 'basis') return;
    const basis = readBasis(old);
    writeBasis(vertex, {
      ...basis,
      rows: new Uint8Array(from.map((i) => (i < 0 ? BasisStatus.Basic : basis.rows[i]))),
    });
    vertex.basic.forEach((j, place) => {
      const before = j < columns ? j : from[j - columns] >= 0 ? columns + from[j - columns] : -1;
      vertex.edgeWeight[place] = before >= 0 && old.placeOf[before] >= 0 ? old.edgeWeight[old.placeOf[before]] : 1;
    });
    this.stale = 'factors';
  }

  override save(spare?: SavedBasis): SavedBasis | undefined {
    return this.stale === 'basis' ? undefined : saveBasis(this.engine.vertex, spare);
  }

  override restore(basis: SavedBasis | undefined): void {
    if (!basis) return;
    loadBasis(this.engine.vertex, basis);
    this.stale = 'factors';
  }

  override rowWeights(column: number, visit: (row: number, weight: number) => void): void {
    const { vertex } = this.engine;
    const { placeOf, columns, inverseRow } = vertex;
    const { unit } = vertex.matrix;
    if (placeOf[column] < 0 || this.stale === 'factors') return;
    vertex.computeInverseRow(placeOf[column]);
    for (let k = 0; k < inverseRow.count; k++) {
      const i = inverseRow.index[k];
      const weight = inverseRow.value[i];
      if (placeOf[columns + i] < 0 && Math.abs(weight) > SAME_OBJECTIVE)
        visit(i, (weight * unit[column]) / unit[columns + i]);
    }
  }

  private ceiling(cutoff: number): number {
    return (cutoff - this.subproblem.offset) / this.engine.vertex.costUnit;
  }

  /** Brings the vertex to the domain's bounds, with its values and reduced costs. */
  private followBounds(): void {
    const { vertex, moved } = this.engine;
    const { lower, upper, placeOf, value, reducedCost } = vertex;
    const { columnLower, columnUpper } = vertex.program;
    const { wholes } = this;
    const { least } = this.domain;
    const factored = this.stale === 'nothing' || this.stale === 'prices';
    moved.clear();
    for (let k = 0; k < wholes.length; k++) {
      const j = wholes[k];
      if (least[2 * j] === columnLower[j] && least[2 * j + 1] === -columnUpper[j]) continue;
      const wasFixed = lower[j] === upper[j];
      lower[j] = (columnLower[j] = least[2 * j]) / vertex.matrix.unit[j];
      upper[j] = (columnUpper[j] = -least[2 * j + 1]) / vertex.matrix.unit[j];
      if (!factored) continue;
      if (placeOf[j] >= 0) {
        vertex.basicLower[placeOf[j]] = lower[j];
        vertex.basicUpper[placeOf[j]] = upper[j];
        continue;
      }
      if (wasFixed && lower[j] < upper[j] && this.stale === 'prices') {
        vertex.computeReducedCosts();
        this.stale = 'nothing';
      }
      const before = value[j];
      let way = vertex.direction[j];
      if (wasFixed)
        way =
          Math.abs(reducedCost[j]) > vertex.precision.feasibility
            ? Math.sign(reducedCost[j])
            : before >= upper[j]
              ? -1
              : 1;
      if (way >= 0 ? lower[j] === -Infinity : upper[j] === Infinity)
        way = lower[j] > -Infinity ? 1 : upper[j] < Infinity ? -1 : 0;
      vertex.restAt(j, way || (lower[j] > -Infinity ? 1 : upper[j] < Infinity ? -1 : 0));
      if (value[j] !== before) vertex.matrix.addColumn(j, value[j] - before, moved);
    }
    if (moved.count > 0) {
      vertex.factors.solve(moved);
      for (let k = 0; k < moved.count; k++) vertex.basicValue[moved.index[k]] -= moved.value[moved.index[k]];
    }
    if (factored) return;
    vertex.cost.set(vertex.trueCost);
    vertex.rest();
    vertex.factorize();
    vertex.computeReducedCosts();
    vertex.computeValues();
    this.effort.ticks += FACTOR_WORK * this.pivotTicks;
    this.stale = 'nothing';
  }

  private solveWarm(progress: Progress, cutoff: number, care: Care): Outcome {
    const { vertex, dual } = this.engine;
    const ceiling = this.ceiling(cutoff);
    progress.allowAttempt(vertex);
    this.stale = 'prices';
    let verdict = dual.run(progress, false, ceiling);
    if (verdict?.status === 'limit' && dual.objective > ceiling) {
      this.objective = cutoff;
      if (care === 'rough' || this.prove(cutoff)) return 'closed';
      this.stale = 'prices';
      verdict = dual.run(progress, false, Infinity);
    }
    if (verdict?.status === 'infeasible') return this.readRay(verdict);
    if (verdict) return verdict.status === 'limit' ? 'unknown' : this.solveFully(progress, cutoff, false);

    const objective = this.readPoint();
    if (care === 'rough') return objective > cutoff ? 'closed' : 'open';
    if (this.prove(cutoff)) return 'closed';
    const allowed =
      (care === 'exact' ? SAME_OBJECTIVE / 2 : LOOSE_BOUND) * Math.abs(objective - this.subproblem.offset);
    return objective <= cutoff && objective - this.bound <= allowed ? 'open' : this.solveFully(progress, cutoff, false);
  }

  private prove(cutoff: number): boolean {
    const { proof, vertex } = this.engine;
    this.bound = proof.bound(this.prices);
    this.excess = Math.max(0, this.bound - cutoff) || 0;
    if (proof.current) {
      vertex.reducedCost.set(proof.reducedCost);
      this.stale = 'nothing';
    }
    return this.bound > cutoff;
  }

  private readPoint(): number {
    const { x } = this;
    const { vertex } = this.engine;
    const { basic, basicValue, value } = vertex;
    const { unit } = vertex.matrix;
    const { cost, offset } = this.subproblem;
    for (let j = 0; j < x.length; j++) x[j] = value[j] * unit[j];
    for (let i = 0; i < basic.length; i++) if (basic[i] < x.length) x[basic[i]] = basicValue[i] * unit[basic[i]];
    let objective = offset;
    for (let j = 0; j < x.length; j++) objective += cost[j] * x[j];
    return (this.objective = objective);
  }

  /** Farkas's proof, as prices that exceed their limit. */
  private readRay({ ray }: Infeasible): Outcome {
    const { prices, rows } = this;
    const { columnLower, columnUpper } = this.engine.vertex.program;
    let excess = 0;
    prices.fill(0);
    for (let i = 0; i < rows.length; i++) {
      if (ray[i] === 0) continue;
      const { columns, values, lower, upper } = rows[i];
      excess += ray[i] * (ray[i] > 0 ? lower : upper);
      for (let at = 0; at < columns.length; at++) prices[columns[at]] -= ray[i] * values[at];
    }
    for (let j = 0; j < prices.length; j++) {
      const best = prices[j] > 0 ? columnLower[j] : columnUpper[j];
      // The check of the ray has shown that the price is only rounding where there is no bound.
      if (Number.isFinite(best)) excess += prices[j] * best;
    }
    this.excess = Math.max(
      0,
      excess * (1 - LOOSE_BOUND) -
        (LOOSE_BOUND * Math.sqrt(ray.reduce((sum, weight) => sum + weight * weight, 0))) / 10,
    );
    this.objective = Infinity;
    return 'closed';
  }

  /** Both simplex methods with their checks, and if that fails the general solver with all its remedies. */
  private solveFully(progress: Progress, cutoff: number, cold: boolean): Outcome {
    const { vertex, phases } = this.engine;
    vertex.loadBounds();
    vertex.rest();
    this.stale = 'prices';
    this.effort.ticks += FACTOR_WORK * this.pivotTicks;
    const direct = !cold || vertex.variables < LARGE_PROGRAM;
    let solution = direct ? phases.run(progress, 'near') : undefined;
    if (!solution || solution.status === 'numerical') {
      const solver = createSolver(vertex.program);
      solution = solver.solve(this.control());
      progress.pivots += solver.pivots;
      writeBasis(vertex, solver.getBasis());
      this.stale = 'factors';
    }
    if (solution.status !== 'optimal' || this.stale === 'factors') {
      vertex.loadBounds();
      this.stale = 'factors';
      this.followBounds();
    }
    return this.adopt(solution, cutoff);
  }
}
