/**
 * The steepest way down from a point where formulas tie, over all their branches at once. Each tied operation becomes a
 * column of its own, held to its operands by a binary that chooses the branch (the abs-normal form of Griewank, On
 * stable piecewise linearization, 2013). All columns are changes from the point, in units of TIE_REACH, so the objective
 * is a slope per whole range.
 */
import type { Program } from '../../lp/index';
import { Op, ZERO, type Node } from '../../model/parametric';
import { rowSlopes } from '../local/linearization';
import type { Point } from '../problem/evaluator';
import type { Problem } from '../problem/problem';
import { ProgramBuilder } from '../problem/program-builder';
import type { Sizes } from '../problem/sizes';
import { weighObjective } from '../sensitivity/marginals';
import { TIE_REACH } from '../tolerances';
import { dot, largest, product } from '../vectors';
import { comparisonOf, isRoot, type Ties } from './ties';

/** A linear function of the added columns, which each lie between −1 and 1. Its last entry is the constant. */
type Line = Float64Array;

/** Without its quadratic term a plan could drift far on rounding in the gradient, so it moves by at most so many sizes. */
const MOST_DRIFT = 1e3;

/** The model in changes from its optimal plan. */
function centred(problem: Problem, sizes: Sizes, { theta, optimum: { x } }: Point): Program {
  const program = problem.programAt(theta);
  const values = problem.valuesAt(theta);
  const { matrix, hessian, cost, rowLower, rowUpper } = program;
  for (const { row, lower, upper } of problem.inputRows)
    [rowLower[row], rowUpper[row]] = [values[lower], values[upper]];
  const levels = product(matrix, x, problem.rows);
  const room = (lower: Float64Array, upper: Float64Array, at: Float64Array, sign: number): Float64Array =>
    at.map((level, k) =>
      lower[k] === upper[k] ? 0 : (sign * Math.max(0, sign * ((sign > 0 ? upper : lower)[k] - level))) / TIE_REACH,
    );
  const [down, up] = [-1, 1].map((sign) =>
    room(program.columnLower, program.columnUpper, x, sign).map((far, j) =>
      hessian ? sign * Math.min(sign * far, MOST_DRIFT * sizes.column[j]) : far,
    ),
  );
  return {
    sense: 'min',
    cost: hessian ? product(hessian, x, x.length).map((term, j) => term + cost[j]) : cost,
    offset: 0,
    matrix,
    rowLower: room(rowLower, rowUpper, levels, -1),
    rowUpper: room(rowLower, rowUpper, levels, 1),
    columnLower: down,
    columnUpper: up,
  };
}

/** Adds line ≤ 0; with a binary, only where that has the value `when`. */
function addAtMostZero(builder: ProgramBuilder, first: number, line: Line, binary?: number, when = 1): void {
  const [slopes, constant] = [line.subarray(0, -1), line[line.length - 1]];
  const size = largest(line) || 1;
  const most = binary === undefined ? 0 : Math.max(0, constant + slopes.reduce((sum, one) => sum + Math.abs(one), 0));
  const row = builder.addRow(-Infinity, (when * most - constant) / size);
  builder.addEntries(
    row,
    slopes.map((slope) => slope / size),
    first,
  );
  if (binary !== undefined) builder.addEntry(row, binary, (when ? most : -most) / size);
}

/** The model's columns come first, then one for each input. Undefined where some slope is not finite. */
export function tieProgram(problem: Problem, sizes: Sizes, point: Point, { nodes, bounds }: Ties): Program | undefined {
  const { box, tape, columns } = problem;
  const { op, first, second, third } = problem.model.graph;
  const builder = new ProgramBuilder(centred(problem, sizes, point));
  const values = problem.valuesAt(point.theta);
  const weights = new Float64Array(values.length);
  weighObjective(weights, problem.objective, point.optimum.x);

  const addColumn = (direction: Float64Array, moved: Node | undefined, lower: number, upper: number): Float64Array => {
    const unit = (node: Node): number => (bounds(node).value[1] - bounds(node).value[0]) / TIE_REACH;
    const slopes = tape.forward(direction, new Map(nodes.map((node) => [node, node === moved ? unit(node) : 0])));
    const column = builder.addColumn(
      dot(
        weights,
        slopes.map((slope, node) => (weights[node] ? slope : 0)),
      ),
      lower,
      upper,
    );
    for (const [row, slope] of rowSlopes(problem, point.optimum.x, slopes)) builder.addEntry(row, column, slope);
    return slopes.slice();
  };
  const [toLower, toUpper] = [box.lower, box.upper].map((to) => box.step(point.theta, to));
  const effects = [
    ...Array.from(box.width, (width, i) =>
      addColumn(
        box.axis(i, width),
        undefined,
        Math.max(-1, toLower[i] / TIE_REACH),
        Math.min(1, toUpper[i] / TIE_REACH),
      ),
    ),
    ...nodes.map((node) => addColumn(new Float64Array(box.size), node, -1, 1)),
  ];
  /** a − factor · b. */
  const less = (a: Node, b: Node, factor = 1): Line =>
    Float64Array.from([
      ...effects.map((slopes) => slopes[a] - factor * slopes[b]),
      (values[a] - factor * values[b]) / TIE_REACH,
    ]);
  const atMostZero = (line: Line, binary?: number, when?: number): void =>
    addAtMostZero(builder, columns, line, binary, when);
  const opposite = (line: Line): Line => line.map((entry) => -entry);

  const binaries: number[] = [];
  for (const node of nodes) {
    const [a, b] = [first[node], second[node]];
    if (isRoot(op[node])) {
      // A root lies above its chord, and is otherwise left free: it can rise far faster than any line.
      atMostZero(less(ZERO, a));
      atMostZero(opposite(less(node, a, bounds(node).value[1] / bounds(a).value[1])));
      continue;
    }
    const binary = builder.addColumn(0, 0, 1);
    binaries.push(binary);
    if (op[node] === Op.Select) {
      const comparison = comparisonOf(problem, node);
      [third[node], b].forEach((branch, when) => {
        for (const line of [less(node, branch), less(branch, node)]) atMostZero(line, binary, when);
        if (comparison === undefined) return;
        const order = less(first[comparison], second[comparison]);
        atMostZero(when ? order : opposite(order), binary, when);
      });
      continue;
    }
    [less(node, a), op[node] === Op.Abs ? less(node, a, -1) : less(node, b)].forEach((excess, when) => {
      const [always, chosen] = op[node] === Op.Min ? [excess, opposite(excess)] : [opposite(excess), excess];
      atMostZero(always);
      atMostZero(chosen, binary, when);
    });
  }
  const program = builder.build();
  if (![program.cost, program.matrix.value].every((numbers) => numbers.every(Number.isFinite))) return undefined;
  const integer = new Uint8Array(program.cost.length);
  for (const binary of binaries) integer[binary] = 1;
  return { ...program, integer };
}
