/** How each node of the graph is to be lowered, decided before any is. */
import { Op, operate, Tape, type Graph, type Node } from '../model/parametric';
import type { Table } from './forms/table';
import { valueAt, type Linear } from './linear';
import type { Ranges } from './ranges';
import { FEW_VALUES, MOST_VALUES } from './tolerances';

/** The values of a node that depends on one unknown with few values alone. */
interface Listed {
  readonly table: Table;
  readonly values: Float64Array;
  /** A sum of multiples of the unknown. */
  readonly affine: boolean;
}

export interface NodePlan {
  /** The nodes to lower, operands first. */
  readonly nodes: readonly Node[];
  /** The value of each node that no unknown can change. */
  readonly fixed: ReadonlyMap<Node, number>;
  /** The nodes that are read from a table. */
  readonly tabulated: ReadonlyMap<Node, Listed>;
  /** The nodes that Excel evaluates whatever the unknowns are. */
  readonly certain: ReadonlySet<Node>;
}

const SUMMING = new Set([Op.Tap, Op.Add, Op.Subtract, Op.Negate]);
/** These have an exact form of their own that is smaller than a long table. */
const PIECEWISE = new Set([Op.Min, Op.Max, Op.Abs, Op.Floor, Op.Round, Op.Sign, Op.Less, Op.LessOrEqual, Op.Select]);

function listedUnknown(unknown: Linear, ranges: Ranges): Listed | undefined {
  const [column] = unknown.terms.keys();
  const size = ranges.width(column) + 1;
  if (!ranges.whole[column] || size > MOST_VALUES) return undefined;
  const lowest = ranges.lower[column];
  const values = Float64Array.from({ length: size }, (_, k) => valueAt(unknown, { [column]: lowest + k, length: 0 }));
  return { table: { column, lowest, size }, values, affine: true };
}

/** `unknowns` are as the columns give them. */
export function planNodes(graph: Graph, roots: readonly Node[], unknowns: readonly Linear[], ranges: Ranges): NodePlan {
  const { op, first, second, third } = graph;
  const all = new Tape(graph, [roots]).nodes;
  const fixed = new Map<Node, number>();
  const listed = new Map<Node, Listed>();
  const tabulated = new Map<Node, Listed>();
  const fixedValue = (node: Node): number | undefined => (graph.varies[node] ? fixed.get(node) : graph.value[node]);

  for (const node of all) {
    if (!graph.varies[node]) continue;
    if (op[node] === Op.Input) {
      const [low, high] = ranges.ofLinear(unknowns[first[node]]);
      const own = low === high ? undefined : listedUnknown(unknowns[first[node]], ranges);
      if (low === high) fixed.set(node, low);
      else if (own) listed.set(node, own);
      continue;
    }
    const operands = [first[node], second[node], third[node]];
    const [a, b, c] = operands.map(fixedValue);
    const moving = operands.filter((operand) => fixedValue(operand) === undefined);
    if (moving.length === 0) {
      fixed.set(node, operate(op[node], a!, b!, c!));
      continue;
    }
    const lists = moving.map((operand) => listed.get(operand));
    const table = lists[0]?.table;
    if (!table || lists.some((list) => list?.table.column !== table.column)) continue;
    const at = (k: number, operand: Node): number => fixedValue(operand) ?? listed.get(operand)!.values[k];
    const values = Float64Array.from({ length: table.size }, (_, k) =>
      operate(op[node], at(k, operands[0]), at(k, operands[1]), at(k, operands[2])),
    );
    const scales = moving.length === 1 && (op[node] === Op.Multiply || (op[node] === Op.Divide && b !== undefined));
    const affine = (SUMMING.has(op[node]) || scales) && lists.every((list) => list!.affine);
    const own = { table, values, affine: affine && values.every(Number.isFinite) };
    listed.set(node, own);
    const cheaper = PIECEWISE.has(op[node]) || SUMMING.has(op[node]) || scales;
    const follows = moving.some((operand) => tabulated.has(operand));
    if (!own.affine && (follows || !cheaper || table.size <= FEW_VALUES)) tabulated.set(node, own);
  }

  const [needed, certain] = [new Set(roots), new Set(roots)];
  for (let k = all.length - 1; k >= 0; k--) {
    const node = all[k];
    if (!needed.has(node) || op[node] === Op.Input || fixedValue(node) !== undefined || tabulated.has(node)) continue;
    const condition = op[node] === Op.Select ? fixedValue(first[node]) : undefined;
    const taken = condition === undefined ? undefined : condition !== 0 ? second[node] : third[node];
    const operands = taken === undefined ? [first[node], second[node], third[node]] : [taken];
    for (const operand of operands) needed.add(operand);
    if (!certain.has(node) || op[node] === Op.IsError) continue;
    for (const operand of op[node] === Op.Select ? operands.slice(0, 1) : operands) certain.add(operand);
  }
  const nodes = Array.from(all).filter((node) => needed.has(node) && fixedValue(node) === undefined);
  return { nodes, fixed, tabulated, certain };
}
