/** Gathers rows, bounds and objectives into the compressed columns of a Model. */
import type { Polynomial, Terms } from '../../formula/compilation';
import { ONE, ZERO, type Graph, type Node } from '../../formula/graph/graph';
import { Op } from '../../formula/graph/operations';
import { MAX_NONZEROS, refuseBeyond } from '../limits';
import type { Model, NodeMatrix, Objective, Relation } from '../model';

export type Structure = Pick<Model, 'matrix' | 'rowLower' | 'rowUpper' | 'columnLower' | 'columnUpper'>;

function compress(rows: readonly Terms[], columnCount: number): NodeMatrix {
  const start = new Int32Array(columnCount + 1);
  for (const { columns } of rows) for (const column of columns) start[column + 1]++;
  for (let column = 0; column < columnCount; column++) start[column + 1] += start[column];
  const next = start.slice(0, columnCount);
  const row = new Int32Array(start[columnCount]);
  const node = new Int32Array(start[columnCount]);
  rows.forEach(({ columns, nodes }, index) => {
    for (let term = 0; term < columns.length; term++) {
      const entry = next[columns[term]]++;
      row[entry] = index;
      node[entry] = nodes[term];
    }
  });
  return { start, row, node };
}

export class Assembly {
  private readonly rows: Terms[] = [];
  private readonly rowLower: Node[] = [];
  private readonly rowUpper: Node[] = [];
  private readonly columnLower: Int32Array;
  private readonly columnUpper: Int32Array;
  private readonly noLower: Node;
  private readonly noUpper: Node;
  private nonzeros = 0;

  /** `auxiliaries` are the compiler's shared sums, whose columns follow the decisions. Then come the operations. */
  constructor(
    private readonly graph: Graph,
    private readonly decisionCount: number,
    private readonly auxiliaries: readonly Terms[] = [],
    operationCount = 0,
  ) {
    const columns = decisionCount + auxiliaries.length + operationCount;
    this.noLower = graph.constant(-Infinity);
    this.noUpper = graph.constant(Infinity);
    this.columnLower = new Int32Array(columns).fill(this.noLower);
    this.columnUpper = new Int32Array(columns).fill(this.noUpper);
  }

  /** Returns the row's index. */
  addRow(terms: Terms, relation: Relation, limit: Node): number {
    refuseBeyond(MAX_NONZEROS, (this.nonzeros += terms.columns.length), 'or more coefficients');
    this.rowLower.push(relation === '<=' ? this.noLower : limit);
    this.rowUpper.push(relation === '>=' ? this.noUpper : limit);
    return this.rows.push(terms) - 1;
  }

  /** Of several bounds the tightest holds. A Min or Max node chooses it, so that a lever finds the one that binds. */
  addBound(column: number, relation: Relation, limit: Node): void {
    const [lower, upper] = [this.columnLower[column], this.columnUpper[column]];
    if (relation !== '<=')
      this.columnLower[column] = lower === this.noLower ? limit : this.graph.apply(Op.Max, lower, limit);
    if (relation !== '>=')
      this.columnUpper[column] = upper === this.noUpper ? limit : this.graph.apply(Op.Min, upper, limit);
  }

  objective({ constant, columns, nodes, quadratic }: Polynomial): Pick<Objective, 'constant' | 'cost' | 'hessian'> {
    const cost = new Int32Array(this.columnLower.length).fill(ZERO);
    columns.forEach((column, term) => (cost[column] = nodes[term]));
    if (quadratic.length === 0) return { constant, cost };
    const rows = Array.from(cost, () => ({ columns: [] as number[], nodes: [] as Node[] }));
    const put = (row: number, column: number, node: Node): void => {
      rows[row].columns.push(column);
      rows[row].nodes.push(node);
    };
    for (const { first, second, node } of quadratic) {
      put(first, second, first === second ? this.graph.apply(Op.Multiply, this.graph.constant(2), node) : node);
      if (first !== second) put(second, first, node);
    }
    return { constant, cost, hessian: compress(rows, cost.length) };
  }

  /** Call once, after the last row. */
  finish(): Structure {
    const minusOne = this.graph.apply(Op.Negate, ONE);
    this.auxiliaries.forEach(({ columns, nodes }, at) => {
      this.addRow({ columns: [...columns, this.decisionCount + at], nodes: [...nodes, minusOne] }, '=', ZERO);
    });
    return {
      matrix: compress(this.rows, this.columnLower.length),
      rowLower: Int32Array.from(this.rowLower),
      rowUpper: Int32Array.from(this.rowUpper),
      columnLower: this.columnLower,
      columnUpper: this.columnUpper,
    };
  }
}
