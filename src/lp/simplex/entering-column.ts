/**
 * Devex pricing: the entering variable has the greatest dⱼ² / wⱼ, where wⱼ estimates the squared length of its edge,
 * measured in the variables that were nonbasic when the weights were last reset (Harris, 1973). It needs no solve of
 * its own and no costly start, which suits the short primal runs that follow a change of costs.
 */
import { bytes, floats } from '../factor/arrays';
import { Merits } from './merits';
import type { Vertex } from './vertex';

/** Estimates only grow. After this many were found too large by a factor of GROSS, they are reset. */
const GROSS_ESTIMATES = 25;
const GROSS = 9;

export class EnteringColumn {
  private readonly merits: Merits;
  private readonly weight: Float64Array;
  private readonly measured: Int8Array;
  private grossEstimates = 0;

  constructor(private readonly vertex: Vertex) {
    this.merits = new Merits(vertex.variables);
    this.weight = floats(vertex.variables);
    this.measured = bytes(vertex.variables);
  }

  reset(): void {
    this.weight.fill(1);
    this.grossEstimates = 0;
    this.measured.fill(1);
    const { basic } = this.vertex;
    for (let i = 0; i < basic.length; i++) this.measured[basic[i]] = 0;
    this.rateAll();
  }

  rateAll(): void {
    const { direction, reducedCost, variables } = this.vertex;
    const { feasibility } = this.vertex.precision;
    this.merits.clear();
    for (let j = 0; j < variables; j++) {
      const gain = reducedCost[j];
      if (direction[j] * gain <= 0 && Math.abs(gain) > feasibility) this.rate(j);
    }
  }

  rate(variable: number): void {
    const { vertex } = this;
    const violation = vertex.matrix.movable[variable] ? vertex.dualViolation(variable) : 0;
    const attractive = violation > vertex.precision.feasibility;
    this.merits.set(variable, attractive ? (violation * violation) / this.weight[variable] : 0);
  }

  /** Until its reduced cost next changes. */
  passOver(variable: number): void {
    this.merits.set(variable, 0);
  }

  /** −1 if no variable improves the objective. */
  choose(): number {
    if (this.grossEstimates > GROSS_ESTIMATES) this.reset();
    return this.merits.best();
  }

  /** After the exchange at `place`. */
  update(place: number, leaving: number): void {
    const { weight, measured, merits } = this;
    const { column, basic, tableauRow } = this.vertex;
    const entering = basic[place];
    let exact = measured[entering];
    for (let k = 0; k < column.count; k++) {
      const i = column.index[k];
      exact += measured[i === place ? leaving : basic[i]] * column.value[i] * column.value[i];
    }
    if (weight[entering] > GROSS * exact) this.grossEstimates++;
    const perPivot = exact / (column.value[place] * column.value[place]);
    const { variable, entry, count } = tableauRow;
    const { direction, reducedCost } = this.vertex;
    const { feasibility } = this.vertex.precision;
    for (let k = 0; k < count; k++) {
      const j = variable[k];
      const rate = entry[k];
      const estimate = perPivot * rate * rate + measured[j];
      let length = weight[j];
      if (estimate > length) weight[j] = length = estimate;
      const gain = reducedCost[j];
      const attractive = direction[j] * gain <= 0 && Math.abs(gain) > feasibility;
      merits.set(j, attractive ? (gain * gain) / length : 0);
    }
    weight[leaving] = Math.max(perPivot, 1);
    this.rate(leaving);
    this.rate(entering);
  }
}
