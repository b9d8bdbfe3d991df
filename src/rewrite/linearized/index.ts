/**
 * A model whose operations need no binaries, as a linear model, to which shadow prices, ranges, levers and the path all
 * apply. A greatest piece that is only pushed down becomes a column with a row for each piece, and a limit on a ratio is
 * multiplied by the divisor. The new coefficients are nodes, so this holds at all inputs within their limits.
 */
import type { Model, Objective, Operation } from '../../model/index';
import { Op, ZERO, type Node } from '../../model/parametric';
import { Extension } from '../extension';
import { AffineForms, type Affine } from './affine';
import { Coefficients } from './coefficients';
import { mergeHinges } from './hinges';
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
    const { model, forms, pushes, coefficients } = this;
    const kinks = new Kinks(forms, coefficients);
    if (!mergeHinges(forms, coefficients, kinks)) return undefined;
    for (const operation of model.operations ?? []) {
      this.hidden.push(operation);
      this.columns.set(operation.node, operation.column);
    }
    if (withRatios) this.multiplyRatiosOut();
    this.rewriteRows();
    const objectives = [model.objective, model.second].map((objective) => objective && this.operationsIn(objective));

    for (const node of [...forms.nodes].reverse()) {
      if (!pushes[node] || model.graph.op[node] === Op.Input) continue;
      const kink = forms.isSum(node) ? undefined : kinks.of(node);
      if (forms.isSum(node)) this.hold(node, forms.of(node, true), BOTH);
      else if (!kink || pushes[node] !== (kink.bend > 0 ? DOWN : UP)) return undefined;
      for (const piece of kink?.pieces ?? []) this.hold(node, piece, pushes[node]);
    }
    const linear = this.extension.finish(model);
    return {
      ...linear,
      objective: this.withForm(linear.objective, objectives[0]!),
      second: linear.second && this.withForm(linear.second, objectives[1]!),
      linearized: { written: model, hidden: this.hidden, divisors: this.divisors },
    };
  }

  /** The operations of each row are gathered in atoms first, since only their sum tells how each atom is pushed. */
  private rewriteRows(): void {
    const { model, forms, extension } = this;
    const { entries, rowLower, rowUpper } = extension;
    const parts = new Map<number, [Affine, Node][]>();
    for (const { column, node } of model.operations ?? []) {
      // The rows of ratios are written already, and may hold the column as an atom.
      const own = entries[column].filter(([row]) => !this.divisors.has(row));
      entries[column] = entries[column].filter(([row]) => this.divisors.has(row));
      for (const [row, factor] of own) {
        if (!parts.has(row)) parts.set(row, []);
        parts.get(row)!.push([forms.of(node), factor]);
      }
    }
    for (const [row, own] of parts) {
      const side = this.pushOfRow(rowLower[row], rowUpper[row]);
      const form = forms.combine(own);
      const constant = model.graph.apply(Op.Subtract, form.constant, side & UP ? rowLower[row] : rowUpper[row]);
      if (side) this.write(row, { ...form, constant }, side, side);
    }
  }

  private operationsIn({ sense, cost }: Objective): Affine {
    const { model, forms } = this;
    const priced = (model.operations ?? []).filter(({ column }) => cost[column] !== ZERO);
    const form = forms.combine(priced.map(({ column, node }) => [forms.of(node), cost[column]] as const));
    for (const [atom, weight] of form.terms) this.pushes[atom] |= this.through(weight, sense === 'min' ? DOWN : UP);
    return form;
  }

  private withForm(objective: Objective, { constant, terms }: Affine): Objective {
    const { graph, operations = [] } = this.model;
    const { cost } = objective;
    for (const { column } of operations) cost[column] = ZERO;
    for (const [atom, weight] of terms)
      cost[this.columnOf(atom)] = graph.apply(Op.Add, cost[this.columnOf(atom)], weight);
    return { ...objective, constant: graph.apply(Op.Add, objective.constant, constant) };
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
  private hold(node: Node, form: Affine, side: number): void {
    const row = this.extension.rowLower.length;
    this.extension.entries[this.columnOf(node)].push([row, this.forms.minusOne]);
    this.write(row, form, side, this.pushes[node]);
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
      this.write(
        row,
        forms.combine([
          [forms.of(dividend), factor],
          [forms.of(divisor), limit],
        ]),
        side,
        side,
      );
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
