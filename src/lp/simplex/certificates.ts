/**
 * The rays that prove a program infeasible or unbounded. Each function here takes what the simplex method found, undoes
 * the scaling, and tests it with the original numbers; it returns nothing if a test fails. Every test is written so
 * that NaN fails it.
 */
import { floats } from '../factor/arrays';
import type { SparseVector } from '../factor/sparse-vector';
import type { Infeasible, Program, Unbounded } from '../program';
import { DATA_NOISE, NEARLY_CANCELLED, NO_LIMIT, RAY_NOISE, ROUNDING, TINY } from '../tolerances';
import { sharpenColumn, sharpenInverseRow } from './precise-vertex';
import type { Vertex } from './vertex';

/** Entries of the ray up to `noise` are left out, and a sum counts as zero up to the share `cancelled` of its terms. */
type Check<Proof> = (noise: number, cancelled: number) => Proof | undefined;

/** Farkas's lemma, with the vertex's row of the inverse times `sign` as the weights. */
export function proveInfeasible(vertex: Vertex, sign: number): Infeasible | undefined {
  const check: Check<Infeasible> = (noise, cancelled) => checkWeights(vertex, sign, noise, cancelled);
  return prove(vertex.inverseRow, check, () => sharpenInverseRow(vertex));
}

function checkWeights(vertex: Vertex, sign: number, noise: number, cancelled: number): Infeasible | undefined {
  const { program, columns, inverseRow } = vertex;
  const { start, row, value } = program.matrix;
  const { unit } = vertex.matrix;
  const ray = new Float64Array(vertex.rows);
  let gap = 0;
  let gapTerms = 0;
  for (let k = 0; k < inverseRow.count; k++) {
    const i = inverseRow.index[k];
    const weight = sign * inverseRow.value[i];
    const limit = weight > 0 ? program.rowLower[i] : program.rowUpper[i];
    if (Math.abs(weight) <= noise || Math.abs(limit) >= NO_LIMIT) continue;
    ray[i] = weight / unit[columns + i];
    gap += ray[i] * limit;
    gapTerms += Math.abs(ray[i] * limit);
  }
  for (let j = 0; j < columns; j++) {
    let sum = 0;
    let terms = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      sum += value[k] * ray[row[k]];
      terms += Math.abs(value[k] * ray[row[k]]);
    }
    if (Math.abs(sum) <= TINY * terms) continue;
    const bound = sum > 0 ? program.columnUpper[j] : program.columnLower[j];
    if (Math.abs(bound) < NO_LIMIT) {
      gap -= sum * bound;
      gapTerms += terms * Math.abs(bound);
    } else if (!(Math.abs(sum) <= cancelled * terms)) return undefined;
  }
  return gap > vertex.precision.leastGap + ROUNDING * gapTerms ? { status: 'infeasible', ray } : undefined;
}

/** The edge along which `entering` moves this way, from the vertex's column. The caller shows a feasible plan. */
export function proveUnbounded(vertex: Vertex, entering: number, way: number): Unbounded | undefined {
  const check: Check<Unbounded> = (noise, cancelled) => checkDirection(vertex, entering, way, noise, cancelled);
  return prove(vertex.column, check, () => sharpenColumn(vertex, entering));
}

function checkDirection(
  vertex: Vertex,
  entering: number,
  way: number,
  noise: number,
  cancelled: number,
): Unbounded | undefined {
  const { program, columns, column, basic } = vertex;
  const { unit } = vertex.matrix;
  const ray = new Float64Array(columns);
  if (entering < columns) ray[entering] = way * unit[entering];
  for (let k = 0; k < column.count; k++) {
    const j = basic[column.index[k]];
    const rate = -way * column.value[column.index[k]];
    if (j >= columns || Math.abs(rate) <= noise) continue;
    if (Math.abs(rate > 0 ? program.columnUpper[j] : program.columnLower[j]) >= NO_LIMIT) ray[j] = rate * unit[j];
  }
  const terms = floats(vertex.rows);
  const rates = multiply(program, ray, terms);
  for (let i = 0; i < vertex.rows; i++) {
    if (Math.abs(rates[i] > 0 ? program.rowUpper[i] : program.rowLower[i]) >= NO_LIMIT) continue;
    if (!(Math.abs(rates[i]) <= cancelled * terms[i])) return undefined;
  }
  let gain = 0;
  let gainTerms = 0;
  for (let j = 0; j < columns; j++) {
    gain -= (program.cost[j] * ray[j]) / vertex.costUnit;
    gainTerms += Math.abs((program.cost[j] * ray[j]) / vertex.costUnit);
  }
  const proved = gain > vertex.precision.leastGap + ROUNDING * gainTerms;
  return proved ? { status: 'unbounded', ray } : undefined;
}

/**
 * Whether a small entry of a ray is rounding or part of the proof shows only by trying both. Whether a sum that nearly
 * cancels is zero, or two rows are only nearly parallel, shows in higher precision.
 */
function prove<Proof>(ray: SparseVector, check: Check<Proof>, sharpen: () => void): Proof | undefined {
  const size = Math.sqrt(ray.squaredNorm());
  const withoutNoise = (cancelled: number): Proof | undefined => {
    for (const share of RAY_NOISE) {
      const proof = check(share * size, cancelled);
      if (proof) return proof;
    }
    return undefined;
  };
  const proof = withoutNoise(DATA_NOISE);
  if (proof || !withoutNoise(NEARLY_CANCELLED)) return proof;
  sharpen();
  return withoutNoise(DATA_NOISE);
}

/** The matrix times x. `terms` receives the sum of the sizes of each row's terms. */
function multiply({ matrix, rowLower }: Program, x: Float64Array, terms: Float64Array): Float64Array {
  const { start, row, value } = matrix;
  const product = new Float64Array(rowLower.length);
  for (let j = 0; j < x.length; j++) {
    if (x[j] === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      product[row[k]] += value[k] * x[j];
      terms[row[k]] += Math.abs(value[k] * x[j]);
    }
  }
  return product;
}
