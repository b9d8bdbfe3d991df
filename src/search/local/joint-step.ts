/**
 * One step of the default search: a program in the plan x and the move d of the inputs together, exact in x and linear
 * in d, with d in a trust region. Unlike a slope, it sees every dual solution, every constraint on the inputs and the
 * edge of feasibility at once.
 */
import type { Basis, LinearSolver, Program } from '../../lp/index';
import type { Theta } from '../box';
import type { Evaluator } from '../evaluator';
import type { Problem } from '../problem';
import { ProgramBuilder, rescaleColumn, withoutObjective } from '../program-builder';
import { holdQuadraticTerm, linearPart } from '../second-objective';
import { END_ZONE, TIE_BREAK, ZERO_DUAL } from '../tolerances';
import { dot, largest, product } from '../vectors';
import type { Curvature } from './curvature';
import type { Goal } from './goal';
import { linearize, type Linearization } from './linearization';
import type { Fence, Wall } from './walls';

export interface StepRequest {
  readonly goal: Goal;
  /** Where the model is linearized. */
  readonly theta: Theta;
  readonly x: Float64Array;
  readonly basis?: Basis;
  /** The trust region. */
  readonly centre: Theta;
  readonly radius: number;
  readonly fence: Fence;
  readonly curvature?: Curvature;
  /** A price on moving each input away from θ, per whole range. */
  readonly friction?: Float64Array;
}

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
  /** Tells one smooth piece of the optimal value from another: the rows and bounds that have a price. */
  readonly pattern: string;
  readonly rowDuals: Float64Array;
  /** The walls that hold the step back, with the side of each: 1 where its quantity wants to rise. */
  readonly pressed: ReadonlyMap<Wall, number>;
}

/**
 * In a large model least change is posed as a tiny price on top of the objective, which the hold row keeps level anyway.
 * The basis at hand is then all but optimal, whereas a bare change of objective costs as much as a cold solve.
 */
const breaksTies = (problem: Problem, { goal, friction }: StepRequest): boolean =>
  problem.isLarge && goal.aim === 'change' && goal.heldSecond === undefined && !friction;

/** The model's own part of the program: the goal's objective, and the rows on the inputs put back. */
function baseProgram({ problem }: Evaluator, request: StepRequest): { model: Program; base: Program } {
  const { goal, theta } = request;
  const model = problem.programAt(theta);
  const values = problem.valuesAt(theta);
  for (const { row, lower, upper } of problem.inputRows) {
    model.rowLower[row] = values[lower];
    model.rowUpper[row] = values[upper];
  }
  if (goal.aim === 'first' || breaksTies(problem, request)) return { model, base: model };
  const second = goal.aim === 'second' && problem.second ? linearPart(problem.second, values) : {};
  return { model, base: { ...withoutObjective(model), ...second } };
}

/** Rows that keep the objectives of earlier stages where they are. */
function addHolds(
  builder: ProgramBuilder,
  { problem }: Evaluator,
  { goal, theta, x, radius }: StepRequest,
  model: Program,
  linear: Linearization,
): void {
  const hold = ({ cost, offset }: Pick<Program, 'cost' | 'offset'>, slopes: Float64Array, level: number): void => {
    const row = builder.addRow(-Infinity, level - offset);
    builder.addEntries(row, cost);
    builder.addEntries(
      row,
      slopes.map((slope) => slope * radius),
      problem.columns,
    );
  };
  if (goal.heldFirst !== undefined) {
    const quadratic = model.hessian ? 0.5 * dot(x, product(model.hessian, x, x.length)) : 0;
    hold(model, linear.first, goal.heldFirst - quadratic);
    holdQuadraticTerm(builder, model, x);
  }
  if (goal.heldSecond !== undefined && problem.second) {
    hold(linearPart(problem.second, problem.valuesAt(theta)), linear.second, goal.heldSecond);
  }
}

/** Adds price · |column − anchor| to the objective. */
function addDistance(builder: ProgramBuilder, column: number, anchor: number, price: number): void {
  const row = builder.addRow(anchor, anchor);
  builder.addEntry(row, column, 1);
  for (const sign of [1, -1]) builder.addEntry(row, builder.addColumn(price, 0, Infinity), sign);
}

/**
 * A basis in which inputs are basic leaves gaps when they are struck out, and a large model takes long to recover from
 * filling those blindly. Fixing the inputs just short of their place makes the dual simplex method choose the fillers.
 */
function withoutInputs(
  { problem, run }: Evaluator,
  solver: LinearSolver,
  move: Float64Array,
  units: Float64Array,
): Basis {
  const shrink = 1 - END_ZONE / largest(move);
  const short = move.map((share, i) => (shrink * share) / units[i]);
  short.forEach((place, i) => solver.setColumnBounds(problem.columns + i, place, place));
  run.solve(solver, run.solveControl('a basis without the inputs'));
  return solver.getBasis();
}

/**
 * An input acts on a row like all its decisions together. Left in that size, its entries would set the scale of the
 * rows, which stalls the solver's first-order shortcut. Powers of two, so that a limit is still hit exactly.
 */
function unitsLikeThePlan({ matrix, rowLower }: Program, linear: Linearization, radius: number): Float64Array {
  const norms = new Float64Array(rowLower.length);
  matrix.row.forEach((row, k) => (norms[row] = Math.max(norms[row], Math.abs(matrix.value[k]))));
  return Float64Array.from(linear.rows, (slopes) => {
    const unit = [...slopes].reduce(
      (least, [row, slope]) => Math.min(least, norms[row] / Math.abs(slope * radius) || 1),
      1,
    );
    return 2 ** Math.floor(Math.log2(unit));
  });
}

/** Undefined where the linear model has no answer. The columns of d are in units of the radius. */
export function jointStep(evaluator: Evaluator, request: StepRequest): JointStep | undefined {
  const { problem, run } = evaluator;
  const { box, columns } = problem;
  const { goal, theta, centre, radius, fence, curvature, friction } = request;
  const linear = linearize(problem, theta, request.x, fence.branches);
  if (!linear) return undefined;
  const { model, base } = baseProgram(evaluator, request);
  const builder = new ProgramBuilder(base);
  const tied = breaksTies(problem, request);
  const direct = goal.aim !== 'change' ? linear[goal.aim] : tied ? linear.first : new Float64Array(box.size);
  const changePrice = tied ? TIE_BREAK * goal.size(goal.heldFirst ?? 0) : 1;
  const [toCentre, toLower, toUpper, toStart] = [centre, box.lower, box.upper, box.start].map((to) =>
    box.step(theta, to).map((share) => share / radius),
  );
  linear.rows.forEach((slopes, i) => {
    const [lower, upper] = [Math.max(toLower[i], toCentre[i] - 1), Math.min(toUpper[i], toCentre[i] + 1)];
    // An input without any effect here stays put, where the solver would send it to an edge of the region.
    const idle =
      goal.aim !== 'change' && direct[i] === 0 && linear.first[i] === 0 && slopes.size === 0 && fence.isEmpty;
    const column = builder.addColumn(direct[i] * radius, idle ? 0 : Math.min(lower, 0), idle ? 0 : Math.max(upper, 0));
    for (const [row, slope] of slopes) builder.addEntry(row, column, slope * radius);
  });
  addHolds(builder, evaluator, request, model, linear);
  const wallRows = fence.addTo(builder, theta, linear.branches, radius);
  for (let i = 0; i < box.size; i++) {
    if (goal.aim === 'change') addDistance(builder, columns + i, toStart[i], changePrice * radius);
    if (friction) addDistance(builder, columns + i, 0, friction[i] * radius);
  }
  curvature?.addTo(builder, columns, radius);

  const program = builder.build();
  const units = problem.isLarge ? unitsLikeThePlan(model, linear, radius) : new Float64Array(box.size).fill(1);
  units.forEach((unit, i) => rescaleColumn(program, columns + i, unit));
  const { solution, basis, solver } = run.solveOnce('a step in the plan and the inputs', program, request.basis);
  if (solution.status !== 'optimal') return undefined;
  const { rowDuals, reducedCosts } = solution;
  const move = units.map((unit, i) => unit * solution.x[columns + i]);
  const next = box.moved(theta, move, radius);
  const extras = dot(program.cost.subarray(columns + box.size), solution.x.subarray(columns + box.size));
  const priced = (duals: Float64Array): string => {
    const least = ZERO_DUAL * largest(duals);
    return duals.reduce((list, dual, k) => (Math.abs(dual) > least ? `${list} ${k}` : list), '');
  };
  const slopes =
    goal.aim === 'change'
      ? units.map((unit, i) => reducedCosts[columns + i] / unit / radius / changePrice)
      : direct.map((slope, i) => [...linear.rows[i]].reduce((sum, [row, rate]) => sum - rowDuals[row] * rate, slope));
  return {
    theta: next,
    x: solution.x.slice(0, columns),
    basis,
    modelBasis: () =>
      solver && problem.isLarge && goal.aim === 'first' && largest(move) > 0
        ? withoutInputs(evaluator, solver, move, units)
        : basis,
    merit: goal.aim === 'change' ? box.change(next) : solution.objective - extras,
    slopes,
    pattern: `${priced(rowDuals.subarray(0, problem.rows))};${priced(reducedCosts.subarray(0, columns))}`,
    rowDuals,
    pressed: new Map(
      wallRows.flatMap(([wall, row]) => (rowDuals[row] !== 0 ? [[wall, -Math.sign(rowDuals[row])]] : [])),
    ),
  };
}
