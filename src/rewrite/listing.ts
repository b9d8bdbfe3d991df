/** The nodes that no unknown can change, and those that depend on one or two unknowns with few values alone. */
import { Op, operate, type Graph, type Node } from '../model/parametric';
import type { Pair } from './forms/pair-table';
import type { Table } from './forms/table';
import { valueAt, type Linear } from './linear';
import type { Ranges } from './ranges';
import { TakenBranches } from './taken-branches';
import { FEW_VALUES, LOOKUP_DEPTH, MOST_VALUES } from './tolerances';

/** The values of a node that depends on one unknown with few values alone. */
export interface Listed {
  readonly table: Table;
  readonly values: Float64Array;
  /** A sum of multiples of the unknown. */
  readonly affine: boolean;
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

export class Listing {
  /** The nodes that are best read from a table. */
  readonly tabulated = new Map<Node, Listed>();
  /** The same, with two unknowns. */
  readonly inPairs = new Map<Node, Pair>();
  private readonly fixed = new Map<Node, number>();
  private readonly listed = new Map<Node, Listed>();
  /** `looksUp` where a table is among what the node is made of. */
  private readonly paired = new Map<Node, { readonly pair: Pair; readonly looksUp: boolean }>();
  private branches?: TakenBranches;

  /** `nodes` has operands first, and `unknowns` are as the columns give them. */
  constructor(
    private readonly graph: Graph,
    nodes: Iterable<Node>,
    unknowns: readonly Linear[],
    ranges: Ranges,
  ) {
    for (const node of nodes) {
      if (!graph.varies[node]) continue;
      if (graph.op[node] !== Op.Input) {
        this.add(node);
        continue;
      }
      const unknown = unknowns[graph.first[node]];
      const [low, high] = ranges.ofLinear(unknown);
      const own = low === high ? undefined : listedUnknown(unknown, ranges);
      if (low === high) this.fixed.set(node, low);
      else if (own) this.listed.set(node, own);
    }
  }

  fixedValue(node: Node): number | undefined {
    return this.graph.varies[node] ? this.fixed.get(node) : this.graph.value[node];
  }

  /** Row by row. */
  valuesInPair(root: Node, [rows, columns]: Pair): Float64Array {
    const branches = (this.branches ??= new TakenBranches(this.graph));
    return Float64Array.from({ length: rows.size * columns.size }, (_, place) =>
      branches.valueOf(root, (node) => {
        const list = this.listed.get(node);
        const k = list?.table.column === rows.column ? Math.floor(place / columns.size) : place % columns.size;
        return list ? list.values[k] : this.fixedValue(node);
      }),
    );
  }

  private add(node: Node): void {
    const { graph, listed } = this;
    const op = graph.op[node];
    const operands = [graph.first[node], graph.second[node], graph.third[node]];
    const known = operands.map((operand) => this.fixedValue(operand));
    const moving = operands.filter((_, k) => known[k] === undefined);
    if (moving.length === 0) return void this.fixed.set(node, operate(op, known[0]!, known[1]!, known[2]!));
    const scales = moving.length === 1 && (op === Op.Multiply || (op === Op.Divide && known[1] !== undefined));
    const sums = SUMMING.has(op) || scales;
    const lists = operands.map((operand) => listed.get(operand));
    const table = listed.get(moving[0])?.table;
    if (!table || moving.some((operand) => listed.get(operand)?.table.column !== table.column))
      return this.addToPair(node, moving, sums);

    const values = new Float64Array(table.size);
    const at = (operand: number, k: number): number => known[operand] ?? lists[operand]!.values[k];
    for (let k = 0; k < table.size; k++) values[k] = operate(op, at(0, k), at(1, k), at(2, k));
    const affine = sums && moving.every((operand) => listed.get(operand)!.affine) && values.every(Number.isFinite);
    listed.set(node, { table, values, affine });
    // A choice between choices is a lookup, whose steps would be as many as the values.
    const isLookup = op === Op.Select && this.depthOf(node) > LOOKUP_DEPTH;
    const follows = isLookup || moving.some((operand) => this.tabulated.has(operand));
    if (!affine && (follows || !(PIECEWISE.has(op) || sums) || table.size <= FEW_VALUES))
      this.tabulated.set(node, listed.get(node)!);
  }

  /** How many choices lie within one another, counted as far as it matters. */
  private depthOf(node: Node, most = LOOKUP_DEPTH + 1): number {
    const { op, second, third } = this.graph;
    if (most === 0 || op[node] !== Op.Select) return 0;
    return 1 + Math.max(this.depthOf(second[node], most - 1), this.depthOf(third[node], most - 1));
  }

  private addToPair(node: Node, moving: readonly Node[], sums: boolean): void {
    const tables = new Map<number, Table>();
    for (const operand of moving) {
      const own = this.paired.get(operand)?.pair ?? [this.listed.get(operand)?.table];
      for (const table of own) {
        if (!table || table.size <= 2) return;
        tables.set(table.column, table);
      }
    }
    if (tables.size > 2) return;
    const [rows, columns] = [...tables.values()].sort((a, b) => a.column - b.column);
    const isMatch = this.graph.op[node] === Op.Equal && Math.max(rows.size, columns.size) <= FEW_VALUES;
    const looksUp =
      isMatch || moving.some((operand) => this.tabulated.has(operand) || this.paired.get(operand)?.looksUp);
    this.paired.set(node, { pair: [rows, columns], looksUp });
    if (looksUp && !sums) this.inPairs.set(node, [rows, columns]);
  }
}
