/** What the steps so far have shown of the Lagrangian's curvature, as a convex quadratic term. */
import type { SparseMatrix } from '../../lp/index';
import { updateBfgs } from '../../search/bfgs';
import { dot } from '../../search/vectors';

/** With more unknowns than this the matrix is kept diagonal. */
const MOST_DENSE = 80;

export class Curvature {
  /** Over `curved`; empty until a step has shown some. A diagonal one has one entry in each row. */
  private rows: Float64Array[] = [];
  private readonly dense: boolean;

  /** `curved` are the positions, among those of a step, of the unknowns that enter other than linearly. */
  constructor(private readonly curved: readonly number[]) {
    this.dense = curved.length <= MOST_DENSE;
  }

  /** `step` and the `change` that it made to the gradient. */
  learn(step: Float64Array, change: Float64Array): void {
    const [s, y] = [step, change].map((vector) => Float64Array.from(this.curved, (position) => vector[position]));
    if (this.rows.length === 0) {
      const scale = Math.sqrt(dot(y, y) / dot(s, s));
      if (!(scale > 0 && scale < Infinity)) return;
      this.rows = Array.from(s, (_, i) =>
        this.dense ? new Float64Array(s.length).fill(scale, i, i + 1) : Float64Array.of(scale),
      );
    }
    if (this.dense) return updateBfgs(this.rows, s, y);
    this.rows.forEach((row, i) => {
      if (s[i] !== 0) row[0] = Math.min(10 * row[0], Math.max(row[0] / 10, y[i] / s[i]));
    });
  }

  forget(): void {
    this.rows = [];
  }

  /** For a program of so many columns, the first of which are the step's. */
  matrix(columns: number): SparseMatrix | undefined {
    if (this.rows.length === 0) return undefined;
    const start = new Int32Array(columns + 1);
    this.curved.forEach((position, i) => (start[position + 1] = this.rows[i].length));
    for (let column = 0; column < columns; column++) start[column + 1] += start[column];
    const row = Int32Array.from(this.curved.flatMap((position) => (this.dense ? this.curved : [position])));
    return { start, row, value: Float64Array.from(this.rows.flatMap((entries) => [...entries])) };
  }
}
