/**
 * A model whose operations need no binaries, as a linear model, to which shadow prices, ranges, levers and the path all
 * apply. A greatest piece that is only pushed down becomes a column with a row for each piece, and a limit on a ratio is
 * multiplied by the divisor. The new coefficients are nodes, so this holds at all inputs within their limits.
 */
import type { Model, NodeMatrix, Objective, Operation } from '../../model/index';
import { Op, ZERO, type Node } from '../../model/parametric';
import { AffineForms, type Affine } from './affine';
import { Coefficients } from './coefficients';
import { Kinks } from './kinks';

const [DOWN, UP, BOTH] = [1, 2, 3];

type Entry = readonly [row: number, node: Node];

class Linearization {
  private readonly forms: AffineForms;
  private readonly coefficients: Coefficients;
  private readonly entries: Entry[][];
  private readonly rowLower: Node[];
  private readonly rowUpper: Node[];
  private readonly hidden: Operation[] = [];
  private readonly columns = new Map<Node, number>();
  private readonly pushes: Uint8Array;
  /** By row. */
  private readonly divisors = new Map<number, Node>();
  private readonly none: Node;
  private readonly all: Node;

  constructor(private readonly model: Model) {
    const { graph, matrix, columnLower } = model;
    [this.none, this.all] = [graph.constant(-Infinity), graph.constant(Infinity)];
    this.forms = new AffineForms(model);
    this.coefficients = new Coefficients(model);
    this.pushes = new Uint8Array(graph.size);
    [this.rowLower, this.rowUpper] = [Array.from(model.rowLower), Array.from(model.rowUpper)];
    this.entries = Array.from(columnLower, (_, column) => {
      const own: Entry[] = [];
      for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) own.push([matrix.row[k], matrix.node[k]]);
      return own;
    });
  }

  run(withRatios: boolean): Model | undefined {
    const { model, forms, pushes } = this;
    const { op } = model.graph;
    for (const operation of model.operations ?? []) {
      this.hidden.push(operation);
      this.columns.set(operation.node, operation.column);
    }
    if (withRatios) this.multiplyRatiosOut();
    for (const { column, node } of model.operations ?? []) pushes[node] |= this.pushOn(column);

    const kinks = new Kinks(forms, this.coefficients);
    for (let node = pushes.length - 1; node >= 0; node--) {
      if (!pushes[node] || (op[node] === Op.Input && !this.columns.has(node))) continue;
      if (op[node] === Op.Input || forms.isSum(node)) {
        this.hold(node, forms.of(node, true), BOTH, pushes[node]);
        continue;
      }
      const kink = kinks.of(node);
      if (!kink || pushes[node] !== (kink.bend > 0 ? DOWN : UP)) return undefined;
      for (const piece of kink.pieces) this.hold(node, piece, pushes[node], pushes[node]);
    }
    return this.finish();
  }

  /** How the objectives and the model's own rows push a column. */
  private pushOn(column: number): number {
    const { objective, second, rowLower, rowUpper } = this.model;
    let push = 0;
    for (const { sense, cost } of second ? [objective, second] : [objective]) {
      push |= this.through(cost[column], sense === 'min' ? DOWN : UP);
    }
    for (const [row, node] of this.entries[column]) {
      if (row < rowLower.length && !this.divisors.has(row))
        push |= this.through(node, this.pushOfRow(rowLower[row], rowUpper[row]));
    }
    return push;
  }

  private pushOfRow(lower: Node, upper: Node): number {
    return (upper === this.all ? 0 : DOWN) | (lower === this.none ? 0 : UP);
  }

  private through(factor: Node, push: number): number {
    if (factor === ZERO) return 0;
    const sign = this.coefficients.sign(factor);
    return sign === 0 || push === BOTH ? BOTH : sign > 0 ? push : BOTH - push;
  }

  private columnOf(atom: Node): number {
    const { graph, inputs } = this.model;
    if (graph.op[atom] === Op.Input) return graph.first[atom] - inputs.length;
    if (!this.columns.has(atom)) {
      this.columns.set(atom, this.entries.push([]) - 1);
      this.hidden.push({ column: this.entries.length - 1, node: atom });
    }
    return this.columns.get(atom)!;
  }

  /** Holds the node's column against `side` by the form, whose atoms are pushed as the node is. */
  private hold(node: Node, form: Affine, side: number, push: number): void {
    const row = this.rowLower.length;
    this.entries[this.columns.get(node) ?? this.columnOf(node)].push([row, this.forms.minusOne]);
    this.write(row, form, side, push);
  }

  /** The row says that the form, with what the row holds already, is at most zero, at least zero, or both. */
  private write(row: number, { constant, terms }: Affine, side: number, push: number): void {
    const limit = this.model.graph.apply(Op.Negate, constant);
    this.rowLower[row] = side & UP ? limit : this.none;
    this.rowUpper[row] = side & DOWN ? limit : this.all;
    for (const [atom, weight] of terms) {
      this.entries[this.columnOf(atom)].push([row, weight]);
      this.pushes[atom] |= this.through(weight, push);
    }
  }

  /** factor · a / b ≤ limit becomes factor · a − limit · b ≤ 0, where b is never negative. */
  private multiplyRatiosOut(): void {
    const { model, forms } = this;
    const { graph, matrix, rowLower, rowUpper } = model;
    const lengths = new Int32Array(rowLower.length);
    for (const row of matrix.row) lengths[row]++;
    for (const { index, limitTerms, kind } of model.constraints)
      if (kind === 'row' && limitTerms?.length) lengths[index] = 0;
    const ratios = (model.operations ?? []).flatMap(({ column, node }) => {
      const divisor = graph.second[node];
      if (graph.op[node] !== Op.Divide || !forms.isDecided(divisor) || this.coefficients.sign(divisor) !== 1) return [];
      const alone = this.entries[column].filter(([row]) => lengths[row] === 1);
      this.entries[column] = this.entries[column].filter(([row]) => lengths[row] !== 1);
      return alone.map(([row, factor]) => ({ row, factor, dividend: graph.first[node], divisor }));
    });
    for (const { row, factor, dividend, divisor } of ratios) {
      const side = this.pushOfRow(rowLower[row], rowUpper[row]);
      const limit = graph.apply(Op.Negate, side & UP ? rowLower[row] : rowUpper[row]);
      this.write(row, forms.combine([forms.of(dividend), factor], [forms.of(divisor), limit]), side, side);
      this.divisors.set(row, divisor);
    }
  }

  private finish(): Model {
    const { model, entries, divisors } = this;
    const widened = (nodes: Int32Array, fill: number, length = entries.length): Int32Array => {
      const wider = new Int32Array(length).fill(fill);
      wider.set(nodes);
      return wider;
    };
    const wider = ({ cost, hessian, ...rest }: Objective): Objective => ({
      ...rest,
      cost: widened(cost, ZERO),
      ...(hessian && {
        hessian: { ...hessian, start: widened(hessian.start, hessian.row.length, entries.length + 1) },
      }),
    });
    return {
      ...model,
      operations: undefined,
      linearized: { written: model, hidden: this.hidden, divisors },
      objective: wider(model.objective),
      second: model.second && wider(model.second),
      matrix: compressed(entries),
      rowLower: Int32Array.from(this.rowLower),
      rowUpper: Int32Array.from(this.rowUpper),
      columnLower: widened(model.columnLower, this.none),
      columnUpper: widened(model.columnUpper, this.all),
    };
  }
}

function compressed(columns: Entry[][]): NodeMatrix {
  const start = new Int32Array(columns.length + 1);
  columns.forEach((entries, column) => (start[column + 1] = start[column] + entries.length));
  const [row, node] = [new Int32Array(start[columns.length]), new Int32Array(start[columns.length])];
  columns.forEach((entries, column) =>
    entries
      .sort((a, b) => a[0] - b[0])
      .forEach((entry, k) => ([row[start[column] + k], node[start[column] + k]] = entry)),
  );
  return { start, row, node };
}

/**
 * Undefined where some operation needs more. A ratio that is multiplied out lets its divisor be zero, so the caller must
 * check that it is not.
 */
export function linearized(model: Model, withRatios: boolean): Model | undefined {
  return model.allDifferent ? undefined : new Linearization(model).run(withRatios);
}
