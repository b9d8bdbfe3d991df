/**
 * The program of one step of the default search: in the plan x and the move d of the inputs together, exact in x and
 * linear in d, with d in a trust region. Unlike a slope, it sees every dual solution, every constraint on the inputs
 * and the edge of feasibility at once.
 */
import type { Basis, Program } from '../../lp/index';
import type { Theta } from '../problem/box';
import type { Problem } from '../problem/problem';
import { ProgramBuilder, withoutObjective } from '../problem/program-builder';
import { holdQuadraticTerm, linearPart } from '../problem/second-objective';
import { TIE_BREAK, TIE_SPREAD } from '../tolerances';
import { dot, largest, product } from '../vectors';
import type { Curvature } from './curvature';
import type { Goal } from './goal';
import { isIdle, type Linearization } from './linearization';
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
  /** An input that stays as it is at θ. */
  readonly held?: number;
}

/** The model's columns and rows come first, then a column for each input's move, in units of the radius. */
export interface JointProgram {
  readonly program: Program;
  /** The slopes of the program's objective in the inputs, per whole range. */
  readonly direct: Float64Array;
  /** Where the aim is only a price on top of the model's objective, that of one unit of it. */
  readonly tiePrice?: number;
  readonly wallRows: readonly (readonly [Wall, number])[];
}

/**
 * In a large model a later aim that lies in the inputs alone is posed as a tiny price on top of the objective, which the
 * hold row keeps level anyway. The basis at hand is then all but optimal, whereas a bare change of objective costs as
 * much as a cold solve. Undefined where the aim takes the objective's place.
 */
function tiePrice(problem: Problem, { goal, theta, friction }: StepRequest, linear: Linearization): number | undefined {
  if (!problem.isLarge || goal.aim === 'first' || friction) return undefined;
  const price = TIE_BREAK * goal.size(goal.heldFirst ?? 0);
  if (goal.aim === 'change') return price;
  const steepest = largest(linear.second);
  const isEven = linear.second.every((slope) => slope === 0 || Math.abs(slope) >= steepest / TIE_SPREAD);
  const inPlan = largest(linearPart(problem.second!, problem.valuesAt(theta)).cost) > 0;
  return steepest > 0 && isEven && !inPlan ? price / steepest : undefined;
}

/** The model's own part of the program: the goal's objective, and the rows on the inputs put back. */
function baseProgram(problem: Problem, request: StepRequest, tied: boolean): { model: Program; base: Program } {
  const { goal, theta } = request;
  const model = problem.programAt(theta);
  const values = problem.valuesAt(theta);
  for (const { row, lower, upper } of problem.inputRows) {
    model.rowLower[row] = values[lower];
    model.rowUpper[row] = values[upper];
  }
  if (goal.aim === 'first' || tied) return { model, base: model };
  const second = goal.aim === 'second' && problem.second ? linearPart(problem.second, values) : {};
  return { model, base: { ...withoutObjective(model), ...second } };
}

/** Rows that keep the objectives of earlier stages where they are. */
function addHolds(
  builder: ProgramBuilder,
  problem: Problem,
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

function addInputs(
  builder: ProgramBuilder,
  { box }: Problem,
  request: StepRequest,
  linear: Linearization,
  direct: Float64Array,
): void {
  const { goal, theta, centre, radius, fence, held } = request;
  const [toCentre, toLower, toUpper] = [centre, box.lower, box.upper].map((to) =>
    box.step(theta, to).map((share) => share / radius),
  );
  linear.rows.forEach((slopes, i) => {
    const [lower, upper] = [Math.max(toLower[i], toCentre[i] - 1), Math.min(toUpper[i], toCentre[i] + 1)];
    // An input without any effect here stays put, where the solver would send it to an edge of the region.
    const stays = i === held || (goal.aim !== 'change' && direct[i] === 0 && isIdle(linear, i) && fence.isEmpty);
    const column = builder.addColumn(
      direct[i] * radius,
      stays ? 0 : Math.min(lower, 0),
      stays ? 0 : Math.max(upper, 0),
    );
    for (const [row, slope] of slopes) builder.addEntry(row, column, slope * radius);
  });
}

export function jointProgram(problem: Problem, request: StepRequest, linear: Linearization): JointProgram {
  const { box, columns } = problem;
  const { goal, theta, radius, fence, curvature, friction } = request;
  const tied = tiePrice(problem, request, linear);
  const { model, base } = baseProgram(problem, request, tied !== undefined);
  const own = goal.aim === 'change' ? new Float64Array(box.size) : linear[goal.aim];
  const direct = tied === undefined ? own : linear.first.map((slope, i) => slope + tied * own[i]);

  const builder = new ProgramBuilder(base);
  addInputs(builder, problem, request, linear, direct);
  addHolds(builder, problem, request, model, linear);
  const wallRows = fence.addTo(builder, theta, linear.branches, radius);
  box.step(theta, box.start).forEach((toStart, i) => {
    if (goal.aim === 'change') addDistance(builder, columns + i, toStart / radius, (tied ?? 1) * radius);
    if (friction) addDistance(builder, columns + i, 0, friction[i] * radius);
  });
  curvature?.addTo(builder, columns, radius);

  return { program: builder.build(), direct, tiePrice: tied, wallRows };
}
