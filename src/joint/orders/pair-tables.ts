/**
 * The formulas of a model in which every decision is a place in an order. What depends on one or two decisions alone, as
 * a lookup does, is computed once for each pair of values, so that a plan costs about as much as it has cells.
 */
import type { Model } from '../../model/index';
import { Op, operate, Tape, type Graph, type Node } from '../../model/parametric';
import { TakenBranches } from '../../rewrite/taken-branches';

const [NONE, MANY] = [-1, -2];

export class PairTables {
  readonly graph: Graph;
  /** By node, at the plan last evaluated. */
  readonly values: Float64Array;
  /** By node, the columns that it depends on. The lower comes first; NONE where there are fewer. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  /** The nodes that depend on many columns, and those of few that they use, operands first. */
  private readonly steps: Node[] = [];
  private readonly tables: (Float64Array | undefined)[] = [];
  private readonly branches: TakenBranches;
  private readonly inputCount: number;
  /** One more than the largest value of a decision. */
  private readonly span: number;

  constructor(model: Model, theta: ArrayLike<number>) {
    const { graph, operations = [], variables } = model;
    const roots = operations.map(({ node }) => node);
    const tape = new Tape(graph, [roots]);
    [this.graph, this.inputCount, this.span] = [graph, theta.length, variables.length + 1];
    this.values = tape.evaluate([...Array.from(theta), ...variables.map(() => 1)]);
    this.first = new Int32Array(graph.size).fill(NONE);
    this.second = this.first.slice();
    this.branches = new TakenBranches(graph);
    const used = new Set(roots);
    for (const node of tape.nodes) {
      if (graph.op[node] === Op.Input) this.first[node] = Math.max(NONE, graph.first[node] - theta.length);
      else {
        const operands = [graph.first[node], graph.second[node], graph.third[node]];
        for (const operand of operands) this.inherit(node, operand);
        if (this.first[node] === MANY) for (const operand of operands) used.add(operand);
      }
    }
    for (const node of tape.nodes) if (used.has(node) && this.first[node] !== NONE) this.steps.push(node);
  }

  /** The operations that one plan takes. */
  get cost(): number {
    return this.steps.length;
  }

  /** Undefined where they are more than two. */
  columnsOf(node: Node): number[] | undefined {
    return this.first[node] === MANY ? undefined : [this.first[node], this.second[node]].filter((j) => j !== NONE);
  }

  /** Computes the operations' nodes. */
  evaluate(x: ArrayLike<number>): Float64Array {
    const { values, steps, tables, first, second, span, graph } = this;
    for (let k = 0; k < steps.length; k++) {
      const node = steps[k];
      if (first[node] === MANY) {
        values[node] = operate(
          graph.op[node],
          values[graph.first[node]],
          values[graph.second[node]],
          values[graph.third[node]],
        );
        continue;
      }
      const isPair = second[node] !== NONE;
      // No formula gives Infinity, so it marks what is not yet computed.
      const table = (tables[k] ??= new Float64Array(isPair ? span * span : span).fill(Infinity));
      const place = isPair ? x[first[node]] * span + x[second[node]] : x[first[node]];
      if (table[place] === Infinity) table[place] = this.valueAt(node, x);
      values[node] = table[place];
    }
    return values;
  }

  valueAt(root: Node, x: ArrayLike<number>): number {
    const { graph, first, values, inputCount } = this;
    return this.branches.valueOf(root, (node) =>
      first[node] === NONE ? values[node] : graph.op[node] === Op.Input ? x[graph.first[node] - inputCount] : undefined,
    );
  }

  private inherit(node: Node, operand: Node): void {
    const { first, second } = this;
    for (let side = 0; side < 2; side++) {
      const column = (side ? second : first)[operand];
      if (column === NONE || column === first[node] || column === second[node] || first[node] === MANY) continue;
      if (column === MANY || second[node] !== NONE) [first[node], second[node]] = [MANY, NONE];
      else if (first[node] === NONE) first[node] = column;
      else [first[node], second[node]] = [Math.min(first[node], column), Math.max(first[node], column)];
    }
  }
}
