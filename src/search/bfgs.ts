/** The BFGS update with Powell's damping (Nocedal and Wright, Numerical Optimization, section 18.3). */
import { dot } from './vectors';

/** An update leaves at least this share of the curvature along its step, so the matrix stays positive definite. */
const DAMPING = 0.2;

/** Changes the rows of a symmetric matrix in place, by a step and the change of the slopes over it. */
export function updateBfgs(matrix: readonly Float64Array[], step: Float64Array, change: Float64Array): void {
  const expected = Float64Array.from(matrix, (row) => dot(row, step));
  const [along, present] = [dot(step, change), dot(step, expected)];
  if (!(present > 0) || !Number.isFinite(along)) return;
  const share = along >= DAMPING * present ? 1 : ((1 - DAMPING) * present) / (present - along);
  const damped = change.map((value, i) => share * value + (1 - share) * expected[i]);
  const seen = dot(step, damped);
  matrix.forEach((row, i) =>
    row.forEach((_, k) => (row[k] += (damped[i] * damped[k]) / seen - (expected[i] * expected[k]) / present)),
  );
}
