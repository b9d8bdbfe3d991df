/**
 * Values and exact derivatives of a graph at any θ. Only the nodes that lead to the given roots and are not constants
 * are visited. Derivatives come from one pass forward (all nodes, one direction) or in reverse (one weighted sum of
 * nodes, all inputs): Griewank and Walther, Evaluating Derivatives, chapter 3. At a kink they are those of one side.
 */
import type { Graph, Node } from './graph';
import { firstSlope, Op, operate, secondSlope } from './operations';

/** A product in which zero wins, so that an error in a branch not taken stays there. */
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

export class Tape {
  /** The nodes visited, operands first. */
  readonly nodes: Int32Array;
  /** By node, at the θ last given to `evaluate`; at first, at the inputs' present values. */
  readonly values: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly graph: Graph,
    roots: Iterable<ArrayLike<Node>>,
  ) {
    const needed = new Uint8Array(graph.size);
    for (const list of roots) for (let k = 0; k < list.length; k++) needed[list[k]] = 1;
    const nodes: Node[] = [];
    for (let node = graph.size - 1; node >= 0; node--) {
      if (!needed[node] || graph.isConstant(node)) continue;
      nodes.push(node);
      if (graph.op[node] === Op.Input) continue;
      needed[graph.first[node]] = needed[graph.second[node]] = needed[graph.third[node]] = 1;
    }
    this.nodes = Int32Array.from(nodes.reverse());
    this.values = Float64Array.from(graph.value);
    this.slopes = new Float64Array(graph.size);
  }

  /** The node of each input that the roots depend on, by its position in θ. */
  inputsUsed(): Map<number, Node> {
    const { op, first } = this.graph;
    const inputs = Array.from(this.nodes).filter((node) => op[node] === Op.Input);
    return new Map(inputs.map((node) => [first[node], node]));
  }

  /** 1 for each node that is, by its form, a constant plus multiples of the inputs. */
  affineNodes(): Uint8Array {
    const { op, first, second, varies } = this.graph;
    const affine = Uint8Array.from(varies, (node) => (node ? 0 : 1));
    for (const node of this.nodes) {
      const [a, b] = [first[node], second[node]];
      const scaled = op[node] === Op.Multiply ? !varies[a] || !varies[b] : op[node] === Op.Divide && !varies[b];
      const summed = [Op.Tap, Op.Add, Op.Subtract, Op.Negate].includes(op[node]);
      if (op[node] === Op.Input || ((scaled || summed) && affine[a] && affine[b])) affine[node] = 1;
    }
    return affine;
  }

  evaluate(theta: ArrayLike<number>): Float64Array {
    return this.evaluateInto(this.values, theta);
  }

  /** The values at θ in an array of their own; the tape stays where it is. */
  valuesAside(theta: ArrayLike<number>): Float64Array {
    return this.evaluateInto(this.values.slice(), theta);
  }

  private evaluateInto(values: Float64Array, theta: ArrayLike<number>): Float64Array {
    const { op, first, second, third } = this.graph;
    for (const node of this.nodes) {
      values[node] =
        op[node] === Op.Input
          ? theta[first[node]]
          : operate(op[node], values[first[node]], values[second[node]], values[third[node]]);
    }
    return values;
  }

  /** The slope of every node along a direction in θ, but for those whose slope is `given`. The next call overwrites it. */
  forward(direction: ArrayLike<number>, given?: ReadonlyMap<Node, number>): Float64Array {
    const { op, first, second, third } = this.graph;
    const { values, slopes } = this;
    for (const node of this.nodes) {
      if (op[node] === Op.Input) {
        slopes[node] = direction[first[node]];
        continue;
      }
      const a = values[first[node]];
      const b = values[second[node]];
      let slope = op[node] === Op.Select && a === 0 ? slopes[third[node]] : 0;
      if (slopes[first[node]] !== 0) slope += times(slopes[first[node]], firstSlope(op[node], a, b, values[node]));
      if (slopes[second[node]] !== 0) slope += times(slopes[second[node]], secondSlope(op[node], a, b, values[node]));
      slopes[node] = given?.get(node) ?? slope;
    }
    return slopes;
  }

  /**
   * Takes a weight for each node and leaves in its place the derivative of the weighted sum with respect to that node,
   * unless it is a constant.
   * Returns the derivatives with respect to the inputs.
   */
  reverse(weights: Float64Array, inputCount: number): Float64Array {
    const { op, first, second, third } = this.graph;
    const { values, nodes } = this;
    const isConstant = (node: Node): boolean => op[node] === Op.Constant;
    const gradient = new Float64Array(inputCount);
    for (let k = nodes.length - 1; k >= 0; k--) {
      const node = nodes[k];
      const weight = weights[node];
      if (weight === 0) continue;
      if (op[node] === Op.Input) {
        gradient[first[node]] += weight;
        continue;
      }
      const a = values[first[node]];
      const b = values[second[node]];
      if (!isConstant(first[node])) weights[first[node]] += times(weight, firstSlope(op[node], a, b, values[node]));
      if (!isConstant(second[node])) weights[second[node]] += times(weight, secondSlope(op[node], a, b, values[node]));
      if (op[node] === Op.Select && a === 0) weights[third[node]] += weight;
    }
    return gradient;
  }

  /** Takes a mark for some nodes and marks all that they are computed from. */
  markSources(marks: Uint8Array): void {
    const { op, first, second, third } = this.graph;
    for (let k = this.nodes.length - 1; k >= 0; k--) {
      const node = this.nodes[k];
      if (marks[node] && op[node] !== Op.Input) marks[first[node]] = marks[second[node]] = marks[third[node]] = 1;
    }
  }

  /** The operation at which the error in `node` arises. */
  sourceOfError(node: Node): Node {
    return this.graph.sourceOfError(node, this.values);
  }
}
