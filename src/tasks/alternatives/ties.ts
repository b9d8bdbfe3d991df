/**
 * Whether a program has another optimum. By complementary slackness the optima are the plans that stay on every limit
 * with a price. That face is a single point if a sum with arbitrary weights can neither rise nor fall on it.
 */
import { BasisStatus, createSolver, type Basis, type Optimum, type Program } from '../../lp/index';
import { ProgramBuilder } from '../../search/problem/program-builder';
import { unlessInterrupted, type Run } from '../../search/problem/run';
import { holdQuadraticTerm } from '../../search/problem/second-objective';
import { dot, largest } from '../../search/vectors';
import { differences } from './ranking';
import { NO_PRICE, PRICE_NOISE, SAME_VALUE, TELLING_MOVE, UNASKED } from './tolerances';

/** By how much two equally good plans may differ in the objective. */
export const valueTolerance = ({ cost }: Program, x: Float64Array): number =>
  SAME_VALUE * (cost.reduce((sum, weight, j) => sum + Math.abs(weight * x[j]), 0) || largest(cost) || 1);

/** The program with every limit that has a price made an equation. */
export function optimalFace(program: Program, { x, rowValues, rowDuals, reducedCosts }: Optimum): Program {
  const { start, row, value } = program.matrix;
  const [columnLower, columnUpper] = [program.columnLower.slice(), program.columnUpper.slice()];
  const [rowLower, rowUpper] = [program.rowLower.slice(), program.rowUpper.slice()];
  const hold = (lower: Float64Array, upper: Float64Array, at: number, level: number): void => {
    const nearest = level - lower[at] < upper[at] - level ? lower[at] : upper[at];
    lower[at] = upper[at] = Number.isFinite(nearest) ? nearest : level;
  };
  const noise = PRICE_NOISE * largest(program.cost);
  x.forEach((level, j) => {
    let terms = Math.abs(program.cost[j]);
    for (let k = start[j]; k < start[j + 1]; k++) terms += Math.abs(value[k] * rowDuals[row[k]]);
    const negligible = NO_PRICE * terms + noise;
    if (Math.abs(reducedCosts[j]) > negligible) hold(columnLower, columnUpper, j, level);
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (Math.abs(value[k] * rowDuals[row[k]]) > negligible) hold(rowLower, rowUpper, row[k], rowValues[row[k]]);
    }
  });
  return { ...program, columnLower, columnUpper, rowLower, rowUpper };
}

/** The optima of a convex quadratic program agree in Qx, and then in the linear term. */
export function quadraticFace(program: Program, x: Float64Array): Program {
  const builder = new ProgramBuilder({ ...program, hessian: undefined });
  holdQuadraticTerm(builder, program, x);
  const level = dot(program.cost, x);
  builder.addEntries(builder.addRow(-Infinity, level), program.cost);
  return builder.build();
}

/** Whether all that is not basic is held, which leaves the basis no freedom. */
function isPinned({ columnLower, columnUpper, rowLower, rowUpper }: Program, { columns, rows }: Basis): boolean {
  return (
    columns.every((status, j) => status === BasisStatus.Basic || columnLower[j] === columnUpper[j]) &&
    rows.every((status, i) => status === BasisStatus.Basic || rowLower[i] === rowUpper[i])
  );
}

/** Between 1 and 2, and in no simple ratio to each other, so that no edge of a model is level under them. */
const weightOf = (column: number): number => 1 + ((Math.sqrt(column + Math.PI) * 1e3) % 1);

/** Another plan on the face that differs from x in a shown column; null if there is none, undefined if unknown. */
export function otherPlanOn(
  face: Program,
  x: Float64Array,
  shown: number,
  run: Run,
  basis?: Basis,
): Float64Array | null | undefined {
  if (basis && isPinned(face, basis)) return null;
  for (const sign of [1, -1]) {
    const cost = x.map((_, j) => (j < shown ? sign * weightOf(j) : 0));
    const builder = new ProgramBuilder({ ...face, cost, offset: 0, integer: undefined });
    builder.addEntries(
      builder.addRow(dot(cost, x) - TELLING_MOVE * (largest(x.subarray(0, shown)) || 1), Infinity),
      cost,
    );
    const solver = createSolver(builder.build());
    if (basis) solver.setBasis(basis);
    const control = { ...run.solveControl('equally good plans'), pivotLimit: UNASKED.pivots };
    const solution = unlessInterrupted(() => run.solve(solver, control));
    if (solution?.status !== 'optimal') return undefined;
    if (differences(x, solution.x, shown).length === 0) continue;
    return Math.abs(dot(face.cost, solution.x) - dot(face.cost, x)) <= valueTolerance(face, x) ? solution.x : undefined;
  }
  return null;
}
