import { createQuadraticSolver, createSolver, solveInteger } from '../../lp/index';
import type {
  Basis,
  LinearSolver,
  Pivot,
  Program,
  QuadraticSolver,
  Solution,
  SolveControl,
  Solver,
} from '../../lp/index';
import type { IntegerControl, IntegerSolution } from '../../lp/index';
import type { Options } from '../../model/index';
import type { Control, Progress, Result } from '../../result/result';

/** Unwinds work that was cancelled, or is out of time or of solves. Each stage catches it and returns what it has. */
class Interrupted extends Error {}

/** What `work` returns, or undefined if the run was stopped on the way. */
export function unlessInterrupted<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  }
}

/** About a second, in the units of `Run.work`. */
export const SECOND_OF_WORK = 1e6;

/** Reports between improvements come no oftener than this, in milliseconds. */
const HEARTBEAT = 100;
/** Starting and checking a solve is as much work as this many pivots, and a quadratic solve as this many at least. */
const PIVOTS_OF_SOLVE = 8;
const PIVOTS_OF_QUADRATIC = 200;
/** Of each entry in a Newton step of a quadratic solve, with its refinements and checks. */
const WORK_OF_VISIT = 0.1;

/** One run's clock, its count of solves and its line to the caller. Every solve of the search goes through here. */
export class Run {
  lpSolves = 0;
  /** What was done so far, in about microseconds of a recent processor. It is counted, so it is the same on any. */
  work = 0;
  /** Why the run was told to stop. */
  stopped?: 'cancelled' | 'limit';
  /** Builds the result that a cancellation would return now. */
  soFar: () => Result | undefined = () => undefined;
  /** Reads the bound of the search at hand, in the user's sense, for reports of progress. */
  bound?: () => number;

  private readonly deadline: number;
  private lastSolveAllowed = Infinity;
  private progress: Omit<Progress, 'lpSolves'> = { activity: 'Solving', objective: null };
  private reportedAt = Date.now();

  constructor(
    readonly options: Options,
    private readonly control: Control,
  ) {
    this.deadline = Date.now() + 1000 * options.timeLimit;
  }

  readonly shouldStop = (): boolean => {
    const now = Date.now();
    if (this.control.cancelled?.()) this.stopped ??= 'cancelled';
    else if (now >= this.deadline) this.stopped ??= 'limit';
    else if (now - this.reportedAt > HEARTBEAT) this.report({});
    return this.stopped !== undefined;
  };

  report(change: Partial<Omit<Progress, 'lpSolves'>>): void {
    this.progress = { ...this.progress, ...change };
    const bound = this.bound?.() ?? NaN;
    const progress = { ...this.progress, lpSolves: this.lpSolves, ...(Number.isFinite(bound) && { bound }) };
    this.control.onProgress?.(progress, this.soFar);
    this.reportedAt = Date.now();
  }

  /** For the next solve. The pivot log labels variables by `nameOf`, and multiplies the objective by `sign`. */
  solveControl(purpose: string, sign = 1, nameOf = (variable: number): string => `#${variable + 1}`): SolveControl {
    const { trace } = this.control;
    if (!trace) return { shouldStop: this.shouldStop };
    trace(`Solve ${this.lpSolves + 1}: ${purpose}`);
    const name = (variable: number): string => (variable < 0 ? 'none' : nameOf(variable));
    const onPivot = ({ iteration, phase, entering, leaving, objective, infeasibility }: Pivot): void =>
      trace(
        `${String(iteration).padStart(6)}  ${phase}  enters ${name(entering)}, leaves ${name(leaving)}` +
          `  objective ${Number((sign * objective).toPrecision(10))}  infeasibility ${Number(infeasibility.toPrecision(3))}`,
      );
    return { shouldStop: this.shouldStop, onPivot };
  }

  /** What `work` returns, or undefined if it needs more solves than these or the run is stopped on the way. */
  within<T>(mostSolves: number, work: () => T): T | undefined {
    const outer = this.lastSolveAllowed;
    this.lastSolveAllowed = Math.min(outer, this.lpSolves + mostSolves);
    try {
      return unlessInterrupted(work);
    } finally {
      this.lastSolveAllowed = outer;
    }
  }

  /** In a program with so many rows and columns. */
  workOfPivot(size: number): number {
    return 2 + Math.min(size / 30, 2 * Math.sqrt(size));
  }

  private requireLeave(): void {
    if (this.shouldStop() || this.lpSolves >= this.lastSolveAllowed) throw new Interrupted();
  }

  solveWhole(purpose: string, program: Program, control: IntegerControl): IntegerSolution {
    this.requireLeave();
    const solution = solveInteger(program, { ...this.solveControl(purpose), ...control });
    this.lpSolves += solution.lpSolves;
    this.work += solution.work * this.workOfPivot(program.cost.length + program.rowLower.length);
    if (solution.stop === 'asked') throw new Interrupted();
    return solution;
  }

  solve(solver: Solver, control: SolveControl): Solution {
    this.requireLeave();
    this.lpSolves++;
    const { cost, rowLower, hessian } = solver.program;
    const effort = (): number => (hessian ? (solver as QuadraticSolver).visits : (solver as LinearSolver).pivots);
    const before = effort();
    const solution = solver.solve(control);
    const [spent, pivot] = [effort() - before, this.workOfPivot(cost.length + rowLower.length)];
    this.work += hessian
      ? Math.max(PIVOTS_OF_QUADRATIC * pivot, WORK_OF_VISIT * spent)
      : (PIVOTS_OF_SOLVE + spent) * pivot;
    if (this.stopped && solution.status === 'limit') throw new Interrupted();
    return solution;
  }

  /** Solves a program that is not needed again, from a basis of a program like it. */
  solveOnce(
    purpose: string,
    program: Program,
    start?: Basis,
  ): { solution: Solution; basis?: Basis; solver?: LinearSolver } {
    const control = this.solveControl(purpose);
    if (program.hessian) return { solution: this.solve(createQuadraticSolver(program), control) };
    const solver = createSolver(program);
    if (start) solver.setBasis(start);
    const solution = this.solve(solver, control);
    return { solution, basis: solver.getBasis(), solver };
  }
}
