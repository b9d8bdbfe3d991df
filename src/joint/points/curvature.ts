/** What the steps so far have shown of the Lagrangian's curvature: BFGS with Powell's damping, so it stays convex. */
import type { SparseMatrix } from '../../lp/index';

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
    const [s, y] = [step, change].map((vector) => this.curved.map((position) => vector[position]));
    const dot = (a: ArrayLike<number>, b: readonly number[]): number => b.reduce((sum, own, k) => sum + a[k] * own, 0);
    const sy = dot(s, y);
    if (this.rows.length === 0) {
      const scale = Math.sqrt(dot(y, y) / dot(s, s));
      if (!(scale > 0 && scale < Infinity)) return;
      this.rows = s.map((_, i) =>
        this.dense ? new Float64Array(s.length).fill(scale, i, i + 1) : Float64Array.of(scale),
      );
    }
    if (!this.dense) {
      return this.rows.forEach((row, i) => {
        if (s[i] !== 0) row[0] = Math.min(10 * row[0], Math.max(row[0] / 10, y[i] / s[i]));
      });
    }
    const bs = this.rows.map((row) => dot(row, s));
    const sbs = dot(s, bs);
    if (!(sbs > 0) || !Number.isFinite(sy)) return;
    const share = sy >= 0.2 * sbs ? 1 : (0.8 * sbs) / (sbs - sy);
    const r = y.map((own, i) => share * own + (1 - share) * bs[i]);
    const sr = dot(s, r);
    this.rows.forEach((row, i) =>
      row.forEach((entry, j) => (row[j] = entry + (r[i] * r[j]) / sr - (bs[i] * bs[j]) / sbs)),
    );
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
