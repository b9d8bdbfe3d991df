/** Solves the joint program, and reads from it where to go and what holds the search back. */
import type { Basis, LinearSolver } from '../../lp/index';
import type { Theta } from '../problem/box';
import type { Evaluator } from '../problem/evaluator';
import { linearPart } from '../problem/second-objective';
import { END_ZONE, ZERO_DUAL } from '../tolerances';
import { dot, largest } from '../vectors';
import { jointProgram, type StepRequest } from './joint-program';
import { isIdle, linearize } from './linearization';
import type { Wall } from './walls';

export interface JointStep {
  readonly theta: Theta;
  readonly x: Float64Array;
  readonly basis?: Basis;
  /** A start for the true solve at θ. */
  readonly modelBasis: () => Basis | undefined;
  /** The merit that the linear model expects there. */
  readonly merit: number;
  /** The slopes of the Lagrangian in the inputs, per whole range, with the multipliers of this program. */
  readonly slopes: Float64Array;
  /** For each input, whether it has no effect on any row or cost, to first order. */
  readonly idle: readonly boolean[];
  /** Tells one smooth piece of the optimal value from another: the rows and bounds that have a price. */
  readonly pattern: string;
  readonly rowDuals: Float64Array;
  /** The walls that hold the step back, with the side of each: 1 where its quantity wants to rise. */
  readonly pressed: ReadonlyMap<Wall, number>;
}

/**
 * A basis in which inputs are basic leaves gaps when they are struck out, and a large model takes long to recover from
 * filling those blindly. Fixing the inputs just short of their place makes the dual simplex method choose the fillers.
 */
function withoutInputs({ problem, run }: Evaluator, solver: LinearSolver, move: Float64Array): Basis {
  const shrink = 1 - END_ZONE / largest(move);
  move.forEach((share, i) => solver.setColumnBounds(problem.columns + i, shrink * share, shrink * share));
  run.solve(solver, run.solveControl('a basis without the inputs'));
  return solver.getBasis();
}

function priced(duals: Float64Array): string {
  const least = ZERO_DUAL * largest(duals);
  return duals.reduce((list, dual, k) => (Math.abs(dual) > least ? `${list} ${k}` : list), '');
}

/** Undefined where the linear model has no answer. */
export function jointStep(evaluator: Evaluator, request: StepRequest): JointStep | undefined {
  const { problem, run } = evaluator;
  const { box, columns } = problem;
  const { goal, theta, radius, fence } = request;
  const linear = linearize(problem, theta, request.x, fence.branches);
  if (!linear) return undefined;
  const { program, direct, tiePrice, wallRows } = jointProgram(problem, request, linear);
  const { solution, basis, solver } = run.solveOnce('a step in the plan and the inputs', program, request.basis);
  if (solution.status !== 'optimal') return undefined;
  const { rowDuals, reducedCosts } = solution;
  const move = solution.x.slice(columns, columns + box.size);
  const next = box.moved(theta, move, radius);
  const extras = dot(program.cost.subarray(columns + box.size), solution.x.subarray(columns + box.size));
  const slopes =
    goal.aim === 'change' || tiePrice !== undefined
      ? move.map((_, i) => reducedCosts[columns + i] / radius / (tiePrice ?? 1))
      : direct.map((slope, i) => [...linear.rows[i]].reduce((sum, [row, rate]) => sum - rowDuals[row] * rate, slope));
  const merit = (): number => {
    if (goal.aim === 'change') return box.change(next);
    if (tiePrice === undefined) return solution.objective - extras;
    return linearPart(problem.second!, problem.valuesAt(theta)).offset + radius * dot(linear.second, move);
  };
  return {
    theta: next,
    x: solution.x.slice(0, columns),
    basis,
    modelBasis: () =>
      solver && problem.isLarge && goal.aim === 'first' && largest(move) > 0
        ? withoutInputs(evaluator, solver, move)
        : basis,
    merit: merit(),
    slopes,
    idle: Array.from(move, (_, i) => isIdle(linear, i)),
    pattern: `${priced(rowDuals.subarray(0, problem.rows))};${priced(reducedCosts.subarray(0, columns))}`,
    rowDuals,
    pressed: new Map(
      wallRows.flatMap(([wall, row]) => (rowDuals[row] !== 0 ? [[wall, -Math.sign(rowDuals[row])]] : [])),
    ),
  };
}
