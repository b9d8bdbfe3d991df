/** The continuous program under a search: one warm solver that follows the bounds of the node at hand. */
import type { Basis, LinearSolver, Program, Solution, SolveControl, Solver } from '../program';
import { createQuadraticSolver } from '../quadratic/solver';
import { createSolver } from '../simplex/solver';
import type { Bounds } from './domain';
import type { Incumbent } from './incumbent';

/** What a solve costs apart from its pivots, in pivots. */
const LINEAR_OVERHEAD = 5;
const QUADRATIC_OVERHEAD = 50;

export const solverFor = (program: Program): Solver =>
  program.hessian ? createQuadraticSolver(program) : createSolver(program);

export class Relaxation {
  /** Absent under a quadratic objective. */
  readonly linear?: LinearSolver;
  private readonly solver: Solver;

  constructor(
    readonly program: Program,
    private readonly incumbent: Incumbent,
    basis?: Basis,
  ) {
    this.solver = program.hessian ? createQuadraticSolver(program) : (this.linear = createSolver(program));
    this.restore(basis);
  }

  restore(basis: Basis | undefined): void {
    if (basis) this.linear?.setBasis(basis);
  }

  /** Bounds derived for continuous columns stay out: the rows imply them, and they would only add degeneracy. */
  solve({ lower, upper }: Bounds, limits: Pick<SolveControl, 'cutoff' | 'pivotLimit'> = {}): Solution {
    const { solver, linear, incumbent } = this;
    if (incumbent.shouldStop()) return { status: 'limit' };
    const { columnLower, columnUpper } = solver.program;
    const integer = this.program.integer!;
    for (let column = 0; column < lower.length; column++) {
      if (!integer[column] || (lower[column] === columnLower[column] && upper[column] === columnUpper[column]))
        continue;
      solver.setColumnBounds(column, lower[column], upper[column]);
    }
    const before = linear?.pivots ?? 0;
    const solution = solver.solve({ ...limits, shouldStop: incumbent.shouldStop, onPivot: incumbent.control.onPivot });
    incumbent.lpSolves++;
    incumbent.work += linear ? linear.pivots - before + LINEAR_OVERHEAD : QUADRATIC_OVERHEAD;
    return solution;
  }
}

/** The objective of an optimum, or how far a solve had come when its cutoff or its limit on pivots ended it. */
export const boundOf = (solution: Solution): number | undefined =>
  solution.status === 'optimal' ? solution.objective : solution.status === 'limit' ? solution.bound : undefined;

/** How far a value is from the nearest whole number. */
export const fractionality = (value: number): number => Math.abs(value - Math.round(value));
