/**
 * A bound on the optimal value over a whole box of inputs: the program with each coefficient at its most favourable.
 * Limits and the constant term also stay tied to the inputs, to first order with an interval remainder, so that a
 * budget or a price counts. Where the inputs enter only those, and linearly, the bound is exact.
 */
import type { Basis, Program } from '../../lp/index';
import { boundsOver, type BoundsByNode, type Interval, type Node } from '../../model/parametric';
import type { Theta } from '../problem/box';
import type { Evaluator } from '../problem/evaluator';
import type { Problem } from '../problem/problem';
import { ProgramBuilder } from '../problem/program-builder';

export interface Relaxation {
  /** No inputs in the box give less. Infinite where none has a plan; −Infinity where nothing is known. */
  readonly bound: number;
  /** Inputs that the relaxation favours. */
  readonly theta?: Theta;
  /** Its plan, which shows what the most favourable inputs would make worth doing. */
  readonly x?: Float64Array;
  readonly basis?: Basis;
}

/** Columns for the inputs, from −1 to 1 over the box, and for the numbers that are tied to them. */
class TiedNumbers {
  readonly centre: Theta;
  private readonly half: Float64Array;
  private readonly first: number;
  private readonly columns = new Map<Node, number>();
  private slopes?: BoundsByNode[];

  constructor(
    private readonly problem: Problem,
    private readonly builder: ProgramBuilder,
    private readonly bounds: BoundsByNode,
    private readonly lower: Theta,
    private readonly upper: Theta,
  ) {
    this.centre = lower.map((low, i) => (low + upper[i]) / 2);
    this.half = lower.map((low, i) => (upper[i] - low) / 2);
    [this.first] = Array.from(lower, () => builder.addColumn(0, -1, 1));
  }

  inputsIn(x: Float64Array): Theta {
    return this.centre.map((middle, i) =>
      Math.min(this.upper[i], Math.max(this.lower[i], middle + this.half[i] * x[this.first + i])),
    );
  }

  /** `cost` counts only when the column is new. */
  columnOf(node: Node, cost = 0): number {
    const { problem, builder, lower, upper } = this;
    const known = this.columns.get(node);
    if (known !== undefined) return known;
    const { value, breaksAt } = this.bounds(node);
    const column = builder.addColumn(cost, value[0], value[1]);
    this.columns.set(node, column);
    if (breaksAt !== undefined) return column;
    this.slopes ??= Array.from(this.half, (half, i) =>
      boundsOver(problem.tape, lower, upper, problem.box.axis(i, half)),
    );
    const slopes = this.slopes.map((along) => along(node).slope);
    const remainder = slopes.reduce((sum, [low, high]) => sum + (high - low) / 2, 0);
    if (!Number.isFinite(remainder)) return column;
    const middle = problem.valuesAt(this.centre)[node];
    const row = builder.addRow(middle - remainder, middle + remainder);
    builder.addEntry(row, column, 1);
    builder.addEntries(
      row,
      slopes.map(([low, high]) => -(low + high) / 2),
      this.first,
    );
    return column;
  }
}

/** Which way each row is favoured: by low entries against an upper limit, or the reverse. */
interface Favour {
  readonly favoursLow: Uint8Array;
  /** An equality with varying entries keeps its upper limit, and gets a twin row for the lower. */
  readonly twins: ReadonlyMap<number, number>;
}

/** Moves each limit that depends on the inputs into its row, as a tied column. Changes `base` in place. */
function tieLimits(problem: Problem, base: Program, builder: ProgramBuilder, tied: TiedNumbers): Favour {
  const { varies } = problem.model.graph;
  const limits = problem.varyingRows.map((row) => ({
    row,
    lower: problem.rowLower[row],
    upper: problem.rowUpper[row],
  }));
  const favoursLow = new Uint8Array(problem.rows);
  const twins = new Map<number, number>();
  for (const { row, lower: from, upper: to } of [...limits, ...problem.inputRows]) {
    const tiedTo = [from, to].find((node) => varies[node]);
    const limit = (node: Node): number => (varies[node] ? 0 : problem.model.graph.value[node]);
    [base.rowLower[row], base.rowUpper[row]] = [limit(from), limit(to)];
    favoursLow[row] = Number(limit(to) < Infinity);
    if (from === to && problem.leftVaries[row]) {
      twins.set(row, builder.addRow(limit(from), Infinity));
      base.rowLower[row] = -Infinity;
    }
    for (const target of [row, twins.get(row)]) {
      if (tiedTo !== undefined && target !== undefined) builder.addEntry(target, tied.columnOf(tiedTo), -1);
    }
  }
  return { favoursLow, twins };
}

/**
 * Sets each cost and entry of `base` to its most favourable end. Returns the rows that an infinite end leaves without
 * any force, or undefined where the costs allow no bound.
 */
function favourNumbers(
  problem: Problem,
  base: Program,
  builder: ProgramBuilder,
  bounds: BoundsByNode,
  { favoursLow, twins }: Favour,
): Set<number> | undefined {
  const { matrix, objective, sign, columns } = problem;
  const { varies } = problem.model.graph;
  const signs = problem.columnSigns();
  const unlimited = new Set<number>();
  const range = (node: Node, present: number): Interval => (varies[node] ? bounds(node).value : [present, present]);
  const finite = (row: number, value: number): number => (Number.isFinite(value) ? value : (unlimited.add(row), 0));
  for (let j = 0; j < columns; j++) {
    const [from, to] = [matrix.start[j], matrix.start[j + 1]];
    const [cheap, dear] = range(objective.cost[j], sign * base.cost[j])
      .map((cost) => sign * cost)
      .sort((a, b) => a - b);
    // A column of either sign is split into its positive and negative parts, which favour opposite ends.
    const split = signs[j] === 0 && (cheap !== dear || matrix.node.subarray(from, to).some((node) => varies[node]));
    base.cost[j] = signs[j] < 0 ? dear : cheap;
    if (!Number.isFinite(base.cost[j]) || (split && (base.hessian || !Number.isFinite(dear)))) return undefined;
    const negative = split ? builder.addColumn(-dear, 0, -base.columnLower[j]) : undefined;
    if (split) base.columnLower[j] = 0;
    for (let k = from; k < to; k++) {
      const [row, twin] = [matrix.row[k], twins.get(matrix.row[k])];
      if (!varies[matrix.node[k]] && !split && twin === undefined) continue;
      const [low, high] = range(matrix.node[k], base.matrix.value[k]);
      const [own, other] = (signs[j] < 0 ? !favoursLow[row] : favoursLow[row]) ? [low, high] : [high, low];
      base.matrix.value[k] = finite(row, own);
      if (twin !== undefined) builder.addEntry(twin, j, finite(twin, other));
      if (negative !== undefined) builder.addEntry(row, negative, -finite(row, other));
      if (negative !== undefined && twin !== undefined) builder.addEntry(twin, negative, -finite(twin, own));
    }
  }
  return unlimited;
}

export function relax({ problem, run }: Evaluator, lower: Theta, upper: Theta, start?: Basis): Relaxation {
  const { objective, sign, columns } = problem;
  const { varies } = problem.model.graph;
  const bounds = boundsOver(problem.tape, lower, upper);
  if (problem.varyingNodes.some((node) => Number.isNaN(bounds(node).value[0]))) return { bound: Infinity };
  if (objective.hessian?.node.some((node) => varies[node])) return { bound: -Infinity };
  const base = problem.programAt(problem.box.start);
  const builder = new ProgramBuilder({ ...base, offset: varies[objective.constant] ? 0 : base.offset });
  const tied = new TiedNumbers(problem, builder, bounds, lower, upper);
  if (varies[objective.constant]) tied.columnOf(objective.constant, sign);
  const unlimited = favourNumbers(problem, base, builder, bounds, tieLimits(problem, base, builder, tied));
  if (!unlimited) return { bound: -Infinity };

  const program = builder.build();
  for (const row of unlimited) [program.rowLower[row], program.rowUpper[row]] = [-Infinity, Infinity];
  const { solution, basis } = run.solveOnce('a bound over all inputs', program, start);
  if (solution.status === 'optimal')
    return { bound: solution.objective, theta: tied.inputsIn(solution.x), x: solution.x.slice(0, columns), basis };
  return { bound: solution.status === 'infeasible' ? Infinity : -Infinity };
}
