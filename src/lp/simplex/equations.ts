/**
 * Solves the equations of a vertex for what they leave open: [A −I] z = 0 for the basic values, and "no reduced cost
 * on a basic variable" for the duals. Each function moves by the present residual, so a second call refines the first.
 * The residual is multiplied by `magnification` for its solve, which would drop small entries.
 */
import type { BasisFactors } from '../factor/basis-factors';
import { type SparseVector, subtractMultiple } from '../factor/sparse-vector';
import { ROUNDING } from '../tolerances';
import type { ScaledMatrix } from './scaled-matrix';

/** The part of a vertex that is needed here. */
interface Equations
  extends
    Readonly<Record<'cost' | 'lower' | 'upper' | 'value' | 'reducedCost' | 'basicValue', Float64Array>>,
    Readonly<Record<'rows' | 'columns' | 'variables', number>> {
  readonly matrix: ScaledMatrix;
  readonly factors: Pick<BasisFactors, 'solve' | 'solveTransposed'>;
  readonly basic: Int32Array;
  readonly scratch: SparseVector;
  valueOf(variable: number): number;
}

export function correctValues(vertex: Equations, magnification: number): void {
  const { scratch, basic, basicValue, value: resting, variables, rows } = vertex;
  const { start, row, value } = vertex.matrix;
  const residual = scratch.value.fill(0);
  for (let j = 0; j < variables; j++) {
    const amount = resting[j] * magnification;
    if (amount !== 0) subtractMultiple(residual, amount, row, value, start[j], start[j + 1]);
  }
  for (let i = 0; i < rows; i++) {
    const amount = basicValue[i] * magnification;
    if (amount !== 0) subtractMultiple(residual, amount, row, value, start[basic[i]], start[basic[i] + 1]);
  }
  scratch.relist();
  if (scratch.count === 0) return;
  vertex.factors.solve(scratch);
  for (let i = 0; i < rows; i++) basicValue[i] += residual[i] / magnification;
}

export function correctReducedCosts(vertex: Equations, magnification: number): void {
  const { scratch, basic, reducedCost, rows } = vertex;
  const { value, index } = scratch;
  for (let i = 0; i < rows; i++) value[i] = reducedCost[basic[i]] * magnification;
  scratch.relist();
  if (scratch.count === 0) return;
  vertex.factors.solveTransposed(scratch);
  if (magnification !== 1) for (let k = 0; k < scratch.count; k++) value[index[k]] /= magnification;
  vertex.matrix.subtractProducts(reducedCost, value);
}

/** Only the reduced costs of the logical variables, which are the duals. Pivots do not update those of equations. */
export function computeDuals({ scratch, factors, basic, cost, reducedCost, rows, columns }: Equations): void {
  for (let i = 0; i < rows; i++) scratch.value[i] = cost[basic[i]];
  scratch.relist();
  factors.solveTransposed(scratch);
  reducedCost.set(scratch.value.subarray(0, rows), columns);
}

/** No feasible point has a lower scaled objective: Σ dⱼzⱼ at its least within the bounds. Needs fresh reduced costs. */
export function dualBound(vertex: Equations): number {
  const { reducedCost, lower, upper } = vertex;
  let sum = 0;
  for (let j = 0; j < vertex.variables; j++) {
    const bound = reducedCost[j] > 0 ? lower[j] : upper[j];
    const negligible = Math.abs(bound) === Infinity && Math.abs(reducedCost[j]) <= ROUNDING;
    sum += reducedCost[j] * (negligible ? vertex.valueOf(j) : bound);
  }
  return sum;
}
