/**
 * Nodes as sums of atoms, with coefficients that are nodes in the inputs alone. An atom is a decision, an operation that
 * is not linear in the decisions, or a long sum that several nodes share, which keeps running totals linear in size.
 */
import type { Model } from '../../model/index';
import { ONE, Op, Tape, ZERO, type Graph, type Node } from '../../model/parametric';
import { SHARED_SUM } from './tolerances';

export interface Affine {
  readonly constant: Node;
  /** The coefficient of each atom. */
  readonly terms: ReadonlyMap<Node, Node>;
}

type Summand = readonly [part: Node, factor: Node];

export class AffineForms {
  readonly graph: Graph;
  readonly minusOne: Node;
  /** By node, as the graph was when the operations were read. */
  readonly uses: Int32Array;
  /** The nodes that the operations need and that depend on decisions, operands first. */
  readonly nodes: Node[] = [];
  /** Atoms that are written in terms of others. */
  readonly aliases = new Map<Node, Affine>();
  private readonly decided: Uint8Array;
  private readonly shared: Uint8Array;

  constructor({ graph, inputs, operations = [] }: Model) {
    this.graph = graph;
    this.minusOne = graph.constant(-1);
    const { op, first, second, third, size } = graph;
    const [decided, uses] = [(this.decided = new Uint8Array(size)), (this.uses = new Int32Array(size))];
    const { nodes } = new Tape(graph, [operations.map(({ node }) => node)]);
    for (const { node } of operations) uses[node]++;
    for (const node of nodes) {
      if (op[node] === Op.Input) decided[node] = Number(first[node] >= inputs.length);
      else {
        for (const operand of [first[node], second[node], third[node]]) {
          decided[node] |= decided[operand];
          uses[operand]++;
        }
      }
    }
    this.shared = new Uint8Array(size);
    const lengths = new Int32Array(size);
    for (const node of nodes) {
      if (!decided[node]) continue;
      this.nodes.push(node);
      const length = this.summands(node)?.reduce((sum, [part]) => sum + lengths[part], 0) ?? 1;
      this.shared[node] = Number(length > SHARED_SUM && uses[node] > 1);
      lengths[node] = this.shared[node] ? 1 : length;
    }
  }

  isDecided(node: Node): boolean {
    return this.decided[node] === 1;
  }

  isSum(node: Node): boolean {
    return this.summands(node) !== undefined;
  }

  /** With `open`, a shared sum is written out itself. Weights flow down, so a chain of additions costs its length. */
  of(root: Node, open = false): Affine {
    const { graph } = this;
    const sums = new Map<Node, readonly Summand[]>();
    const visit = (node: Node, opens: boolean): void => {
      const summands = opens && !sums.has(node) && this.isDecided(node) && this.summands(node);
      if (summands) sums.set(node, summands);
    };
    visit(root, open || !this.shared[root]);
    for (const summands of sums.values()) for (const [part] of summands) visit(part, !this.shared[part]);
    const terms = new Map([[root, ONE]]);
    for (const sum of [...sums.keys()].sort((a, b) => b - a)) {
      const weight = terms.get(sum) ?? ZERO;
      terms.delete(sum);
      for (const [part, factor] of sums.get(sum)!) this.addTerm(terms, part, graph.apply(Op.Multiply, weight, factor));
    }
    let constant = ZERO;
    for (const [node, weight] of terms) {
      if (this.isDecided(node)) continue;
      constant = graph.apply(Op.Add, constant, graph.apply(Op.Multiply, weight, node));
      terms.delete(node);
    }
    const aliased = [...terms].filter(([atom]) => this.aliases.has(atom));
    if (aliased.length === 0) return { constant, terms };
    for (const [atom] of aliased) terms.delete(atom);
    return this.combine([
      [{ constant, terms }, ONE],
      ...aliased.map(([atom, weight]) => [this.aliases.get(atom)!, weight] as const),
    ]);
  }

  /** Σ factor · form. */
  combine(parts: Iterable<readonly [Affine, Node]>): Affine {
    const { graph } = this;
    const terms = new Map<Node, Node>();
    let constant = ZERO;
    for (const [form, factor] of parts) {
      constant = graph.apply(Op.Add, constant, graph.apply(Op.Multiply, factor, form.constant));
      for (const [atom, weight] of form.terms) this.addTerm(terms, atom, graph.apply(Op.Multiply, factor, weight));
    }
    return { constant, terms };
  }

  minus(a: Affine, b: Affine): Affine {
    return this.combine([
      [a, ONE],
      [b, this.minusOne],
    ]);
  }

  private addTerm(terms: Map<Node, Node>, atom: Node, weight: Node): void {
    const sum = this.graph.apply(Op.Add, terms.get(atom) ?? ZERO, weight);
    if (sum === ZERO) terms.delete(atom);
    else terms.set(atom, sum);
  }

  private summands(node: Node): Summand[] | undefined {
    const { graph, decided } = this;
    const [op, a, b] = [graph.op[node], graph.first[node], graph.second[node]];
    switch (op) {
      case Op.Tap:
      case Op.Negate:
        return [[a, op === Op.Tap ? ONE : this.minusOne]];
      case Op.Add:
      case Op.Subtract:
        return [
          [a, ONE],
          [b, op === Op.Add ? ONE : this.minusOne],
        ];
      case Op.Multiply:
        return !decided[a] ? [[b, a]] : !decided[b] ? [[a, b]] : undefined;
      case Op.Divide:
        return decided[b] ? undefined : [[a, graph.apply(Op.Divide, ONE, b)]];
      default:
        return undefined;
    }
  }
}
