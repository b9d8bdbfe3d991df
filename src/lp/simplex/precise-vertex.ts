/**
 * The values and reduced costs of a basis to their last digit, by iterative refinement with residuals in twice the
 * precision, and how far the rounding of the program's own numbers could move each. For a basic value that is
 * ε |B⁻¹| t, where t holds the sizes of each row's terms (Skeel, 1979). One solve with random signs on t estimates it
 * for all. Unlike a tolerance, it does not depend on units.
 */
import { CompensatedSums } from '../compensated';
import { SparseVector } from '../factor/sparse-vector';
import { DATA_NOISE, REFINED_NOISE, ROUNDING, SNAP_SHARE } from '../tolerances';
import type { Progress } from './progress';
import { powerOfTwoNear } from './scaling';
import type { Vertex } from './vertex';

const REFINEMENTS = 2;
/** A right side is brought to this size, so that what a solve drops is lost in its rounding anyway. */
const SOLVE_SIZE = 2 ** 60;

/** Each costs two solves, and few bases are ill-conditioned in more ways. */
const MOST_SHIFTS = 20;

export interface ValueNoise {
  /** By place in the basis. */
  readonly noise: Float64Array;
  /** By row, the sum of the sizes of its terms. */
  readonly terms: Float64Array;
}

/** Needs the vertex's values. */
export function sharpenValues(vertex: Vertex, progress: Progress): ValueNoise {
  const { rows, variables, basicValue } = vertex;
  const { start, row, value } = vertex.matrix;
  for (let round = 1; ; round++) {
    const sums = new CompensatedSums(rows);
    for (let j = 0; j < variables; j++) {
      const amount = vertex.valueOf(j);
      if (amount !== 0) for (let k = start[j]; k < start[j + 1]; k++) sums.add(row[k], value[k], amount);
    }
    const correction = solve(vertex, false, (i) => sums.total(i));
    for (let i = 0; i < rows; i++) basicValue[i] -= correction[i];
    if (round < REFINEMENTS) continue;
    const { terms } = sums;
    return { noise: toNoise(solve(vertex, false, (i) => terms[i] * randomWeight(progress))), terms };
  }
}

/**
 * Puts the values that only noise keeps off a bound, or off zero, on it. Where the basis has magnified that noise, the
 * limit whose rounding explains it best moves instead, and all values follow, so that the rows still hold.
 */
export function removeNoise(vertex: Vertex, { noise, terms }: ValueNoise): void {
  const { basicValue, basicLower, basicUpper, inverseRow, column, rows, columns } = vertex;
  const target = (i: number): number => {
    const [value, near] = [basicValue[i], SNAP_SHARE * noise[i]];
    if (value <= basicLower[i] + near) return value >= basicLower[i] - noise[i] ? basicLower[i] : value;
    if (value >= basicUpper[i] - near) return value <= basicUpper[i] + noise[i] ? basicUpper[i] : value;
    return Math.abs(value) <= near ? 0 : value;
  };
  for (let i = 0, shifts = 0; i < rows && shifts < MOST_SHIFTS; i++) {
    const excess = basicValue[i] - target(i);
    if (Math.abs(excess) <= ROUNDING) continue;
    shifts++;
    vertex.computeInverseRow(i);
    const effect = (row: number): number => Math.abs(inverseRow.value[row]) * terms[row];
    const row = inverseRow.index.subarray(0, inverseRow.count).reduce((a, b) => (effect(b) > effect(a) ? b : a), i);
    vertex.computeColumn(columns + row);
    const step = excess / column.value[i];
    if (!(Math.abs(step) <= ROUNDING * terms[row])) continue;
    for (let k = 0; k < column.count; k++) basicValue[column.index[k]] -= step * column.value[column.index[k]];
  }
  for (let i = 0; i < rows; i++) basicValue[i] = target(i);
}

/** Needs the vertex's reduced costs. Returns the noise of each, by variable. */
export function sharpenReducedCosts(vertex: Vertex, progress: Progress): Float64Array {
  const { rows, columns, variables, basic, cost, reducedCost } = vertex;
  const { start, row, value } = vertex.matrix;
  const duals = reducedCost.subarray(columns);
  const price = (): CompensatedSums => {
    const sums = new CompensatedSums(variables);
    for (let j = 0; j < variables; j++) {
      sums.add(j, cost[j], 1);
      for (let k = start[j]; k < start[j + 1]; k++) if (duals[row[k]] !== 0) sums.add(j, -value[k], duals[row[k]]);
    }
    return sums;
  };
  let sums = price();
  for (let round = 0; round < REFINEMENTS; round++) {
    const correction = solve(vertex, true, (i) => sums.total(basic[i]));
    for (let i = 0; i < rows; i++) duals[i] += correction[i];
    sums = price();
  }
  const spread = solve(vertex, true, (i) => sums.terms[basic[i]] * randomWeight(progress));
  const sizes = new Float64Array(variables);
  for (let j = 0; j < variables; j++) {
    if (j < columns) reducedCost[j] = sums.total(j);
    let sum = 0;
    for (let k = start[j]; k < start[j + 1]; k++) sum += value[k] * spread[row[k]];
    sizes[j] = sums.terms[j] + Math.abs(sum);
  }
  return toNoise(sizes);
}

/** The vertex's row of the inverse, which is that of the one basic variable with which its product is 1. */
export function sharpenInverseRow(vertex: Vertex): void {
  const { rows, basic, inverseRow } = vertex;
  const { start, row, value } = vertex.matrix;
  const sums = new CompensatedSums(rows);
  for (let i = 0; i < rows; i++) {
    for (let k = start[basic[i]]; k < start[basic[i] + 1]; k++) sums.add(i, value[k], inverseRow.value[row[k]]);
    if (sums.total(i) > 0.5) sums.add(i, -1, 1);
  }
  correct(
    inverseRow,
    solve(vertex, true, (i) => sums.total(i)),
  );
}

/** The vertex's column, which is that of `entering`. */
export function sharpenColumn(vertex: Vertex, entering: number): void {
  const { rows, basic, column } = vertex;
  const { start, row, value } = vertex.matrix;
  const sums = new CompensatedSums(rows);
  const add = (j: number, amount: number): void => {
    for (let k = start[j]; k < start[j + 1]; k++) sums.add(row[k], value[k], amount);
  };
  add(entering, -1);
  for (let k = 0; k < column.count; k++) add(basic[column.index[k]], column.value[column.index[k]]);
  correct(
    column,
    solve(vertex, false, (i) => sums.total(i)),
  );
}

function correct(vector: SparseVector, excess: Float64Array): void {
  for (let i = 0; i < vector.size; i++) if (excess[i] !== 0) vector.add(i, -excess[i]);
}

/** Between 1 and 2 in size, so that no two cancel. */
function randomWeight(progress: Progress): number {
  const draw = 2 * progress.random();
  return draw < 1 ? draw - 2 : draw;
}

function toNoise(sizes: Float64Array): Float64Array {
  let largest = 0;
  for (let k = 0; k < sizes.length; k++) largest = Math.max(largest, Math.abs(sizes[k]));
  for (let k = 0; k < sizes.length; k++) sizes[k] = DATA_NOISE * Math.abs(sizes[k]) + REFINED_NOISE * largest;
  return sizes;
}

function solve({ rows, factors }: Vertex, transposed: boolean, rightSide: (place: number) => number): Float64Array {
  const vector = new SparseVector(rows);
  const { value } = vector;
  let largest = 0;
  for (let i = 0; i < rows; i++) largest = Math.max(largest, Math.abs((value[i] = rightSide(i))));
  const size = powerOfTwoNear(largest);
  for (let i = 0; i < rows; i++) value[i] = (value[i] / size) * SOLVE_SIZE;
  vector.relist();
  if (transposed) factors.solveTransposed(vector);
  else factors.solve(vector);
  for (let i = 0; i < rows; i++) value[i] = (value[i] / SOLVE_SIZE) * size;
  return value;
}
