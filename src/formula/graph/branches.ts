/** Where a formula leaves its present smooth piece: at a kink, a step, a pole or the end of its domain. */
import { ZERO, type Node } from './graph';
import { Op, RULES } from './operations';
import type { Tape } from './tape';

/** The operation `node` stays on its branch while low ≤ value(plus) − value(minus) ≤ high. */
export interface Branch {
  readonly node: Node;
  readonly plus: Node;
  readonly minus: Node;
  readonly low: number;
  readonly high: number;
  /** The value grows without limit towards the ends. */
  readonly pole: boolean;
}

function branchOf({ graph, values }: Tape, node: Node): Branch | undefined {
  const [op, first, second] = [graph.op[node], graph.first[node], graph.second[node]];
  // Such a condition changes only where the operation that makes it changes branch.
  if ((op === Op.Sign || op === Op.Select) && RULES[graph.op[first]].isStepped) return undefined;
  const piece = RULES[op].piece(values[first], values[second], values[node]);
  if (!piece) return undefined;
  const { of, ...limits } = piece;
  return { node, plus: of === 'second' ? second : first, minus: of === 'difference' ? second : ZERO, ...limits };
}

/** The branches that the tape is on at the θ it last evaluated. */
export function presentBranches(tape: Tape): Branch[] {
  const { varies, op } = tape.graph;
  const branches: Branch[] = [];
  for (const node of tape.nodes) {
    const branch = op[node] === Op.Input ? undefined : branchOf(tape, node);
    if (branch && (varies[branch.plus] || varies[branch.minus])) branches.push(branch);
  }
  return branches;
}
