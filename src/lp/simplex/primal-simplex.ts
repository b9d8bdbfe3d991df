/**
 * The primal simplex method from a feasible vertex, with the two-pass ratio test of Harris (1973). The bounds of basic
 * variables give way to rounding, and are widened at random in a stall. A variable leaves the basis with the value it
 * has, so that no step goes backwards, and the caller puts it back on its bound.
 */
import type { Unbounded, Undecided } from '../program';
import { CROSSOVER_PIVOT, LAST_RESORT_PIVOT, PERTURBATION, PIVOT_AGREEMENT, SMALL_PIVOT } from '../tolerances';
import { proveUnbounded } from './certificates';
import { EnteringColumn } from './entering-column';
import type { Progress } from './progress';
import type { Vertex } from './vertex';

/** So many pivots in a row without a step are a stall. */
const STALL = 20;

export class PrimalSimplex {
  private readonly enteringColumn: EnteringColumn;
  private stalled = 0;

  constructor(private readonly vertex: Vertex) {
    this.enteringColumn = new EnteringColumn(vertex);
  }

  /** Needs the vertex's values and reduced costs. Returns nothing once no variable improves the objective. */
  run(progress: Progress): Unbounded | Undecided | undefined {
    const { vertex, enteringColumn } = this;
    this.stalled = 0;
    enteringColumn.reset();
    for (;;) {
      const status = progress.interruption(vertex);
      if (status) return { status };
      if (vertex.factors.worn) this.refresh();
      if (this.stalled > STALL) this.perturb(progress);
      const entering = enteringColumn.choose();
      if (entering < 0) return undefined;
      const way = vertex.reducedCost[entering] < 0 ? 1 : -1;
      const range = way * ((way > 0 ? vertex.upper : vertex.lower)[entering] - vertex.value[entering]);
      vertex.computeColumn(entering);
      const place = this.chooseLeaving(way, range, LAST_RESORT_PIVOT);
      if (place < 0 && range < Infinity) {
        this.flip(entering, way, range, progress);
        continue;
      }
      if (place < 0 || Math.abs(vertex.column.value[place]) < SMALL_PIVOT) {
        const proof = proveUnbounded(vertex, entering, way);
        if (proof) return proof;
      }
      if (place >= 0 && this.confirmPivot(place, entering)) this.pivot(place, entering, way, progress);
      else if (vertex.factors.updates > 0) {
        progress.refusePivot();
        this.refresh();
      } else enteringColumn.passOver(entering);
    }
  }

  /**
   * Moves each of these nonbasic variables to its nearer bound, or into the basis if a basic variable gets there first.
   */
  push(variables: readonly number[], progress: Progress): Undecided | undefined {
    const { vertex } = this;
    const { lower, upper, value } = vertex;
    this.enteringColumn.reset();
    this.refresh();
    for (const j of variables) {
      const status = progress.interruption(vertex);
      if (status) return { status };
      if (vertex.factors.worn) this.refresh();
      const way = value[j] - lower[j] <= upper[j] - value[j] ? -1 : 1;
      const range = way > 0 ? upper[j] - value[j] : value[j] - lower[j];
      if (range === Infinity || vertex.placeOf[j] >= 0) continue;
      vertex.computeColumn(j);
      const place = this.chooseLeaving(way, range, CROSSOVER_PIVOT);
      if (place >= 0 && this.confirmPivot(place, j)) this.pivot(place, j, way, progress);
      else this.flip(j, way, range, progress);
    }
    return undefined;
  }

  private refresh(): void {
    const { vertex } = this;
    vertex.factorize();
    vertex.computeValues();
    vertex.computeReducedCosts();
    for (let i = 0; i < vertex.rows; i++) this.giveWay(i);
    this.enteringColumn.rateAll();
  }

  private giveWay(place: number): void {
    const { basicValue, basicLower, basicUpper } = this.vertex;
    if (basicValue[place] < basicLower[place]) basicLower[place] = basicValue[place];
    if (basicValue[place] > basicUpper[place]) basicUpper[place] = basicValue[place];
  }

  private perturb(progress: Progress): void {
    const { basicValue, basicLower, basicUpper, rows } = this.vertex;
    for (let i = 0; i < rows; i++) {
      if (basicLower[i] === basicUpper[i]) continue;
      const nudge = PERTURBATION * (1 + Math.abs(basicValue[i])) * (1 + progress.random());
      basicLower[i] -= nudge;
      basicUpper[i] += nudge;
    }
    this.stalled = 0;
  }

  /** How far the basic variable at `place` is from the bound that it meets when it falls at this rate. */
  private room(place: number, rate: number): number {
    const { basicValue, basicLower, basicUpper } = this.vertex;
    return rate > 0 ? basicValue[place] - basicLower[place] : basicUpper[place] - basicValue[place];
  }

  /** −1 if nothing stops the entering variable within its range. */
  private chooseLeaving(way: number, range: number, smallestPivot: number): number {
    const { index, value, count } = this.vertex.column;
    const slack = this.vertex.precision.feasibility;
    let reach = Infinity;
    for (let k = 0; k < count; k++) {
      const size = Math.abs(value[index[k]]);
      if (size < smallestPivot) continue;
      const room = Math.max(this.room(index[k], way * value[index[k]]), 0) + slack;
      if (room < reach * size) reach = room / size;
    }
    if (range <= reach) return -1;
    let best = -1;
    let largest = smallestPivot;
    for (let k = 0; k < count; k++) {
      const size = Math.abs(value[index[k]]);
      if (size < largest || this.room(index[k], way * value[index[k]]) / size > reach) continue;
      largest = size;
      best = index[k];
    }
    return best;
  }

  private confirmPivot(place: number, entering: number): boolean {
    const { vertex } = this;
    const pivot = vertex.column.value[place];
    const fresh = vertex.factors.updates === 0;
    if (!fresh && Math.abs(pivot) < SMALL_PIVOT) return false;
    vertex.computeInverseRow(place);
    vertex.tableauRow.compute(vertex.inverseRow);
    const difference = Math.abs(vertex.tableauRow.entryOf(entering) / pivot - 1);
    return difference <= (fresh ? Math.sqrt(PIVOT_AGREEMENT) : PIVOT_AGREEMENT);
  }

  private move(step: number): void {
    const { basicValue } = this.vertex;
    const { index, value, count } = this.vertex.column;
    for (let k = 0; k < count; k++) basicValue[index[k]] -= step * value[index[k]];
  }

  private flip(variable: number, way: number, range: number, progress: Progress): void {
    this.move(way * range);
    this.vertex.restAt(variable, -way);
    this.enteringColumn.rate(variable);
    progress.record(this.vertex, 'primal', variable, variable);
  }

  private pivot(place: number, entering: number, way: number, progress: Progress): void {
    const { vertex } = this;
    const leaving = vertex.basic[place];
    const pivot = vertex.column.value[place];
    const room = Math.max(this.room(place, way * pivot), 0);
    const step = (way * room) / Math.abs(pivot);
    this.stalled = room > vertex.precision.feasibility ? 0 : this.stalled + 1;
    this.move(step);
    const leavingValue = vertex.basicValue[place];
    vertex.updateReducedCosts(leaving, vertex.reducedCost[entering] / pivot);
    vertex.edgeWeight[place] = vertex.inverseRow.squaredNorm() / (pivot * pivot);
    vertex.exchange(place, entering, vertex.value[entering] + step, way * pivot > 0 ? 1 : -1);
    vertex.value[leaving] = leavingValue;
    this.giveWay(place);
    this.enteringColumn.update(place, leaving);
    progress.record(vertex, 'primal', entering, leaving);
  }
}
