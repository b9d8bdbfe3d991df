/** Where a formula leaves its present smooth piece: at a kink, a step, a pole or the end of its domain. */
import { ZERO, type Node } from './graph';
import { Op } from './operations';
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

/** A condition made by one of these changes only where that operation changes branch. */
const STEPPED = new Set([Op.Floor, Op.Round, Op.Sign, Op.Less, Op.LessOrEqual, Op.Equal, Op.IsError]);

function branchOf({ graph, values }: Tape, node: Node): Branch | undefined {
  const [first, second] = [graph.first[node], graph.second[node]];
  const [a, b, value] = [values[first], values[second], values[node]];
  const between = (low: number, high: number, pole = false): Branch => ({
    node,
    plus: first,
    minus: ZERO,
    low,
    high,
    pole,
  });
  const side = (above: boolean, pole = false): Branch =>
    above ? between(0, Infinity, pole) : between(-Infinity, 0, pole);
  switch (graph.op[node]) {
    case Op.Min:
      return { ...side(value !== a), minus: second };
    case Op.Max:
      return { ...side(value === a), minus: second };
    case Op.Less:
    case Op.LessOrEqual:
      return { ...side(value === 0), minus: second };
    case Op.Equal:
      return { ...(value ? between(0, 0) : side(a > b)), minus: second };
    case Op.Abs:
    case Op.Sqrt:
      return side(a >= 0);
    case Op.Sign:
    case Op.Select:
      if (STEPPED.has(graph.op[first])) return undefined;
      return a === 0 ? between(0, 0) : side(a > 0);
    case Op.Ln:
      return side(a > 0, true);
    case Op.Divide:
      return { ...side(b > 0, true), plus: second };
    case Op.Power:
      return Number.isInteger(b) && b > 0 ? undefined : side(a >= 0, b < 0);
    case Op.Asin:
    case Op.Acos:
      return between(-1, 1);
    case Op.Tan: {
      const middle = Math.round(a / Math.PI) * Math.PI;
      return between(middle - Math.PI / 2, middle + Math.PI / 2, true);
    }
    case Op.Floor:
      return between(value, value + 1);
    case Op.Round:
      return between(value - 0.5, value + 0.5);
    default:
      return undefined;
  }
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
