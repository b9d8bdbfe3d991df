/**
 * Dual steepest edge: the leaving row has the greatest violation² / wᵢ, where wᵢ = ‖eᵢᵀB⁻¹‖². A pivot on αᵣ changes the
 * weights to wᵢ − 2(αᵢ/αᵣ)τᵢ + (αᵢ/αᵣ)²wᵣ with τ = B⁻¹B⁻ᵀeᵣ, which costs one solve where computing them would cost one
 * a row (Forrest and Goldfarb, 1992). The chosen row's weight comes out exact, so guessed weights mend themselves.
 */
import { Merits } from './merits';
import type { Vertex } from './vertex';

/** Cancellation in the update must not make a row look endlessly attractive. */
const LEAST_WEIGHT = 1e-4;
/** A row that was chosen on less than this share of its true weight has to compete again. */
const TRUSTED_SHARE = 0.25;
/** Where most weights are guesses, mending them all would cost more than a second-best row does. */
const MOST_REJECTED = 3;

export class LeavingRow {
  private readonly merits: Merits;
  /** τ is denser than the row from which it is made, so it has a history of its own. */
  private density = NaN;

  constructor(private readonly vertex: Vertex) {
    this.merits = new Merits(vertex.rows);
    this.density = vertex.inverseRow.density;
  }

  rateAll(): void {
    const { basicValue, basicLower, basicUpper, rows } = this.vertex;
    this.merits.clear();
    for (let i = 0; i < rows; i++) {
      const value = basicValue[i];
      if (value < basicLower[i] || value > basicUpper[i]) this.rate(i);
    }
  }

  rate(place: number): void {
    this.rateAt(place, this.vertex.basicValue[place], this.vertex.edgeWeight[place]);
  }

  private rateAt(place: number, value: number, weight: number): void {
    const { basicLower, basicUpper, precision } = this.vertex;
    const below = basicLower[place] - value;
    const above = value - basicUpper[place];
    if (below > precision.feasibility) this.merits.set(place, (below * below) / weight);
    else this.merits.set(place, above > precision.feasibility ? (above * above) / weight : 0);
  }

  /** Until its value next changes. */
  passOver(place: number): void {
    this.merits.set(place, 0);
  }

  /** Returns −1 if no bound is violated. Otherwise the vertex holds the chosen row of the inverse. */
  choose(): number {
    const { vertex } = this;
    for (let rejected = 0; ; rejected++) {
      const place = this.merits.best();
      if (place < 0) return place;
      vertex.computeInverseRow(place);
      const estimate = vertex.edgeWeight[place];
      const weight = (vertex.edgeWeight[place] = vertex.inverseRow.squaredNorm());
      if (rejected === MOST_REJECTED || !(estimate < TRUSTED_SHARE * weight)) return place;
      this.rate(place);
    }
  }

  /**
   * Before the exchange at `place`: moves the basic values by −step times the pivot column, and updates the weights.
   */
  advance(place: number, step: number): void {
    const { column, inverseRow, edgeWeight, basicValue } = this.vertex;
    const { index, value, count } = column;
    const weight = edgeWeight[place] / (value[place] * value[place]);
    const twice = -2 / value[place];
    if (count > 1) this.solveInverseRow();
    const product = inverseRow.value;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      const rate = value[i];
      const updated = edgeWeight[i] + rate * (weight * rate + twice * product[i]);
      this.rateAt(i, (basicValue[i] -= step * rate), (edgeWeight[i] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT));
    }
    edgeWeight[place] = Math.max(weight, LEAST_WEIGHT);
  }

  /** Turns the row of the inverse, which the pivot has no more use for, into τ. */
  private solveInverseRow(): void {
    const { inverseRow, column, factors } = this.vertex;
    const { density } = inverseRow;
    inverseRow.density = this.density;
    if (factors.solveWhere) factors.solveWhere(inverseRow, column);
    else factors.solve(inverseRow);
    this.density = inverseRow.density;
    inverseRow.density = density;
  }
}
