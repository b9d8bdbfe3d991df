/** The second objective (Brunet, section 7.2) is optimized over the plans that are optimal for the first. */
import type { Program } from '../../lp/index';
import type { Objective } from '../../model/index';
import { valuesOf } from '../../model/parametric';
import type { Evaluator, Point } from './evaluator';
import { ProgramBuilder } from './program-builder';
import { FEASIBILITY, ROUNDING } from '../tolerances';
import { dot, product } from '../vectors';

/** The costs and the constant of an objective, as a minimization. */
export function linearPart(objective: Objective, values: Float64Array): Pick<Program, 'cost' | 'offset'> {
  const sign = objective.sense === 'max' ? -1 : 1;
  return { cost: valuesOf(objective.cost, values, sign), offset: sign * values[objective.constant] };
}

/** Rows that keep the quadratic term of `program` as it is at x. All optima of a convex program agree in Qx. */
export function holdQuadraticTerm(builder: ProgramBuilder, { hessian }: Program, x: Float64Array): void {
  if (!hessian) return;
  const columns = hessian.start.length - 1;
  product(hessian, x, columns).forEach((value, j) => {
    if (hessian.start[j] === hessian.start[j + 1]) return;
    const row = builder.addRow(value, value);
    for (let k = hessian.start[j]; k < hessian.start[j + 1]; k++)
      builder.addEntry(row, hessian.row[k], hessian.value[k]);
  });
}

/** Minimizes `second` over the plans of `program` that are as good as x, give or take a share `slack`. */
export function amongOptima(
  program: Program,
  x: Float64Array,
  second: Pick<Program, 'cost' | 'offset'>,
  slack: number,
): Program {
  const builder = new ProgramBuilder({ ...program, ...second, hessian: undefined });
  const level = dot(program.cost, x);
  builder.addEntries(builder.addRow(-Infinity, level + slack * Math.abs(level)), program.cost);
  holdQuadraticTerm(builder, program, x);
  return builder.build();
}

/** The point with its best plan by the second objective; unchanged where there is none, or it has no optimum. */
export function withSecond({ problem, run }: Evaluator, point: Point): Point {
  if (!problem.second || point.second) return point;
  const program = problem.programAt(point.theta);
  const second = linearPart(problem.second, problem.valuesAt(point.theta));
  for (const slack of [0, ROUNDING, FEASIBILITY]) {
    const face = amongOptima(program, point.optimum.x, second, slack);
    const { solution } = run.solveOnce('the second objective', face, point.basis);
    if (solution.status === 'unbounded') break;
    if (solution.status !== 'optimal') continue;
    return { ...point, second: { value: solution.objective, x: solution.x, rowValues: solution.rowValues } };
  }
  return point;
}
