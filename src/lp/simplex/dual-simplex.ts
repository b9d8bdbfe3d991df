/**
 * The dual simplex method: keeps the signs of the reduced costs right while it removes one violated bound a pivot.
 * A sign that is wrong, at the start or through rounding, is put right by flipping the variable to its other bound or
 * else by shifting its cost. So it always ends on a feasible vertex or a proof that there is none, and the caller
 * restores the costs (Koberstein, 2005).
 */
import { SparseVector } from '../factor/sparse-vector';
import type { Infeasible, Undecided } from '../program';
import { LAST_RESORT_PIVOT, PERTURBATION, PIVOT_AGREEMENT, ROUNDING, SMALL_PIVOT, UNPROVABLE } from '../tolerances';
import { proveInfeasible } from './certificates';
import { DualRatioTest } from './dual-ratio-test';
import { LeavingRow } from './leaving-row';
import type { Progress } from './progress';
import type { Vertex } from './vertex';

/** So many pivots in a row without a step are a stall. */
const STALL = 10;
/** Columns with more entries than this are all perturbed alike. */
const LONG_COLUMN = 20;

export class DualSimplex {
  private readonly leavingRow: LeavingRow;
  private readonly ratioTest: DualRatioTest;
  private readonly flipped: SparseVector;
  /** How wrong the sign of a reduced cost may become. */
  private slack = NaN;
  private stalled = 0;
  /** The scaled objective, which only rises. Followed only under a ceiling, and blind to shifts of the costs. */
  objective = NaN;

  constructor(private readonly vertex: Vertex) {
    this.leavingRow = new LeavingRow(vertex);
    this.ratioTest = new DualRatioTest(vertex);
    this.flipped = new SparseVector(vertex.rows);
  }

  /**
   * Needs the vertex's values and reduced costs. Returns nothing on reaching a feasible vertex, and `limit` once the
   * objective is above `ceiling`.
   */
  run(progress: Progress, perturbed: boolean, ceiling: number): Infeasible | Undecided | undefined {
    const { vertex, leavingRow, ratioTest } = this;
    this.slack = vertex.precision.feasibility;
    this.stalled = 0;
    if (this.correctSigns(progress)) vertex.computeValues();
    if (perturbed) this.perturb(progress);
    this.objective = ceiling < Infinity ? (vertex.objective() - vertex.program.offset) / vertex.costUnit : -Infinity;
    leavingRow.rateAll();
    for (;;) {
      if (this.objective > ceiling) return { status: 'limit' };
      const status = progress.interruption(vertex);
      if (status) return { status };
      if (vertex.factors.worn) this.refresh(progress);
      if (this.stalled > STALL) this.perturb(progress);
      const place = leavingRow.choose();
      if (place < 0) return undefined;
      const value = vertex.basicValue[place];
      const violation = value - (value < vertex.basicLower[place] ? vertex.basicLower : vertex.basicUpper)[place];
      vertex.tableauRow.compute(vertex.inverseRow);
      let entering = ratioTest.choose(violation, SMALL_PIVOT, this.slack);
      if (entering < 0) {
        const proof = proveInfeasible(vertex, Math.sign(violation));
        if (proof) return proof;
        if (vertex.factors.updates > 0) {
          this.startAfresh(progress);
          continue;
        }
        if (this.tolerate(place, violation)) continue;
        entering = ratioTest.choose(violation, LAST_RESORT_PIVOT, this.slack);
      }
      if (entering >= 0 && this.confirmPivot(place, entering)) this.pivot(place, entering, violation, progress);
      else if (vertex.factors.updates > 0) this.startAfresh(progress);
      else leavingRow.passOver(place);
    }
  }

  private startAfresh(progress: Progress): void {
    progress.refusePivot();
    this.refresh(progress);
  }

  private refresh(progress: Progress): void {
    this.vertex.factorize();
    this.vertex.computeReducedCosts();
    this.correctSigns(progress);
    this.vertex.computeValues();
    this.leavingRow.rateAll();
  }

  /** Returns whether a variable was flipped. */
  private correctSigns(progress: Progress): boolean {
    const { vertex, slack } = this;
    const { direction, reducedCost } = vertex;
    const { movable } = vertex.matrix;
    let flipped = false;
    for (let j = 0; j < vertex.variables; j++) {
      if (!movable[j] || vertex.dualViolation(j) <= slack) continue;
      if (vertex.span(j) < Infinity) {
        vertex.restAt(j, -direction[j]);
        flipped = true;
      } else this.shiftCost(j, direction[j] * this.nudge(j, progress) - reducedCost[j]);
    }
    return flipped;
  }

  private perturb(progress: Progress): void {
    const { direction, variables, matrix } = this.vertex;
    for (let j = 0; j < variables; j++)
      if (matrix.movable[j]) this.shiftCost(j, direction[j] * this.nudge(j, progress));
    this.slack = Math.max(this.slack, PERTURBATION / 10);
    this.stalled = -this.vertex.rows;
  }

  private nudge(variable: number, progress: Progress): number {
    const { cost, matrix } = this.vertex;
    // Long columns lose their ties, which keeps the basis sparse.
    const length = Math.min(matrix.start[variable + 1] - matrix.start[variable], LONG_COLUMN);
    return PERTURBATION * (1 + Math.abs(cost[variable])) * (1 + length) * (1 + progress.random());
  }

  private shiftCost(variable: number, shift: number): void {
    this.vertex.cost[variable] += shift;
    this.vertex.reducedCost[variable] += shift;
  }

  /** Moves a bound that cannot be reached, if it is missed by no more than rounding can explain. */
  private tolerate(place: number, violation: number): boolean {
    const { vertex } = this;
    const { variable, entry, count } = vertex.tableauRow;
    const { shortfall } = this.ratioTest;
    let terms = 0;
    for (let k = 0; k < count; k++) terms += Math.abs(entry[k] * vertex.value[variable[k]]);
    if (!(shortfall <= UNPROVABLE + ROUNDING * (terms + Math.abs(vertex.basicValue[place])))) return false;
    if (violation < 0) vertex.lower[vertex.basic[place]] = vertex.basicLower[place] -= shortfall;
    else vertex.upper[vertex.basic[place]] = vertex.basicUpper[place] += shortfall;
    vertex.boundsAltered = true;
    this.leavingRow.rate(place);
    return true;
  }

  private confirmPivot(place: number, entering: number): boolean {
    const { vertex } = this;
    vertex.computeColumn(entering);
    const difference = Math.abs(vertex.column.value[place] / this.ratioTest.pivot - 1);
    return difference <= (vertex.factors.updates > 0 ? PIVOT_AGREEMENT : Math.sqrt(PIVOT_AGREEMENT));
  }

  private pivot(place: number, entering: number, violation: number, progress: Progress): void {
    const { vertex } = this;
    const leaving = vertex.basic[place];
    const { pivot } = this.ratioTest;
    // A reduced cost that is wrong within the slack would send the step backwards.
    if (vertex.reducedCost[entering] * pivot * violation < 0) this.shiftCost(entering, -vertex.reducedCost[entering]);
    if (Math.abs(vertex.reducedCost[entering]) <= vertex.precision.feasibility) this.stalled++;
    else if (this.stalled > 0) this.stalled = 0;
    if (this.ratioTest.flips > 0) this.flip();
    const bound = violation < 0 ? vertex.basicLower[place] : vertex.basicUpper[place];
    const step = (vertex.basicValue[place] - bound) / vertex.column.value[place];
    this.objective += step * vertex.reducedCost[entering];
    vertex.updateReducedCosts(leaving, vertex.reducedCost[entering] / pivot);
    this.leavingRow.advance(place, step);
    vertex.exchange(place, entering, vertex.value[entering] + step, violation < 0 ? 1 : -1);
    this.leavingRow.rate(place);
    progress.record(vertex, 'dual', entering, leaving);
  }

  private flip(): void {
    const { vertex, flipped } = this;
    const { candidate, flips } = this.ratioTest;
    flipped.clear();
    for (let k = 0; k < flips; k++) {
      const j = candidate[k];
      const before = vertex.value[j];
      vertex.restAt(j, -vertex.direction[j]);
      vertex.matrix.addColumn(j, vertex.value[j] - before, flipped);
      this.objective += (vertex.value[j] - before) * vertex.reducedCost[j];
    }
    vertex.factors.solve(flipped);
    for (let k = 0; k < flipped.count; k++) {
      const i = flipped.index[k];
      vertex.basicValue[i] -= flipped.value[i];
      this.leavingRow.rate(i);
    }
  }
}
