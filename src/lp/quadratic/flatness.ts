/**
 * The directions in which a convex objective is flat or nearly so. With H scaled to a unit diagonal and factored as
 * L D Lᵀ, each small pivot is the curvature along a direction d with Lᵀd = e, and these directions are conjugate.
 */
import type { SparseMatrix } from '../program';
import { forEachEntry } from '../row-form';
import { SymmetricFactors } from './factors';
import { CANCELLATION, NEARLY_FLAT, RIGID } from './tolerances';

export interface Flat {
  /** The column that the ones before it in the factors nearly make up. */
  readonly column: number;
  /** As a share of that column's own curvature. */
  readonly pivot: number;
  /** Valid until the next `find`. */
  direction(): Float64Array;
}

export class Flatness {
  private readonly factors: SymmetricFactors;
  private readonly first: number[] = [];
  private readonly second: number[] = [];
  private readonly entries: number[] = [];

  /** Takes the pattern only. */
  constructor(pattern: SparseMatrix) {
    forEachEntry(pattern, (row, column, _, entry) => {
      if (row >= column) return;
      this.first.push(row);
      this.second.push(column);
      this.entries.push(entry);
    });
    this.factors = new SymmetricFactors(pattern.start.length - 1, this.first, this.second);
  }

  /** Among the curved columns that may move. The hessian is that of a minimum. */
  find(hessian: SparseMatrix, mayMove: (column: number) => boolean): Flat[] {
    const { factors, first, second, entries } = this;
    const scale = new Float64Array(hessian.start.length - 1);
    forEachEntry(hessian, (row, column, value) => {
      if (row === column && value > 0 && mayMove(column)) scale[column] = 1 / Math.sqrt(value);
    });
    const scaled = new Float64Array(entries.length);
    entries.forEach((entry, k) => (scaled[k] = hessian.value[entry] * scale[first[k]] * scale[second[k]]));
    const flats: Flat[] = [];
    let steps = 0;
    factors.factor(new Float64Array(scale.length).fill(1), scaled, (pivot, _, column) => {
      const position = steps++;
      if (pivot >= NEARLY_FLAT) return pivot;
      flats.push({
        column,
        pivot,
        direction: () => factors.pivotDirection(position).map((move, j) => move * scale[j]),
      });
      return pivot > CANCELLATION ? pivot : RIGID;
    });
    return flats;
  }
}
