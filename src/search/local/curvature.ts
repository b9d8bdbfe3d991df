/**
 * A quasi-Newton estimate H of how the optimal value curves in the inputs. The term ½ dᵀHd enters the joint program as
 * Σ ½ zₖ² with z = Lᵀd and H = LLᵀ, each square replaced by a convex polyline, so that the program stays linear and
 * keeps its warm start.
 */
import { updateBfgs } from '../bfgs';
import type { ProgramBuilder } from '../problem/program-builder';
import { dot } from '../vectors';

/** The polyline's corners shrink by this factor from the edge of the trust region, so z is right to about a quarter. */
const CORNER_RATIO = 1.6;
const CORNERS = 24;

export class Curvature {
  private matrix?: Float64Array[];

  get isKnown(): boolean {
    return this.matrix !== undefined;
  }

  forget(): void {
    this.matrix = undefined;
  }

  /** From a step and the change of the slopes over it. */
  learn(step: Float64Array, change: Float64Array): void {
    if (!this.matrix) {
      const along = dot(step, change);
      if (!(along > 0)) return;
      const level = along / dot(step, step);
      this.matrix = Array.from(step, (_, i) => step.map((__, k) => (i === k ? level : 0)));
    }
    updateBfgs(this.matrix, step, change);
  }

  /** ½ dᵀHd. */
  cost(step: Float64Array): number {
    return this.matrix?.reduce((sum, row, i) => sum + 0.5 * step[i] * dot(row, step), 0) ?? 0;
  }

  /** Adds the term for a step held in the columns from `first` on, in units of `radius`. */
  addTo(builder: ProgramBuilder, first: number, radius: number): void {
    for (const column of this.factors()) {
      const reach = column.reduce((sum, value) => sum + Math.abs(value), 0);
      const row = builder.addRow(0, 0);
      builder.addEntries(
        row,
        column.map((value) => value / reach),
        first,
      );
      for (let k = 0; k < CORNERS; k++) {
        const outer = CORNER_RATIO ** (k + 1 - CORNERS);
        const inner = k > 0 ? outer / CORNER_RATIO : 0;
        // The innermost piece is free, or its slope would hide a small gain altogether.
        const slope = k > 0 ? ((reach * radius) ** 2 * (inner + outer)) / 2 : 0;
        for (const sign of [1, -1]) builder.addEntry(row, builder.addColumn(slope, 0, outer - inner), sign);
      }
    }
  }

  /** The columns of L, by Cholesky's method with the largest pivot first. */
  private factors(): Float64Array[] {
    const rest = this.matrix?.map((row) => row.slice()) ?? [];
    const columns: Float64Array[] = [];
    const least = Number.EPSILON * Math.max(...rest.map((row, i) => row[i]));
    while (columns.length < rest.length) {
      const pivot = rest.reduce((best, row, i) => (row[i] > rest[best][best] ? i : best), 0);
      if (!(rest[pivot][pivot] > least)) break;
      const root = Math.sqrt(rest[pivot][pivot]);
      const column = rest[pivot].map((value) => value / root);
      rest.forEach((row, i) => row.forEach((_, k) => (row[k] -= column[i] * column[k])));
      columns.push(column);
    }
    return columns;
  }
}
