/**
 * Tests the curvature of an objective. Scaled to a unit diagonal and lifted by the noise, a semidefinite matrix has
 * only positive pivots, and the first that is not gives a direction of negative curvature.
 */
import type { Program } from '../program';
import { SymmetricFactors } from './factors';
import { CURVATURE_NOISE } from './tolerances';

/** A direction along which a minimum curves down or a maximum curves up; undefined if there is none. */
export function findNonConvexity({ hessian, sense, cost }: Program): Float64Array | undefined {
  if (!hessian) return undefined;
  const sign = sense === 'max' ? -1 : 1;
  const diagonal = new Float64Array(cost.length);
  const first: number[] = [];
  const second: number[] = [];
  const values: number[] = [];
  for (let column = 0; column < cost.length; column++) {
    for (let entry = hessian.start[column]; entry < hessian.start[column + 1]; entry++) {
      const row = hessian.row[entry];
      if (row === column) diagonal[column] = sign * hessian.value[entry];
      if (row >= column || hessian.value[entry] === 0) continue;
      first.push(row);
      second.push(column);
      values.push(sign * hessian.value[entry]);
    }
  }

  const direction = new Float64Array(cost.length);
  const negative = diagonal.findIndex((value) => value < 0);
  if (negative >= 0) return direction.fill(1, negative, negative + 1);
  for (let entry = 0; entry < values.length; entry++) {
    const [flat, other] = diagonal[first[entry]] === 0 ? [first[entry], second[entry]] : [second[entry], first[entry]];
    if (diagonal[flat] !== 0) continue;
    direction[other] = 1;
    direction[flat] = -Math.sign(values[entry]) - diagonal[other] / values[entry];
    return direction;
  }

  const scale = diagonal.map((value) => (value > 0 ? 1 / Math.sqrt(value) : 0));
  const factors = new SymmetricFactors(cost.length, first, second);
  const failure = factors.factor(
    diagonal.fill(1 + CURVATURE_NOISE),
    Float64Array.from(values, (value, entry) => value * scale[first[entry]] * scale[second[entry]]),
    (pivot) => (pivot > 0 ? pivot : NaN),
  );
  return failure < 0 ? undefined : factors.pivotDirection(failure).map((value, column) => value * scale[column]);
}
