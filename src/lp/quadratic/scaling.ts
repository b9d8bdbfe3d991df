/**
 * A quadratic program as a minimum in units that bring its numbers near 1. Its variables are the columns and then the
 * values of the rows. Every unit is a power of two, so the scaled program is the user's own without any rounding.
 */
import { openLimits } from '../figures';
import type { Program, SparseMatrix } from '../program';
import { forEachEntry } from '../row-form';

export interface ScaledProgram {
  readonly columns: number;
  readonly cost: Float64Array;
  readonly offset: number;
  readonly matrix: SparseMatrix;
  readonly hessian: SparseMatrix;
  /** Whether the user's hessian holds only whole numbers, which no product or sum has rounded. */
  readonly wholeHessian: boolean;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The user's variable is the scaled one times its unit. */
  readonly unit: Float64Array;
  /** The same for the objective; negative for a maximum. */
  readonly objectiveUnit: number;
}

const PASSES = 17;

export const powerOfTwo = (logarithm: number): number => 2 ** Math.round(logarithm);

function limitsOf(program: Program): Float64Array[] {
  const { columnLower, columnUpper, rowLower, rowUpper } = openLimits(program);
  return [Float64Array.from([...columnLower, ...rowLower]), Float64Array.from([...columnUpper, ...rowUpper])];
}

/**
 * The units of the variables and then of the objective, by least squares on the logarithms (Curtis and Reid, 1972) of
 * the entries, the costs and the limits together.
 */
export function fitUnits(program: Program, hessian: SparseMatrix): Float64Array {
  const limits = limitsOf(program);
  const columns = program.cost.length;
  const objective = limits[0].length;
  const logUnit = new Float64Array(objective + 1);
  const sum = new Float64Array(objective + 1);
  const weight = new Float64Array(objective + 1);
  // Each term asks that value × unit[column]^power / unit[row] be 1, where a limit has no column.
  const terms: number[] = [];
  const ask = (row: number, column: number, power: number, value: number, importance = 1): void => {
    if (value === 0 || !Number.isFinite(value)) return;
    terms.push(row, column, power, Math.log2(Math.abs(value)), importance);
  };
  forEachEntry(program.matrix, (row, column, value) => ask(columns + row, column, 1, value));
  forEachEntry(hessian, (row, column, value) => row === column && ask(objective, column, 2, value));
  program.cost.forEach((value, column) => ask(objective, column, 1, value));
  // A bound is often a huge number that stands for none.
  for (const side of limits) side.forEach((value, at) => ask(at, 0, 0, value, at < columns ? 0.1 : 1));

  for (let pass = 0; pass < PASSES; pass++) {
    const ofColumns = pass % 2 === 1;
    let shift = 0;
    let shiftWeight = 0;
    sum.fill(0);
    weight.fill(0);
    for (let at = 0; at < terms.length; at += 5) {
      const row = terms[at];
      const column = terms[at + 1];
      const power = terms[at + 2];
      const error = terms[at + 3] + power * logUnit[column] - logUnit[row];
      const slope = ofColumns ? (power === 0 && row < columns ? -1 : power) : row < columns ? 0 : -1;
      const variable = ofColumns && power > 0 ? column : row;
      sum[variable] -= terms[at + 4] * slope * error;
      weight[variable] += terms[at + 4] * slope * slope;
      shift -= terms[at + 4] * (power - 1) * error;
      shiftWeight += terms[at + 4] * (power - 1) ** 2;
    }
    // Moving all units together leaves the matrix alone, so steps by rows and columns would find that move only slowly.
    const together = pass % 4 === 0 && pass > 0;
    for (let at = 0; at <= objective; at++) {
      logUnit[at] += (together ? shift / shiftWeight : sum[at] / weight[at]) || 0;
    }
  }
  return logUnit.map(powerOfTwo);
}

export function scaleProgram(program: Program, hessian: SparseMatrix, unit: Float64Array): ScaledProgram {
  const columns = program.cost.length;
  const [lower, upper] = limitsOf(program);
  const objectiveUnit = (program.sense === 'max' ? -1 : 1) * unit[lower.length];
  const scaled = (matrix: SparseMatrix, rowFactor: (row: number) => number): SparseMatrix => {
    const value = matrix.value.slice();
    forEachEntry(matrix, (row, column, _, entry) => (value[entry] *= rowFactor(row) * unit[column]));
    return { ...matrix, value };
  };
  return {
    columns,
    cost: program.cost.map((value, column) => (value * unit[column]) / objectiveUnit),
    offset: program.offset / objectiveUnit,
    matrix: scaled(program.matrix, (row) => 1 / unit[columns + row]),
    hessian: scaled(hessian, (row) => unit[row] / objectiveUnit),
    wholeHessian: hessian.value.every(Number.isSafeInteger),
    lower: lower.map((value, at) => value / unit[at]),
    upper: upper.map((value, at) => value / unit[at]),
    unit,
    objectiveUnit,
  };
}
