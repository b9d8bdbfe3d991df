/**
 * The linear model that touches a model at one of its plans. Whole numbers are held, each operation is replaced by its
 * tangent on the piece that it is on, and rows keep it there. At a best plan the shadow prices of this model are the
 * multipliers of the Karush-Kuhn-Tucker conditions, and its levers are those of the model.
 */
import type { Model, Objective } from '../model/index';
import { ONE, Op, RULES, Tape, ZERO, type Graph, type Node } from '../model/parametric';
import { Extension } from './extension';
import { TANGENT_REACH } from './tolerances';

export interface Tangent {
  readonly model: Model;
  /** The rows that keep each decision near the plan. They have no price where the plan is a best one. */
  readonly fences: readonly { readonly row: number; readonly column: number }[];
  /** Whether some condition or rounding hangs on the decisions. */
  readonly hasSteps: boolean;
  /** Whether the plan rests on a kink or a step. */
  readonly isOnEdge: boolean;
}

/** A number at the plan: a column where it moves with the decisions, and otherwise a node without them. */
type Standing = { readonly column: number } | { readonly node: Node };

class Tangents {
  hasSteps = false;
  isOnEdge = false;
  private readonly graph: Graph;
  private readonly standings = new Map<Node, Standing>();

  constructor(
    private readonly model: Model,
    private readonly extension: Extension,
    private readonly values: Float64Array,
  ) {
    this.graph = model.graph;
  }

  standingOf(node: Node): Standing {
    return this.standings.get(node) ?? { node };
  }

  /** Its operands come before it. */
  add(node: Node): void {
    const { graph, values, model } = this;
    const [op, a, b] = [graph.op[node], graph.first[node], graph.second[node]];
    if (op === Op.Input) {
      const column = a - model.inputs.length;
      if (column >= 0)
        this.standings.set(node, model.variables[column].integer ? { node: graph.constant(values[node]) } : { column });
      return;
    }
    const operands = op === Op.Select ? [a, values[a] !== 0 ? b : graph.third[node]] : [a, b];
    if (!operands.some((operand) => this.standings.has(operand))) return;
    this.keepOnPiece(node);
    this.hasSteps ||= RULES[op].isStepped || (op === Op.Select && this.standings.has(a));
    if (op === Op.Select) this.standings.set(node, this.standingOf(operands[1]));
    else if (RULES[op].isStepped) this.standings.set(node, { node: graph.constant(values[node]) });
    else this.standings.set(node, this.touch(node));
  }

  private held(node: Node): Node {
    const standing = this.standingOf(node);
    return 'node' in standing ? standing.node : this.graph.constant(this.values[node]);
  }

  /** column − Σ slope · operand = its value − Σ slope · the operand's value. */
  private touch(node: Node): Standing {
    const { graph, values, extension } = this;
    const [op, a, b] = [graph.op[node], graph.first[node], graph.second[node]];
    const value = graph.apply(op, this.held(a), this.held(b));
    const slopes = [RULES[op].firstSlope, RULES[op].secondSlope].map(
      (slope) => -slope(values[a], values[b], values[node]),
    );
    // An operand at which the slope is infinite is at the end of its domain, where `keepOnPiece` holds it.
    const { entries, present } = this.moving(
      [a, b],
      slopes.map((slope) => (Number.isFinite(slope) ? slope : 0)),
    );
    if (entries.length === 0) return { node: value };
    const [column, limit] = [extension.addColumn(), graph.apply(Op.Add, value, graph.constant(present))];
    extension.addRow([...entries, [column, ONE]], limit, limit);
    return { column };
  }

  private moving(nodes: readonly Node[], factors: readonly number[]): { entries: [number, Node][]; present: number } {
    const weights = new Map<number, number>();
    let present = 0;
    nodes.forEach((node, k) => {
      const standing = this.standingOf(node);
      if (!('column' in standing) || factors[k] === 0) return;
      weights.set(standing.column, (weights.get(standing.column) ?? 0) + factors[k]);
      present += factors[k] * this.values[node];
    });
    return { entries: [...weights].map(([column, weight]) => [column, this.graph.constant(weight)]), present };
  }

  private keepOnPiece(node: Node): void {
    const { graph, values, extension } = this;
    const [op, a, b] = [graph.op[node], graph.first[node], graph.second[node]];
    const piece = RULES[op].piece(values[a], values[b], values[node]);
    if (!piece || piece.pole) return;
    const sides = [piece.of === 'second' ? b : a, piece.of === 'difference' ? b : ZERO];
    const { entries, present } = this.moving(sides, [1, -1]);
    const reach = 10 * TANGENT_REACH * Math.max(1, ...sides.map((side) => Math.abs(values[side])));
    const [atLow, atHigh] = [piece.low, piece.high].map(
      (end) => Math.abs(values[sides[0]] - values[sides[1]] - end) <= reach,
    );
    if (entries.length === 0 || !(atLow || atHigh)) return;
    this.isOnEdge = true;
    // A threshold that is a lever moves the edge.
    const standing = graph.apply(Op.Subtract, this.held(sides[0]), this.held(sides[1]));
    const edge = graph.apply(Op.Subtract, graph.constant(present + values[sides[0]] - values[sides[1]]), standing);
    const isEnd = !Number.isFinite(RULES[op].firstSlope(values[a], values[b], values[node]));
    extension.addRow(entries, atLow || isEnd ? edge : extension.none, atHigh || isEnd ? edge : extension.all);
  }
}

/** The nodes that the plan's branches use, operands first. */
function takenNodes(tape: Tape, roots: readonly Node[]): Node[] {
  const { op, first, second, third } = tape.graph;
  const taken = new Set(roots);
  for (const node of tape.nodes.slice().reverse()) {
    if (!taken.has(node) || op[node] === Op.Input) continue;
    taken.add(first[node]).add(op[node] === Op.Select && tape.values[first[node]] === 0 ? third[node] : second[node]);
  }
  return Array.from(tape.nodes).filter((node) => taken.has(node) && !Number.isNaN(tape.values[node]));
}

/** ½ xᵀ H x has the tangent (H p)·x − ½ pᵀ H p at the plan p. */
function tangentOf(graph: Graph, { hessian, ...objective }: Objective, x: Float64Array): Objective {
  const cost = objective.cost.slice();
  let { constant } = objective;
  const plus = (total: Node, node: Node, factor: number): Node =>
    graph.apply(Op.Add, total, graph.apply(Op.Multiply, node, graph.constant(factor)));
  for (let j = 0; hessian && j < cost.length; j++) {
    for (let k = hessian.start[j]; k < hessian.start[j + 1]; k++) {
      cost[j] = plus(cost[j], hessian.node[k], x[hessian.row[k]]);
      constant = plus(constant, hessian.node[k], (-x[j] * x[hessian.row[k]]) / 2);
    }
  }
  return { ...objective, cost, constant };
}

/** `x` has all columns. The result holds at θ only. */
export function tangentAt(model: Model, theta: ArrayLike<number>, x: Float64Array): Tangent {
  const { graph, variables, operations = [] } = model;
  const roots = operations.map(({ node }) => node);
  const tape = new Tape(graph, [roots]);
  const extension = new Extension(model);
  const tangents = new Tangents(model, extension, tape.evaluate([...Array.from(theta), ...x]));
  for (const node of takenNodes(tape, roots)) tangents.add(node);
  for (const { column, node } of operations) {
    const standing = tangents.standingOf(node);
    if ('node' in standing) extension.addRow([[column, ONE]], standing.node, standing.node);
    else
      extension.addRow(
        [
          [column, ONE],
          [standing.column, graph.constant(-1)],
        ],
        ZERO,
        ZERO,
      );
  }
  const fences = variables.flatMap(({ integer }, column) => {
    const reach = integer ? 0 : TANGENT_REACH * Math.max(1, Math.abs(x[column]));
    const row = extension.addRow([[column, ONE]], graph.constant(x[column] - reach), graph.constant(x[column] + reach));
    return integer ? [] : [{ row, column }];
  });
  const linear = extension.finish({
    ...model,
    objective: tangentOf(graph, model.objective, x),
    second: undefined,
    allDifferent: undefined,
    variables: variables.map((variable) => ({ ...variable, integer: false })),
  });
  return { model: linear, fences, hasSteps: tangents.hasSteps, isOnEdge: tangents.isOnEdge };
}
