/**
 * A model whose operations need no binaries, as a linear model, to which shadow prices, ranges, levers and the path all
 * apply. A greatest piece that is only pushed down becomes a column with a row for each piece, and a limit on a ratio is
 * multiplied by the divisor. The new coefficients are nodes, so this holds at all inputs within their limits.
 */
import type { Model, Operation } from '../../model/index';
import { Op, ZERO, type Node } from '../../model/parametric';
import { Extension } from '../extension';
import { AffineForms, type Affine } from './affine';
import { Coefficients } from './coefficients';
import { Kinks } from './kinks';

const [DOWN, UP, BOTH] = [1, 2, 3];

class Linearization {
  private readonly forms: AffineForms;
  private readonly coefficients: Coefficients;
  private readonly extension: Extension;
  private readonly hidden: Operation[] = [];
  private readonly columns = new Map<Node, number>();
  private readonly pushes: Uint8Array;
  /** By row. */
  private readonly divisors = new Map<number, Node>();

  constructor(private readonly model: Model) {
    this.extension = new Extension(model);
    this.forms = new AffineForms(model);
    this.coefficients = new Coefficients(model);
    this.pushes = new Uint8Array(model.graph.size);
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
    return {
      ...this.extension.finish(model),
      linearized: { written: model, hidden: this.hidden, divisors: this.divisors },
    };
  }

  /** How the objectives and the model's own rows push a column. */
  private pushOn(column: number): number {
    const { objective, second, rowLower, rowUpper } = this.model;
    let push = 0;
    for (const { sense, cost } of second ? [objective, second] : [objective]) {
      push |= this.through(cost[column], sense === 'min' ? DOWN : UP);
    }
    for (const [row, node] of this.extension.entries[column]) {
      if (row < rowLower.length && !this.divisors.has(row))
        push |= this.through(node, this.pushOfRow(rowLower[row], rowUpper[row]));
    }
    return push;
  }

  private pushOfRow(lower: Node, upper: Node): number {
    return (upper === this.extension.all ? 0 : DOWN) | (lower === this.extension.none ? 0 : UP);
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
      const column = this.extension.addColumn();
      this.columns.set(atom, column);
      this.hidden.push({ column, node: atom });
    }
    return this.columns.get(atom)!;
  }

  /** Holds the node's column against `side` by the form, whose atoms are pushed as the node is. */
  private hold(node: Node, form: Affine, side: number, push: number): void {
    const row = this.extension.rowLower.length;
    this.extension.entries[this.columns.get(node) ?? this.columnOf(node)].push([row, this.forms.minusOne]);
    this.write(row, form, side, push);
  }

  /** The row says that the form, with what the row holds already, is at most zero, at least zero, or both. */
  private write(row: number, { constant, terms }: Affine, side: number, push: number): void {
    const limit = this.model.graph.apply(Op.Negate, constant);
    this.extension.rowLower[row] = side & UP ? limit : this.extension.none;
    this.extension.rowUpper[row] = side & DOWN ? limit : this.extension.all;
    for (const [atom, weight] of terms) {
      this.extension.entries[this.columnOf(atom)].push([row, weight]);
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
      const alone = this.extension.entries[column].filter(([row]) => lengths[row] === 1);
      this.extension.entries[column] = this.extension.entries[column].filter(([row]) => lengths[row] !== 1);
      return alone.map(([row, factor]) => ({ row, factor, dividend: graph.first[node], divisor }));
    });
    for (const { row, factor, dividend, divisor } of ratios) {
      const side = this.pushOfRow(rowLower[row], rowUpper[row]);
      const limit = graph.apply(Op.Negate, side & UP ? rowLower[row] : rowUpper[row]);
      this.write(row, forms.combine([forms.of(dividend), factor], [forms.of(divisor), limit]), side, side);
      this.divisors.set(row, divisor);
    }
  }
}

/**
 * Undefined where some operation needs more. A ratio that is multiplied out lets its divisor be zero, so the caller must
 * check that it is not.
 */
export function linearized(model: Model, withRatios: boolean): Model | undefined {
  return model.allDifferent ? undefined : new Linearization(model).run(withRatios);
}
