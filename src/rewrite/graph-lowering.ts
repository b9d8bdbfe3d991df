/** The nodes of the graph as Linears in the columns of a Flat, with the conditions under which each is an error. */
import { Op, type Graph, type Node } from '../model/parametric';
import type { Flat } from './flat';
import { joined, maximum, minimum } from './forms/maximum';
import { tabulatedInPair } from './forms/pair-table';
import { select } from './forms/product';
import { isPositive, isZero } from './forms/step';
import { shortened } from './forms/sum';
import { tabulated } from './forms/table';
import { constant, isConstant, minus, not, Total, type Linear } from './linear';
import { lowerOperation } from './lowering';
import { planNodes, type NodePlan } from './node-plan';
import { LONG_SUM } from './tolerances';

const ALWAYS = constant(1);
const NEVER: readonly Linear[] = [];
const TESTS = new Set([Op.Less, Op.LessOrEqual, Op.Equal, Op.IsError]);
const KEEP_TRUTH = new Set([Op.Multiply, Op.Tap]);

export class GraphLowering {
  private readonly plan: NodePlan;
  private readonly values = new Map<Node, Linear>();
  /** The operands and weights of the nodes that only add up. They are written out when something else needs them. */
  private readonly sums = new Map<Node, readonly (readonly [Node, number])[]>();
  /** The node is an error where any of these is 1. */
  private readonly failures = new Map<Node, readonly Linear[]>();
  /** The nodes that are 0 or 1. */
  private readonly truths = new Set<Node>();

  /** The roots are required to be free of errors. */
  constructor(
    private readonly flat: Flat,
    private readonly graph: Graph,
    roots: readonly Node[],
    private readonly unknowns: readonly Linear[],
  ) {
    this.plan = planNodes(graph, roots, unknowns, flat.ranges);
    for (const node of this.plan.nodes) this.lower(node);
    for (const fails of new Set(roots.flatMap((root) => this.failuresOf(root)))) flat.require(fails, -Infinity, 0);
  }

  valueOf(root: Node): Linear {
    const fixed = this.fixed(root);
    if (fixed !== undefined) return constant(Number.isNaN(fixed) ? 0 : fixed);
    let value = this.values.get(root);
    if (!value) this.values.set(root, (value = this.writeOut(root)));
    return value;
  }

  private fixed(node: Node): number | undefined {
    return this.plan.listing.fixedValue(node);
  }

  private failuresOf(node: Node): readonly Linear[] {
    return Number.isNaN(this.fixed(node)) ? [ALWAYS] : (this.failures.get(node) ?? NEVER);
  }

  /** Weights flow from the root down to the operands, so a long chain of additions costs its length. */
  private writeOut(root: Node): Linear {
    const open = new Set([root]);
    for (const node of open) {
      for (const [part] of this.sums.get(node)!) if (this.sums.has(part) && !this.values.has(part)) open.add(part);
    }
    const weights = new Map([[root, 1]]);
    const total = new Total();
    for (const node of [...open].sort((a, b) => b - a)) {
      for (const [part, factor] of this.sums.get(node)!) {
        const weight = factor * weights.get(node)!;
        if (open.has(part)) weights.set(part, (weights.get(part) ?? 0) + weight);
        else total.add(this.reused(part), weight);
      }
    }
    return total;
  }

  private reused(node: Node): Linear {
    const value = this.valueOf(node);
    return this.sums.has(node) && value.terms.size > LONG_SUM ? shortened(this.flat, value) : value;
  }

  private summands(node: Node): (readonly [Node, number])[] | undefined {
    const [a, b] = [this.graph.first[node], this.graph.second[node]];
    const [left, right] = [this.fixed(a), this.fixed(b)];
    switch (this.graph.op[node]) {
      case Op.Tap:
        return [[a, 1]];
      case Op.Negate:
        return [[a, -1]];
      case Op.Add:
      case Op.Subtract:
        return [
          [a, 1],
          [b, this.graph.op[node] === Op.Add ? 1 : -1],
        ];
      case Op.Multiply:
        return left !== undefined ? [[b, left || 0]] : right !== undefined ? [[a, right || 0]] : undefined;
      case Op.Divide:
        return right ? [[a, 1 / right]] : undefined;
      default:
        return undefined;
    }
  }

  private isTruth(node: Node): boolean {
    const fixed = this.fixed(node);
    return fixed === 0 || fixed === 1 || this.truths.has(node);
  }

  private truthOf(node: Node): Linear {
    return this.isTruth(node) ? this.valueOf(node) : not(isZero(this.flat, this.valueOf(node)));
  }

  private anyOf(failures: readonly Linear[]): Linear {
    if (failures.length === 1) return failures[0];
    return isPositive(
      this.flat,
      failures.reduce((sum: Total, fails) => sum.add(fails), new Total()),
      true,
    );
  }

  private fail(node: Node, ...lists: (readonly Linear[])[]): void {
    const all = new Set(lists.flat().filter((fails) => !isConstant(fails) || fails.constant > 0));
    if (all.size > 0) this.failures.set(node, [...all]);
  }

  private lower(node: Node): void {
    const { flat, graph, plan } = this;
    const [op, a, b] = [graph.op[node], graph.first[node], graph.second[node]];
    const [listed, pair, parts] = [plan.listing.tabulated.get(node), plan.inPairs.get(node), plan.parts.get(node)];
    if (listed) this.read(node, listed.values, (values) => tabulated(flat, listed.table, values));
    else if (pair)
      this.read(node, plan.listing.valuesInPair(node, pair), (values) => tabulatedInPair(flat, pair, values));
    else if (parts) this.extreme(node, parts);
    else if (op === Op.Input) this.values.set(node, this.unknowns[a]);
    else if (op === Op.IsError) this.values.set(node, this.anyOf(this.failuresOf(a)));
    else if (op === Op.Select) this.choose(node);
    else {
      const summands = this.summands(node);
      const lowered = summands ? undefined : this.operation(node);
      if (lowered) this.values.set(node, lowered.value);
      else this.sums.set(node, summands!);
      this.fail(node, this.failuresOf(a), this.failuresOf(b), lowered?.fails ? [lowered.fails] : NEVER);
    }
    if (TESTS.has(op) || (KEEP_TRUTH.has(op) && this.isTruth(a) && this.isTruth(b))) this.truths.add(node);
  }

  private read(node: Node, values: Float64Array, form: (values: Float64Array) => Linear): void {
    this.values.set(node, form(values.map((value) => value || 0)));
    this.fail(node, [form(values.map((value) => Number(Number.isNaN(value))))]);
    if (values.every((value) => !value || value === 1)) this.truths.add(node);
  }

  private extreme(node: Node, parts: readonly Node[]): void {
    const areTruths = parts.every((part) => this.isTruth(part));
    const values = parts.map((part) => this.valueOf(part));
    this.values.set(node, (this.graph.op[node] === Op.Max ? maximum : minimum)(this.flat, values, areTruths));
    this.fail(
      node,
      parts.flatMap((part) => this.failuresOf(part)),
    );
    if (areTruths) this.truths.add(node);
  }

  private operation(node: Node): ReturnType<typeof lowerOperation> {
    const { flat, graph } = this;
    const [op, a, b] = [graph.op[node], graph.first[node], graph.second[node]];
    if (op === Op.Equal && this.isTruth(a) && this.fixed(b) === 0) return { value: not(this.valueOf(a)) };
    const kinked = (condition: Node, yes: Node): Linear | undefined =>
      this.asKink(condition, this.valueOf(yes), constant(0));
    const kink = op === Op.Multiply ? (kinked(a, b) ?? kinked(b, a)) : undefined;
    if (kink) return { value: kink };
    return lowerOperation(flat, op, this.valueOf(a), this.valueOf(b), this.plan.certain.has(node));
  }

  /** A choice whose outcomes meet at its threshold has no step, and needs no binary where it is pushed the convex way. */
  private asKink(condition: Node, yes: Linear, no: Linear): Linear | undefined {
    const { graph, plan } = this;
    const compares = graph.op[condition] === Op.Less || graph.op[condition] === Op.LessOrEqual;
    if (
      !compares ||
      this.fixed(condition) !== undefined ||
      plan.listing.tabulated.has(condition) ||
      plan.inPairs.has(condition)
    )
      return undefined;
    return joined(
      this.flat,
      minus(this.valueOf(graph.second[condition]), this.valueOf(graph.first[condition])),
      yes,
      no,
    );
  }

  private choose(node: Node): void {
    const { flat, graph } = this;
    const [condition, yes, no] = [graph.first[node], graph.second[node], graph.third[node]];
    const truth = this.truthOf(condition);
    const known = this.fixed(condition);
    const taken =
      known === undefined ? (isConstant(truth) ? (truth.constant ? yes : no) : undefined) : known !== 0 ? yes : no;
    if ((taken === undefined ? [yes, no] : [taken]).every((branch) => this.isTruth(branch))) this.truths.add(node);
    if (taken !== undefined) {
      this.sums.set(node, [[taken, 1]]);
      return this.fail(node, this.failuresOf(condition), this.failuresOf(taken));
    }
    // The value of a branch that is always an error does not matter.
    const [first, second] = [Number.isNaN(this.fixed(yes)) ? no : yes, Number.isNaN(this.fixed(no)) ? yes : no];
    const outcomes = [this.valueOf(first), this.valueOf(second)] as const;
    this.values.set(node, this.asKink(condition, ...outcomes) ?? select(flat, truth, ...outcomes));
    const fails = select(flat, truth, this.anyOf(this.failuresOf(yes)), this.anyOf(this.failuresOf(no)));
    this.fail(node, this.failuresOf(condition), [fails]);
  }
}
