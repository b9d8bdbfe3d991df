import { createQuadraticSolver, createSolver, findNonConvexity } from '../../lp/index';
import type { Basis, LinearSolver, Optimum, QuadraticSolver, Ranging } from '../../lp/index';
import type { Node } from '../../model/parametric';
import type { Theta } from './box';
import type { InputRow, Problem } from './problem';
import type { Run } from './run';

/** The model solved at θ. The value and the duals are those of the minimization. */
export interface Point {
  readonly status: 'optimal';
  readonly theta: Theta;
  readonly value: number;
  readonly optimum: Optimum;
  readonly basis?: Basis;
  /** The best of the optimal plans by the second objective, with its value as a minimization. */
  readonly second?: { readonly value: number; readonly x: Float64Array; readonly rowValues: Float64Array };
}

export interface Failure {
  /** `excluded`: a row on the inputs alone rules θ out. */
  readonly status: 'infeasible' | 'unbounded' | 'numerical' | 'undefined' | 'non-convex' | 'excluded';
  readonly theta: Theta;
  /** By row where infeasible, by column where unbounded or not convex. */
  readonly ray?: Float64Array;
  /** The operation that is undefined. */
  readonly node?: Node;
  readonly inputRow?: InputRow;
}

export type Trial = Point | Failure;

/** Solves the model at one θ after another, changing only the numbers that depend on it. */
export class Evaluator {
  /** Inputs met so far, within their constraints, at which the objective has no limit. */
  unbounded?: Failure;
  private linear?: LinearSolver;
  private quadratic?: QuadraticSolver;
  private latest?: Trial;
  private readonly varyingCosts: number[] = [];
  private readonly hessianVaries: boolean;

  constructor(
    readonly problem: Problem,
    readonly run: Run,
  ) {
    const { varies } = problem.model.graph;
    problem.objective.cost.forEach((node, column) => varies[node] && this.varyingCosts.push(column));
    this.hessianVaries = problem.objective.hessian?.node.some((node) => varies[node]) ?? false;
  }

  /** `start` may come from any program whose first columns and rows are the model's. */
  at(theta: Theta, start?: Basis): Trial {
    const inputRow = this.problem.brokenInputRow(theta);
    const trial: Trial = inputRow ? { status: 'excluded', theta, inputRow } : this.ignoringInputRows(theta, start);
    if (trial.status === 'unbounded') this.unbounded ??= trial;
    return trial;
  }

  ignoringInputRows(theta: Theta, start?: Basis): Trial {
    const { problem, run } = this;
    const node = problem.errorAt(theta);
    if (node !== undefined) return { status: 'undefined', theta, node };
    this.latest = undefined;
    const fresh = !this.linear && !this.quadratic;
    const solver = this.solverAt(theta);
    const ray = problem.objective.hessian && (fresh || this.hessianVaries) && findNonConvexity(solver.program);
    if (ray) return { status: 'non-convex', theta, ray };
    if (start) this.linear?.setBasis(start);
    const solution = run.solve(solver, run.solveControl('the model', problem.sign, this.nameOf));
    if (solution.status === 'optimal') {
      const basis = this.linear?.getBasis();
      this.latest = { status: 'optimal', theta, value: solution.objective, optimum: solution, basis };
    } else if ('ray' in solution) this.latest = { status: solution.status, theta, ray: solution.ray };
    else this.latest = { status: 'numerical', theta };
    return this.latest;
  }

  /** The sensitivity ranges of a point's basis, which costs a solve unless it was the last one found. */
  ranging(point: Point): Ranging | undefined {
    if (!this.linear) return undefined;
    const present = this.latest?.status === 'optimal' && this.latest.optimum === point.optimum;
    if (!present && this.ignoringInputRows(point.theta, point.basis).status !== 'optimal') return undefined;
    return this.linear.ranging();
  }

  private readonly nameOf = (variable: number): string => {
    const { columns, model } = this.problem;
    if (variable < columns) return model.variables[variable]?.name ?? 'a running total';
    return `slack of ${this.problem.rowLabel(variable - columns)?.name ?? 'a running total'}`;
  };

  private solverAt(theta: Theta): LinearSolver | QuadraticSolver {
    const { problem } = this;
    const { sign, objective, matrix } = problem;
    const solver = this.linear ?? this.quadratic;
    if (!solver) {
      const program = problem.programAt(theta);
      return program.hessian
        ? (this.quadratic = createQuadraticSolver(program))
        : (this.linear = createSolver(program));
    }
    const values = problem.valuesAt(theta);
    const present = solver.program.matrix.value;
    for (const entry of problem.liveEntries) {
      if (present[entry] !== values[matrix.node[entry]]) solver.setEntry(entry, values[matrix.node[entry]]);
    }
    for (const row of problem.varyingRows) {
      solver.setRowBounds(row, values[problem.rowLower[row]], values[problem.rowUpper[row]]);
    }
    for (const column of this.varyingCosts) solver.setCost(column, sign * values[objective.cost[column]]);
    solver.setOffset(sign * values[objective.constant]);
    if (this.hessianVaries) {
      objective.hessian?.node.forEach((node, entry) => this.quadratic?.setHessianEntry(entry, sign * values[node]));
    }
    return solver;
  }
}
