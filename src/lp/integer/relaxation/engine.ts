/** The simplex method's own state for one set of rows, kept in step with the bounds of a domain. */
import { floats } from '../../factor/arrays';
import { SparseVector } from '../../factor/sparse-vector';
import { BasisStatus, type Program } from '../../program';
import { forEachEntry } from '../../row-form';
import { readBasis, resetBasis, writeBasis } from '../../simplex/basis';
import { DualSimplex } from '../../simplex/dual-simplex';
import { Phases } from '../../simplex/phases';
import { powerOfTwoNear } from '../../simplex/scaling';
import { Vertex } from '../../simplex/vertex';
import type { Domain } from '../domain/domain';
import { Proof } from './proof';

export class Engine {
  readonly vertex: Vertex;
  readonly dual: DualSimplex;
  readonly phases: Phases;
  readonly proof: Proof;
  /**
   * What is out of date; each includes the one before it. Pivots keep up only the reduced costs of variables that can
   * move, so `prices` matters only when a fixed one is set free. `basis` is before the first solve.
   */
  stale: 'nothing' | 'prices' | 'factors' | 'basis' = 'basis';
  private readonly moved: SparseVector;

  /** `marked` are the columns whose bounds follow the domain. */
  constructor(
    program: Program,
    unit: Float64Array,
    private readonly domain: Domain,
    private readonly marked: readonly number[],
  ) {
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

  /** For the same columns under other rows, at the same vertex. `from` gives each row's number here, or −1. */
  successor(program: Program, from: readonly number[]): Engine {
    const old = this.vertex;
    const { columns } = old;
    const earlier = (j: number): number => (j < columns ? j : from[j - columns] < 0 ? -1 : columns + from[j - columns]);
    const unit = floats(columns + from.length);
    forEachEntry(program.matrix, (row, column, value) => {
      unit[columns + row] = Math.max(unit[columns + row], Math.abs(value) * old.matrix.unit[column]);
    });
    for (let j = 0; j < unit.length; j++)
      unit[j] = earlier(j) < 0 ? powerOfTwoNear(unit[j] || 1) : old.matrix.unit[earlier(j)];
    const next = new Engine(program, unit, this.domain, this.marked);
    if (this.stale === 'basis') return next;
    const basis = readBasis(old);
    const rows = new Uint8Array(from.map((i) => (i < 0 ? BasisStatus.Basic : basis.rows[i])));
    writeBasis(next.vertex, { columns: basis.columns, rows });
    next.vertex.basic.forEach((j, place) => {
      const before = j < unit.length && earlier(j) >= 0 ? old.placeOf[earlier(j)] : -1;
      next.vertex.edgeWeight[place] = before < 0 ? 1 : old.edgeWeight[before];
    });
    next.stale = 'factors';
    return next;
  }

  /**
   * Brings the vertex to the domain's bounds, with its values and reduced costs. Returns whether it had to factorize.
   */
  followBounds(): boolean {
    const { vertex, moved, marked } = this;
    const { columnLower, columnUpper } = vertex.program;
    const { least } = this.domain;
    const factored = this.stale === 'nothing' || this.stale === 'prices';
    moved.clear();
    for (let k = 0; k < marked.length; k++) {
      const j = marked[k];
      if (least[2 * j] === columnLower[j] && least[2 * j + 1] === -columnUpper[j]) continue;
      const wasFixed = columnLower[j] === columnUpper[j];
      vertex.loadBound(j, (columnLower[j] = least[2 * j]), (columnUpper[j] = -least[2 * j + 1]));
      if (factored) this.move(j, wasFixed);
    }
    if (moved.count > 0) {
      vertex.factors.solve(moved);
      for (let k = 0; k < moved.count; k++) vertex.basicValue[moved.index[k]] -= moved.value[moved.index[k]];
    }
    if (factored) return false;
    vertex.rest();
    vertex.factorize();
    vertex.restoreCosts();
    vertex.computeValues();
    this.stale = 'nothing';
    return true;
  }

  /** Writes the values of the columns into x, and returns their objective. */
  readPoint(x: Float64Array): number {
    const { basic, basicValue, value, program } = this.vertex;
    const { unit } = this.vertex.matrix;
    const { cost } = program;
    for (let j = 0; j < x.length; j++) x[j] = value[j] * unit[j];
    for (let i = 0; i < basic.length; i++) if (basic[i] < x.length) x[basic[i]] = basicValue[i] * unit[basic[i]];
    let objective = program.offset;
    for (let j = 0; j < x.length; j++) objective += cost[j] * x[j];
    return objective;
  }

  /** One that is set free goes to the bound that its price favours, and without a price stays where it was. */
  private move(column: number, wasFixed: boolean): void {
    const { vertex } = this;
    const { lower, upper, placeOf, value } = vertex;
    if (placeOf[column] >= 0) {
      vertex.basicLower[placeOf[column]] = lower[column];
      vertex.basicUpper[placeOf[column]] = upper[column];
      return;
    }
    const before = value[column];
    if (wasFixed && lower[column] < upper[column]) {
      if (this.stale === 'prices') vertex.computeReducedCosts();
      this.stale = 'nothing';
      const price = vertex.reducedCost[column];
      const rises = Math.abs(price) > vertex.precision.feasibility ? price > 0 : before < upper[column];
      vertex.direction[column] = rises ? 1 : -1;
    }
    vertex.restNear(column);
    if (value[column] !== before) vertex.matrix.addColumn(column, value[column] - before, this.moved);
  }
}
