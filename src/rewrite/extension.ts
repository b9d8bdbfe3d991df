/** A model with further hidden columns and rows in place of its operations. Its own keep their positions. */
import type { Model, NodeMatrix, Objective } from '../model/index';
import { Op, ZERO, type Graph, type Node } from '../model/parametric';

type Entry = readonly [row: number, node: Node];

export class Extension {
  /** By column. */
  readonly entries: Entry[][];
  readonly rowLower: Node[];
  readonly rowUpper: Node[];
  /** The missing lower and upper limit. */
  readonly none: Node;
  readonly all: Node;

  constructor({ graph, matrix, rowLower, rowUpper, columnLower }: Model) {
    [this.none, this.all] = [graph.constant(-Infinity), graph.constant(Infinity)];
    [this.rowLower, this.rowUpper] = [Array.from(rowLower), Array.from(rowUpper)];
    this.entries = Array.from(columnLower, (_, column) => {
      const own: Entry[] = [];
      for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) own.push([matrix.row[k], matrix.node[k]]);
      return own;
    });
  }

  /** Without bounds or cost. */
  addColumn(): number {
    return this.entries.push([]) - 1;
  }

  addRow(terms: Iterable<readonly [column: number, node: Node]>, lower: Node, upper: Node): number {
    const row = this.rowLower.push(lower) - 1;
    this.rowUpper.push(upper);
    for (const [column, node] of terms) this.entries[column].push([row, node]);
    return row;
  }

  finish(model: Model): Model {
    const columns = this.entries.length;
    const widened = (nodes: Int32Array, fill: number, length = columns): Int32Array => {
      const wider = new Int32Array(length).fill(fill);
      wider.set(nodes);
      return wider;
    };
    const wider = ({ cost, hessian, ...rest }: Objective): Objective => ({
      ...rest,
      cost: widened(cost, ZERO),
      ...(hessian && { hessian: { ...hessian, start: widened(hessian.start, hessian.row.length, columns + 1) } }),
    });
    return {
      ...model,
      operations: undefined,
      objective: wider(model.objective),
      second: model.second && wider(model.second),
      matrix: compressed(model.graph, this.entries),
      rowLower: Int32Array.from(this.rowLower),
      rowUpper: Int32Array.from(this.rowUpper),
      columnLower: widened(model.columnLower, this.none),
      columnUpper: widened(model.columnUpper, this.all),
    };
  }
}

/** Entries in one place are added up. */
function compressed(graph: Graph, columns: Entry[][]): NodeMatrix {
  const start = new Int32Array(columns.length + 1);
  const [rows, nodes]: number[][] = [[], []];
  columns.forEach((entries, column) => {
    for (const [row, node] of entries.sort((a, b) => a[0] - b[0])) {
      if (rows.length > start[column] && rows.at(-1) === row) nodes.push(graph.apply(Op.Add, nodes.pop()!, node));
      else {
        rows.push(row);
        nodes.push(node);
      }
    }
    start[column + 1] = rows.length;
  });
  return { start, row: Int32Array.from(rows), node: Int32Array.from(nodes) };
}
