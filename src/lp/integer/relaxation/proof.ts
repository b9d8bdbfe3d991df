/**
 * A bound that holds whatever the simplex method did on its way. For any duals y, with d = c − [A −I]ᵀy, every plan
 * costs Σ dⱼzⱼ, which is at least the sum of each term at its best bound (Neumaier and Shcherbina, 2004). So costs may
 * stay perturbed and a solve may end early, and no node is closed wrongly.
 */
import { floats } from '../../factor/arrays';
import { SparseVector, subtractMultiple } from '../../factor/sparse-vector';
import type { Vertex } from '../../simplex/vertex';
import type { Domain } from '../domain/domain';
import { CANCELLATION, NEGLIGIBLE_PRICE } from '../tolerances';

export class Proof {
  /** In the vertex's units, by variable. */
  readonly reducedCost: Float64Array;
  /** Whether these are the reduced costs of the vertex's basis under the costs that it holds. */
  current = false;
  private readonly duals: SparseVector;

  constructor(
    private readonly vertex: Vertex,
    private readonly domain: Domain,
  ) {
    this.reducedCost = floats(vertex.variables);
    this.duals = new SparseVector(vertex.rows);
  }

  /** Writes the reduced costs of the columns into `prices`. The result may be −Infinity. */
  bound(prices: Float64Array): number {
    const { vertex, reducedCost } = this;
    const { lower, upper, columns, costUnit, placeOf, cost: held, trueCost: cost } = vertex;
    const { unit } = vertex.matrix;
    let current = this.computeReducedCosts();
    let sum = 0;
    for (let j = 0; j < reducedCost.length; j++) {
      let price = reducedCost[j];
      if (held[j] !== cost[j]) current = false;
      if (price !== 0) {
        let best = price > 0 ? lower[j] : upper[j];
        const isOpen = Math.abs(best) === Infinity;
        if ((isOpen || placeOf[j] >= 0) && this.isNegligible(j)) {
          best = vertex.valueOf(j);
          price = 0;
        } else if (isOpen && j < columns)
          best = (price > 0 ? this.domain.root[2 * j] : -this.domain.root[2 * j + 1]) / unit[j];
        sum += reducedCost[j] * best;
      }
      if (j < columns) prices[j] = (price * costUnit) / unit[j];
    }
    this.current = current;
    return sum > -Infinity ? sum * costUnit + vertex.program.offset : -Infinity;
  }

  /** A dual that would use a limit that its row lacks is left out. Returns whether there was none of any size. */
  private computeReducedCosts(): boolean {
    const { vertex, duals, reducedCost } = this;
    const { basic, rows, columns, lower, upper, placeOf, trueCost: cost } = vertex;
    const { rowStart, slotColumn, slotValue } = vertex.matrix.byRows;
    const y = duals.value;
    for (let i = 0; i < rows; i++) y[i] = cost[basic[i]];
    duals.relist();
    vertex.factors.solveTransposed(duals);
    reducedCost.set(cost);
    let complete = true;
    for (let i = 0; i < rows; i++) {
      if (y[i] === 0) continue;
      const j = columns + i;
      if (placeOf[j] < 0 && (y[i] > 0 ? lower[j] > -Infinity : upper[j] < Infinity)) {
        subtractMultiple(reducedCost, y[i], slotColumn, slotValue, rowStart[i], rowStart[i + 1]);
        continue;
      }
      complete &&= Math.abs(y[i]) < NEGLIGIBLE_PRICE;
      y[i] = 0;
    }
    return complete;
  }

  private isNegligible(variable: number): boolean {
    const size = Math.abs(this.reducedCost[variable]);
    if (size <= CANCELLATION) return true;
    const { start, row, value } = this.vertex.matrix;
    let terms = Math.abs(this.vertex.trueCost[variable]);
    for (let k = start[variable]; k < start[variable + 1]; k++) terms += Math.abs(value[k] * this.duals.value[row[k]]);
    return size <= NEGLIGIBLE_PRICE * terms;
  }
}
