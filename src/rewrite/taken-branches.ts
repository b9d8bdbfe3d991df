/** The value of a node by the branches that are taken alone. A lookup is a tree of choices, of which that is a few. */
import { Op, operate, type Graph, type Node } from '../model/parametric';

export class TakenBranches {
  private readonly values: Float64Array;
  private readonly stamps: Int32Array;
  private stamp = 0;

  constructor(private readonly graph: Graph) {
    this.values = new Float64Array(graph.size);
    this.stamps = new Int32Array(graph.size);
  }

  /** `known` gives the value of each Input node and constant, and of any other node that need not be opened. */
  valueOf(root: Node, known: (node: Node) => number | undefined): number {
    const { values, stamps } = this;
    const { op, first, second, third } = this.graph;
    const stamp = ++this.stamp;
    const stack: Node[] = [];
    const has = (node: Node): boolean => {
      if (stamps[node] === stamp) return true;
      const value = known(node);
      if (value === undefined) {
        stack.push(node);
        return false;
      }
      values[node] = value;
      stamps[node] = stamp;
      return true;
    };
    for (has(root); stack.length > 0;) {
      const node = stack[stack.length - 1];
      if (!has(first[node])) continue;
      const a = values[first[node]];
      const other = op[node] === Op.Select && a === 0 ? third[node] : second[node];
      if (!has(other)) continue;
      values[node] = operate(op[node], a, values[other], values[other]);
      stamps[stack.pop()!] = stamp;
    }
    return values[root];
  }
}
