/** How each node of the graph is to be lowered, decided before any is. */
import { Op, Tape, type Graph, type Node } from '../model/parametric';
import type { Pair } from './forms/pair-table';
import type { Linear } from './linear';
import { Listing } from './listing';
import type { Ranges } from './ranges';
import { MOST_PAIR_ENTRIES } from './tolerances';

export interface NodePlan {
  /** The nodes to lower, operands first. */
  readonly nodes: readonly Node[];
  readonly listing: Listing;
  /** The nodes that are read from a table of two unknowns. */
  readonly inPairs: ReadonlyMap<Node, Pair>;
  /** For a MAX or MIN, all that it is the greatest or least of. */
  readonly parts: ReadonlyMap<Node, readonly Node[]>;
  /** The nodes that Excel evaluates whatever the unknowns are. */
  readonly certain: ReadonlySet<Node>;
}

function planFrom(
  graph: Graph,
  roots: readonly Node[],
  all: Int32Array,
  listing: Listing,
  inPairs: NodePlan['inPairs'],
): NodePlan {
  const { op, first, second, third } = graph;
  const uses = new Int32Array(graph.size);
  for (const root of roots) uses[root]++;
  for (const node of all)
    if (op[node] !== Op.Input) for (const operands of [first, second, third]) uses[operands[node]]++;
  const isLeaf = (node: Node): boolean =>
    op[node] === Op.Input || listing.fixedValue(node) !== undefined || listing.tabulated.has(node) || inPairs.has(node);
  const parts = new Map<Node, Node[]>();
  const operandsOf = (node: Node): Node[] => {
    if (op[node] !== Op.Max && op[node] !== Op.Min) {
      const condition = op[node] === Op.Select ? listing.fixedValue(first[node]) : undefined;
      return condition === undefined
        ? [first[node], second[node], third[node]]
        : [condition !== 0 ? second[node] : third[node]];
    }
    const [open, own] = [[node], [] as Node[]];
    for (const outer of open) {
      for (const part of [first[outer], second[outer]])
        (op[part] === op[node] && uses[part] === 1 && !isLeaf(part) ? open : own).push(part);
    }
    parts.set(node, own);
    return own;
  };

  const [needed, certain] = [new Set(roots), new Set(roots)];
  for (let k = all.length - 1; k >= 0; k--) {
    const node = all[k];
    if (!needed.has(node) || isLeaf(node)) continue;
    const operands = operandsOf(node);
    for (const operand of operands) needed.add(operand);
    if (!certain.has(node) || op[node] === Op.IsError) continue;
    for (const operand of op[node] === Op.Select ? operands.slice(0, 1) : operands) certain.add(operand);
  }
  const nodes = Array.from(all).filter((node) => needed.has(node) && listing.fixedValue(node) === undefined);
  return { nodes, listing, inPairs, parts, certain };
}

/** `unknowns` are as the columns give them. */
export function planNodes(graph: Graph, roots: readonly Node[], unknowns: readonly Linear[], ranges: Ranges): NodePlan {
  const all = new Tape(graph, [roots]).nodes;
  const listing = new Listing(graph, all, unknowns, ranges);
  const plan = planFrom(graph, roots, all, listing, listing.inPairs);
  const entriesOf = (node: Node): number => listing.inPairs.get(node)?.reduce((all, { size }) => all * size, 1) ?? 0;
  const entries = plan.nodes.reduce((sum, node) => sum + entriesOf(node), 0);
  return entries <= MOST_PAIR_ENTRIES ? plan : planFrom(graph, roots, all, listing, new Map());
}
