/**
 * Convex quadratic programs. A re-solve starts from the limits that bound last time. Failing that, the simplex method
 * decides whether there is any plan, an interior point method finds the limits that bind, and the active set method
 * makes the optimum exact. Only a point that meets the optimality conditions is returned.
 */
import type { LinearSolver, Optimum, Program, QuadraticSolver, Solution, SolveControl, SparseMatrix } from '../program';
import { createSolver } from '../simplex/solver';
import { settle } from './active-set';
import { findNonConvexity } from './convexity';
import { Flatness } from './flatness';
import { interiorGuesses, type Guess } from './interior';
import { evaluate, largest, NewtonSystem } from './newton';
import { findRay } from './ray';
import { fitUnits, powerOfTwo, scaleProgram, type ScaledProgram } from './scaling';
import { throughTangent } from './tangent';
import { ATTEMPTS, SPRINGS, SUSPICIOUS_SIZE } from './tolerances';
import { descend } from './valley';

/** Integer marks are ignored. An objective of the wrong curvature gives `numerical`: ask `findNonConvexity` first. */
export function createQuadraticSolver(program: Program): QuadraticSolver {
  return new ConvexSolver(program);
}

class ConvexSolver implements QuadraticSolver {
  /** Holds the limits and the matrix; its costs are those of the question last put to it. */
  private readonly linear: LinearSolver;
  private readonly cost: Float64Array;
  private readonly hessian: SparseMatrix;
  private readonly system: NewtonSystem;
  private convex?: boolean;
  private flatness?: Flatness;
  /** Whether the hessian has a direction that is flat or nearly so. */
  private flat?: boolean;
  private last?: { readonly optimum: Optimum; readonly held: Int8Array; readonly unit: Float64Array };

  constructor(program: Program) {
    const { cost, matrix, rowLower } = program;
    const { start, row, value } = program.hessian ?? { start: new Int32Array(cost.length + 1), row: [], value: [] };
    this.linear = createSolver({ ...program, hessian: undefined });
    this.cost = cost.slice();
    this.hessian = { start, row: Int32Array.from(row), value: Float64Array.from(value) };
    this.system = new NewtonSystem(matrix, this.hessian, cost.length + rowLower.length);
  }

  get program(): Program {
    return { ...this.linear.program, cost: this.cost, hessian: this.hessian };
  }

  get visits(): number {
    return this.system.visits;
  }

  setCost(column: number, value: number): void {
    this.cost[column] = value;
  }

  setOffset(value: number): void {
    this.linear.setOffset(value);
  }

  setEntry(entry: number, value: number): void {
    this.linear.setEntry(entry, value);
  }

  setHessianEntry(entry: number, value: number): void {
    if (this.hessian.value[entry] === value) return;
    this.hessian.value[entry] = value;
    this.convex = this.flat = undefined;
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.linear.setRowBounds(row, lower, upper);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.linear.setColumnBounds(column, lower, upper);
  }

  solve(control: SolveControl = {}): Solution {
    let stopped = false;
    const shouldStop = (): boolean => (stopped ||= control.shouldStop?.() ?? false);
    this.convex ??= !findNonConvexity(this.program);
    if (!this.convex) return { status: 'numerical' };
    const warm = this.solveWarm(shouldStop);
    if (warm && warm.status !== 'numerical') return warm;

    this.cost.forEach((_, column) => this.linear.setCost(column, 0));
    const feasible = this.linear.solve(control);
    if (feasible.status !== 'optimal') return feasible;
    let unit = fitUnits(this.program, this.hessian);
    for (const attempt of ATTEMPTS) {
      const scaled = this.load(unit, attempt.regularization);
      let optimum: Guess | undefined;
      let sizes: number[] | undefined;
      for (const guess of interiorGuesses(scaled, this.system, attempt, shouldStop)) {
        sizes ??= [guess.values, guess.duals].map((vector) => powerOfTwo(Math.log2(1 + largest(vector))));
        if (settle(scaled, this.system, guess, shouldStop)) optimum = guess;
        if (optimum) break;
      }
      if (attempt === ATTEMPTS[0] && !stopped && !(optimum && isModest(optimum))) {
        const ray = findRay(scaled, { shouldStop });
        if (ray) return { status: 'unbounded', ray: ray.map((value, column) => value * unit[column]) };
      }
      if (stopped) return { status: 'limit' };
      const confirmed = optimum && throughTangent(scaled, this.linear, optimum, control);
      if (confirmed) {
        const solution = this.accept(scaled, confirmed, shouldStop);
        return solution.status === 'numerical' ? this.solveSmallest({ ...control, shouldStop }) : solution;
      }
      // The next attempt measures in the sizes that the plan and the duals turned out to have.
      const [plan, duals] = sizes?.every(Number.isFinite) ? sizes : [1, 1];
      unit = unit.map((value, at) => value * plan * (at === unit.length - 1 ? duals : 1));
    }
    return { status: 'numerical' };
  }

  /** Where equally good plans go on for ever, the interior point drifts so far out that rounding hides the objective. */
  private solveSmallest(control: SolveControl & { shouldStop: () => boolean }): Solution {
    const { shouldStop } = control;
    const scaled = this.load(fitUnits(this.program, this.hessian), ATTEMPTS[0].regularization);
    for (const spring of SPRINGS) {
      for (const guess of interiorGuesses(scaled, this.system, { ...ATTEMPTS[0], spring }, shouldStop)) {
        if (!settle(scaled, this.system, guess, shouldStop)) continue;
        const confirmed = throughTangent(scaled, this.linear, guess, control);
        const solution = confirmed && this.accept(scaled, confirmed, shouldStop);
        if (solution && solution.status !== 'numerical') return solution;
        break;
      }
    }
    return { status: shouldStop() ? 'limit' : 'numerical' };
  }

  private load(unit: Float64Array, regularization: number): ScaledProgram {
    const scaled = scaleProgram(this.program, this.hessian, unit);
    this.system.load(scaled, regularization);
    return scaled;
  }

  private solveWarm(shouldStop: () => boolean): Solution | undefined {
    if (!this.last) return undefined;
    const scaled = this.load(this.last.unit, this.system.regularization);
    const { columns, lower, upper, unit, objectiveUnit } = scaled;
    const { x, rowValues, rowDuals } = this.last.optimum;
    if (!lower.every((value, at) => value <= upper[at])) return undefined;
    const guess = {
      values: lower.map((_, at) => (at < columns ? x[at] : rowValues[at - columns]) / unit[at]),
      duals: rowDuals.map((dual, row) => (dual * unit[columns + row]) / objectiveUnit),
      held: this.last.held.slice(),
    };
    return settle(scaled, this.system, guess, shouldStop) && isModest(guess)
      ? this.accept(scaled, guess, shouldStop)
      : undefined;
  }

  private accept(scaled: ScaledProgram, settled: Guess, shouldStop: () => boolean): Solution {
    const flatness = (this.flatness ??= new Flatness(this.hessian));
    this.flat ??= flatness.find(scaled.hessian, () => true).length > 0;
    const bottom = descend(scaled, this.system, settled, this.flat ? flatness : undefined, shouldStop);
    if (!bottom) return { status: shouldStop() ? 'limit' : 'numerical' };
    const { guess } = bottom;
    const { columns, lower, upper, unit, objectiveUnit } = scaled;
    const { activity, multiplier } = evaluate(scaled, guess);
    const values = activity.map((value, at) => Math.min(Math.max(value, lower[at]), upper[at]) * unit[at] + 0);
    const prices = multiplier.map((value, at) => {
      const side = guess.held[at];
      return side * value > 0 || lower[at] === upper[at] ? (value * objectiveUnit) / unit[at] + 0 : 0;
    });
    const x = values.slice(0, columns);
    const optimum: Optimum = {
      status: 'optimal',
      objective: bottom.objective * objectiveUnit + 0,
      x,
      rowValues: values.slice(columns),
      rowDuals: prices.slice(columns),
      reducedCosts: prices.slice(0, columns),
    };
    this.last = { optimum, held: guess.held, unit };
    return { ...optimum, x: x.slice(), rowValues: values.slice(columns), rowDuals: prices.slice(columns) };
  }
}

const isModest = (guess: Guess): boolean => largest(guess.values) < SUSPICIOUS_SIZE;
