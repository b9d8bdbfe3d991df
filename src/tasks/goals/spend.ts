/** What changing the inputs costs: as a number at given inputs, and as a node of the model's graph. */
import { costOf, unitPrices, type Input, type Model } from '../../model/index';
import { Op, ZERO, type Graph, type Node } from '../../model/parametric';
import { asAmount } from './amounts';

export const spendOn = (input: Input, value: number): number => asAmount(costOf(input, value - input.start));

export const spendAt = (inputs: readonly Input[], theta: ArrayLike<number>): number =>
  asAmount(inputs.reduce((sum, input, i) => sum + costOf(input, theta[i] - input.start), 0));

/** The node of each unknown that has one, by its position. */
export function unknownNodes(graph: Graph): Node[] {
  const nodes: Node[] = [];
  graph.op.forEach((op, node) => op === Op.Input && (nodes[graph.first[node]] = node));
  return nodes;
}

function summed({ graph, inputs }: Model, termOf: (input: Input, node: Node) => Node): Node {
  const nodes = unknownNodes(graph);
  return inputs.reduce((sum, input, i) => graph.apply(Op.Add, sum, termOf(input, nodes[i])), ZERO);
}

/** Straight where the input can move one way only, so that no kink lies at its start. */
function unitCost(graph: Graph, { start, lower, upper }: Input, node: Node, [up, down]: readonly number[]): Node {
  const change = graph.apply(Op.Subtract, node, graph.constant(start));
  const [rising, falling] = [up, -down].map((price) => graph.apply(Op.Multiply, graph.constant(price), change));
  if (lower >= start) return rising;
  return upper <= start ? falling : graph.apply(up + down >= 0 ? Op.Max : Op.Min, rising, falling);
}

/** 1 where the input has left its start, else 0. */
function changed(graph: Graph, { start, lower, upper }: Input, node: Node): Node {
  const origin = graph.constant(start);
  const raised = upper > start ? graph.apply(Op.Less, origin, node) : ZERO;
  return graph.apply(Op.Add, raised, lower < start ? graph.apply(Op.Less, node, origin) : ZERO);
}

export function spendNode(model: Model): Node {
  const { graph } = model;
  return summed(model, (input, node) => {
    const once = input.oneOff
      ? graph.apply(Op.Multiply, graph.constant(input.oneOff), changed(graph, input, node))
      : ZERO;
    return graph.apply(Op.Add, unitCost(graph, input, node, unitPrices(input)), once);
  });
}

/** The number of inputs that change. */
export const countNode = (model: Model): Node => summed(model, (input, node) => changed(model.graph, input, node));

/** Σ |θᵢ − θᵢ⁰| / (Uᵢ − Lᵢ), which stands in for the spend where nothing has a price. */
export function changeNode(model: Model): Node {
  return summed(model, (input, node) => {
    const price = input.upper > input.lower ? 1 / (input.upper - input.lower) : 0;
    return unitCost(model.graph, input, node, [price, price]);
  });
}
