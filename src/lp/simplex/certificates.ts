/**
 * No verdict leaves the solver unless it holds on the program as it was given. Each function here takes what the
 * simplex method found, undoes the scaling, and tests it with the original numbers; it returns nothing if a test fails.
 * Every test is written so that NaN fails it.
 */
import { floats } from '../factor/arrays';
import type { SparseVector } from '../factor/sparse-vector';
import type { Infeasible, Optimum, Program, Unbounded } from '../program';
import { NO_LIMIT, RAY_CANCELLATION, RAY_NOISE, ROUNDING, TINY } from '../tolerances';
import type { Vertex } from './vertex';

/** The plan, moved inside its bounds, with its row values; nothing if it violates a row or misses one that binds. */
export function proveFeasible(vertex: Vertex): Pick<Optimum, 'x' | 'rowValues'> | undefined {
  const { program, columns, rows, placeOf, direction } = vertex;
  const { columnLower, columnUpper, rowLower, rowUpper } = program;
  const { unit } = vertex.matrix;
  const x = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    const value = vertex.valueOf(j) * unit[j];
    const noise = TINY * Math.min(1, unit[j]);
    if (value <= columnLower[j] + noise) x[j] = columnLower[j] + 0;
    else x[j] = (value >= columnUpper[j] - noise ? columnUpper[j] : value) + 0;
  }
  const terms = floats(vertex.rows);
  const rowValues = multiply(program, x, terms);
  for (let i = 0; i < rows; i++) {
    const j = columns + i;
    const size = Math.min(1, unit[j]) + terms[i];
    const allowed = vertex.precision.acceptance * size;
    const above = rowValues[i] - rowLower[i];
    const below = rowUpper[i] - rowValues[i];
    if (!(above >= -allowed && below >= -allowed && size < Infinity)) return undefined;
    if (placeOf[j] < 0 && direction[j] !== 0 && !((direction[j] > 0 ? above : below) <= allowed)) return undefined;
    if (Math.abs(above) <= TINY * size) rowValues[i] = rowLower[i] + 0;
    else if (Math.abs(below) <= TINY * size) rowValues[i] = rowUpper[i] + 0;
  }
  return { x, rowValues };
}

/** A feasible plan, and duals whose reduced costs vanish except on a bound, where they have the right sign. */
export function proveOptimal(vertex: Vertex): Optimum | undefined {
  const plan = proveFeasible(vertex);
  if (!plan) return undefined;
  const { program, columns, rows, costUnit, reducedCost } = vertex;
  const { start, row, value } = program.matrix;
  const { unit } = vertex.matrix;
  const rowDuals = new Float64Array(rows);
  for (let i = 0, j = columns; i < rows; i++, j++) {
    const dual = (reducedCost[j] * costUnit) / unit[j];
    if (Math.abs(reducedCost[j]) > TINY && isAllowed(vertex, j, dual)) rowDuals[i] = dual;
  }
  const reducedCosts = new Float64Array(columns);
  let objective = 0;
  for (let j = 0; j < columns; j++) {
    let reduced = program.cost[j];
    let size = Math.min(1, Math.abs(costUnit) / unit[j]) + Math.abs(reduced);
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const term = value[k] * rowDuals[row[k]];
      reduced -= term;
      size += Math.abs(term);
    }
    if (!(size < Infinity)) return undefined;
    if (isAllowed(vertex, j, reduced)) reducedCosts[j] = Math.abs(reduced) > TINY * size ? reduced : 0;
    else if (!(Math.abs(reduced) <= vertex.precision.acceptance * size)) return undefined;
    objective += program.cost[j] * plan.x[j];
  }
  objective += program.offset;
  if (!Number.isFinite(objective)) return undefined;
  return { status: 'optimal', objective, x: plan.x, rowValues: plan.rowValues, rowDuals, reducedCosts };
}

/** Farkas's lemma, with the vertex's row of the inverse times `sign` as the weights. */
export function proveInfeasible(vertex: Vertex, sign: number): Infeasible | undefined {
  return withoutNoise(vertex.inverseRow, (noise) => checkWeights(vertex, sign, noise));
}

function checkWeights(vertex: Vertex, sign: number, noise: number): Infeasible | undefined {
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
    } else if (!(Math.abs(sum) <= RAY_CANCELLATION * terms)) return undefined;
  }
  return gap > vertex.precision.feasibility / 2 + ROUNDING * gapTerms ? { status: 'infeasible', ray } : undefined;
}

/** The edge along which `entering` moves this way, from the vertex's column. The caller shows a feasible plan. */
export function proveUnbounded(vertex: Vertex, entering: number, way: number): Unbounded | undefined {
  return withoutNoise(vertex.column, (noise) => checkDirection(vertex, entering, way, noise));
}

function checkDirection(vertex: Vertex, entering: number, way: number, noise: number): Unbounded | undefined {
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
    if (!(Math.abs(rates[i]) <= RAY_CANCELLATION * terms[i])) return undefined;
  }
  let gain = 0;
  let gainTerms = 0;
  for (let j = 0; j < columns; j++) {
    gain -= (program.cost[j] * ray[j]) / vertex.costUnit;
    gainTerms += Math.abs((program.cost[j] * ray[j]) / vertex.costUnit);
  }
  const proved = gain > vertex.precision.feasibility / 2 + ROUNDING * gainTerms;
  return proved ? { status: 'unbounded', ray } : undefined;
}

/** Whether a small entry of a ray is rounding or part of the proof shows only by trying both. */
function withoutNoise<Proof>(ray: SparseVector, check: (noise: number) => Proof | undefined): Proof | undefined {
  const size = Math.sqrt(ray.squaredNorm());
  for (const share of RAY_NOISE) {
    const proof = check(share * size);
    if (proof) return proof;
  }
  return undefined;
}

/** Whether a variable may have this reduced cost at an optimum. */
function isAllowed(vertex: Vertex, variable: number, reducedCost: number): boolean {
  if (vertex.placeOf[variable] >= 0) return false;
  return !vertex.matrix.movable[variable] || vertex.direction[variable] * reducedCost * vertex.costUnit > 0;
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
