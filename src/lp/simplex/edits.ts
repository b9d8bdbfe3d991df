/**
 * Carries an optimal vertex through a few changed numbers without computing it afresh. A moved bound or entry leaves
 * the equations short by a sparse vector r, and the basic values move by B⁻¹r. A moved cost or entry changes one
 * reduced cost, and one solve clears those of the basic variables. So a re-solve reads the whole matrix only to check.
 */
import { bytes, integers } from '../factor/arrays';
import { SparseVector } from '../factor/sparse-vector';
import { NO_LIMIT } from '../tolerances';
import type { MatrixChanges } from './matrix-changes';
import type { Vertex } from './vertex';

export class Edits {
  /** Whether the vertex is that of the last solve but for the edits noted here. */
  private following = false;
  /**
   * Whether the reduced costs have to be computed afresh: a cost that changes by more than its size may call for
   * another unit, and a variable that was fixed has not been followed.
   */
  private costsReplaced = false;
  private readonly shortfall: SparseVector;
  /** By place, what the reduced costs of the basic variables have become. */
  private readonly excess: SparseVector;
  /** The variables whose bounds have changed. */
  private readonly moved: Int32Array;
  private readonly isMoved: Int8Array;
  private movedCount = 0;

  constructor(
    private readonly vertex: Vertex,
    private readonly changes: MatrixChanges,
  ) {
    this.shortfall = new SparseVector(vertex.rows);
    this.excess = new SparseVector(vertex.rows);
    this.moved = integers(vertex.variables);
    this.isMoved = bytes(vertex.variables);
  }

  /** Forgets all edits. `following` says that the vertex has the program's own bounds, costs, values and duals. */
  reset(following: boolean): void {
    this.following = following;
    this.costsReplaced = false;
    this.excess.clear();
    this.shortfall.clear();
    while (this.movedCount > 0) this.isMoved[this.moved[--this.movedCount]] = 0;
  }

  boundsChanged(variable: number): void {
    if (!this.following || this.isMoved[variable]) return;
    this.isMoved[variable] = 1;
    this.moved[this.movedCount++] = variable;
  }

  costChanged(column: number): void {
    if (!this.following) return;
    const { cost, trueCost, reducedCost, program, matrix, costUnit } = this.vertex;
    const scaled = (program.cost[column] * matrix.unit[column]) / costUnit;
    const change = scaled - cost[column];
    if (!(Math.abs(change) < Math.abs(cost[column]))) this.costsReplaced = true;
    if (!Number.isFinite(scaled)) this.following = false;
    cost[column] = trueCost[column] = scaled;
    reducedCost[column] += change;
    this.noteBasicExcess(column);
  }

  entryChanged(entry: number): void {
    const { vertex } = this;
    const { matrix, reducedCost } = vertex;
    const before = matrix.value[entry];
    const column = matrix.columnOf(entry);
    this.changes.entryChanged(entry, column);
    if (!this.following) return;
    const change = matrix.value[entry] - before;
    const row = matrix.row[entry];
    const value = vertex.valueOf(column);
    if (value !== 0) this.shortfall.add(row, -change * value);
    reducedCost[column] -= change * reducedCost[vertex.columns + row];
    this.noteBasicExcess(column);
  }

  /** Brings the factors, values and reduced costs up to date. False if they have to be computed afresh instead. */
  follow(): boolean {
    const { vertex, shortfall } = this;
    if (!this.following || this.changes.scalingStale) return false;
    for (let k = 0; k < this.movedCount; k++) if (!this.followBounds(this.moved[k])) return false;
    if (!this.changes.replaceColumns()) return false;
    if (shortfall.count > 0) {
      vertex.factors.solve(shortfall);
      const { basicValue } = vertex;
      const { index, value, count } = shortfall;
      for (let k = 0; k < count; k++) basicValue[index[k]] += value[index[k]];
    }
    if (this.costsReplaced) {
      vertex.loadCosts();
      vertex.computeReducedCosts();
    } else if (this.excess.count > 0) this.clearExcess();
    return true;
  }

  private noteBasicExcess(column: number): void {
    const { placeOf, reducedCost } = this.vertex;
    if (placeOf[column] < 0 || reducedCost[column] === 0) return;
    this.excess.add(placeOf[column], reducedCost[column]);
    reducedCost[column] = 0;
  }

  /** Like a pivot, this passes over the fixed columns. The duals of fixed rows are needed for the check. */
  private clearExcess(): void {
    const { vertex, excess } = this;
    const { reducedCost, direction, columns, matrix } = vertex;
    vertex.factors.solveTransposed(excess);
    matrix.byRows.subtractMovableProducts(reducedCost, excess);
    const { index, value, count } = excess;
    for (let k = 0; k < count; k++) {
      const j = columns + index[k];
      if (direction[j] !== 0 && !matrix.movable[j]) reducedCost[j] += value[index[k]];
    }
  }

  private followBounds(j: number): boolean {
    const { vertex } = this;
    const { columns, program, lower, upper } = vertex;
    const low = j < columns ? program.columnLower[j] : program.rowLower[j - columns];
    const high = j < columns ? program.columnUpper[j] : program.rowUpper[j - columns];
    if (!(low <= high && low < NO_LIMIT && high > -NO_LIMIT)) return false;
    vertex.loadBound(j, low, high);
    const place = vertex.placeOf[j];
    if (place >= 0) {
      vertex.basicLower[place] = lower[j];
      vertex.basicUpper[place] = upper[j];
      return true;
    }
    const before = vertex.value[j];
    const wasMovable = vertex.matrix.movable[j];
    vertex.restNear(j);
    if (vertex.matrix.movable[j] > wasMovable) this.costsReplaced = true;
    if (vertex.value[j] !== before) vertex.matrix.addColumn(j, before - vertex.value[j], this.shortfall);
    return true;
  }
}
