/** What holds for a node at all inputs within their limits: its sign, and whether it equals another. */
import type { Model } from '../../model/index';
import { boundsWithin, Op, operate, type BoundsByNode, type Graph, type Node } from '../../model/parametric';
import { IDENTITY } from './tolerances';

const RATIONAL = new Set([Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Negate]);

export class Coefficients {
  private readonly graph: Graph;
  private readonly bounds: BoundsByNode;
  /** By node, at one arbitrary choice of the inputs and levers, with the size of the terms in it. */
  private readonly samples: number[] = [];
  private readonly sizes: number[] = [];

  constructor({ graph, inputs, columnLower, columnUpper }: Model) {
    this.graph = graph;
    const limits = (nodes: Int32Array, none: number): number[] =>
      Array.from(nodes, (node) => (graph.varies[node] ? none : graph.value[node]));
    this.bounds = boundsWithin(
      graph,
      [...inputs.map(({ lower, start }) => Math.min(lower, start)), ...limits(columnLower, -Infinity)],
      [...inputs.map(({ upper, start }) => Math.max(upper, start)), ...limits(columnUpper, Infinity)],
    );
  }

  /** 1 where it is never negative, −1 where never positive, and otherwise 0. The node may hold decisions too. */
  sign(node: Node): 1 | 0 | -1 {
    const [low, high] = this.bounds(node).value;
    return low >= 0 ? 1 : high <= 0 ? -1 : 0;
  }

  isNeverZero(node: Node): boolean {
    const [low, high] = this.bounds(node).value;
    return low > 0 || high < 0;
  }

  /**
   * A rational function that is zero at arbitrary numbers is zero everywhere (Schwartz and Zippel). Inputs, levers and
   * all other operations on them count as unrelated numbers.
   */
  private isZero(node: Node): boolean {
    return Math.abs(this.sampleOf(node)) <= IDENTITY * this.sizes[node];
  }

  /** Its value at arbitrary numbers, which equal nodes share. */
  sampleOf(node: Node): number {
    const { graph, samples, sizes } = this;
    for (let next = samples.length; next <= node; next++) {
      const [op, a, b] = [graph.op[next], graph.first[next], graph.second[next]];
      if (!RATIONAL.has(op)) {
        samples.push(op === Op.Constant ? graph.value[next] : 2 + Math.sin(next * next));
        sizes.push(Math.abs(samples[next]));
        continue;
      }
      samples.push(operate(op, samples[a], samples[b], 0));
      const divided = sizes[a] / Math.abs(samples[b]);
      sizes.push(op === Op.Multiply ? sizes[a] * sizes[b] : op === Op.Divide ? divided : sizes[a] + sizes[b]);
    }
    return samples[node];
  }

  /** As `isZero` for a − b, where two constants may differ by their rounding. */
  areEqual(a: Node, b: Node): boolean {
    const { graph } = this;
    if (!graph.isConstant(a) || !graph.isConstant(b)) return this.isZero(graph.apply(Op.Subtract, a, b));
    return Math.abs(graph.value[a] - graph.value[b]) <= IDENTITY * Math.abs(graph.value[a]);
  }
}
