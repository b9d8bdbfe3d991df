/** A model in which every decision is a place in an order, at given inputs: how good each order is. */
import type { Program } from '../../lp/index';
import type { Model } from '../../model/index';
import { coefficientNodes, realize, Tape } from '../../model/parametric';
import { PairTables } from './pair-tables';
import { MISSED } from './tolerances';

export interface Score {
  /** How far the constraints are missed, each against its size. A formula that gives an error counts much more. */
  readonly miss: number;
  /** As a minimization. */
  readonly value: number;
}

export const isBetter = (a: Score, b: Score): boolean => (a.miss === b.miss ? a.value < b.value : a.miss < b.miss);

const ERROR_MISS = 1e6;

/** Whether the orders alone settle every column. */
export function isOrderModel({ allDifferent = [], variables, operations = [], columnLower }: Model): boolean {
  const ordered = allDifferent.flatMap(({ columns }) => columns);
  const eachOnce = ordered.length === variables.length && new Set(ordered).size === ordered.length;
  return allDifferent.length > 0 && eachOnce && variables.length + operations.length === columnLower.length;
}

export class OrderModel {
  readonly program: Program;
  readonly tables: PairTables;
  readonly groups: readonly (readonly number[])[];
  /** All columns and rows, at the plan last scored. */
  readonly x: Float64Array;
  readonly rowValues: Float64Array;

  constructor(
    readonly model: Model,
    theta: ArrayLike<number>,
  ) {
    this.program = realize(model, new Tape(model.graph, coefficientNodes(model)).evaluate(theta), true);
    this.tables = new PairTables(model, theta);
    this.groups = model.allDifferent!.map(({ columns }) => columns);
    this.x = new Float64Array(model.columnLower.length);
    this.rowValues = new Float64Array(model.rowLower.length);
  }

  /** The operations that one score takes. */
  get cost(): number {
    return this.tables.cost + this.x.length + this.program.matrix.row.length + (this.program.hessian?.row.length ?? 0);
  }

  score(plan: Float64Array): Score {
    const { x, rowValues } = this;
    const { cost, matrix, hessian, rowLower, rowUpper, columnLower, columnUpper } = this.program;
    const values = this.tables.evaluate(plan);
    let [miss, value] = [0, this.program.offset];
    x.set(plan);
    for (const { column, node } of this.model.operations ?? []) {
      if (Number.isNaN(values[node])) miss += ERROR_MISS;
      x[column] = values[node] || 0;
    }
    rowValues.fill(0);
    for (let j = 0; j < x.length; j++) {
      value += cost[j] * x[j];
      miss += missOf(x[j], columnLower[j], columnUpper[j]);
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) rowValues[matrix.row[k]] += matrix.value[k] * x[j];
      if (!hessian) continue;
      for (let k = hessian.start[j]; k < hessian.start[j + 1]; k++)
        value += (hessian.value[k] * x[j] * x[hessian.row[k]]) / 2;
    }
    for (let i = 0; i < rowValues.length; i++) miss += missOf(rowValues[i], rowLower[i], rowUpper[i]);
    return { miss, value };
  }

  /** The saved order where the cells hold one, and otherwise 1, 2, 3 and so on. */
  firstPlan(): Float64Array {
    const { variables } = this.model;
    const plan = new Float64Array(variables.length);
    for (const columns of this.groups) {
      const saved = columns.map((column) => Math.round(variables[column].saved ?? 0));
      const isOrder = [...saved].sort((a, b) => a - b).every((value, place) => value === place + 1);
      columns.forEach((column, place) => (plan[column] = isOrder ? saved[place] : place + 1));
    }
    return plan;
  }
}

function missOf(value: number, lower: number, upper: number): number {
  const excess = Math.max(lower - value, value - upper);
  if (excess <= 0) return 0;
  const share = excess / Math.max(1, Math.abs(value < lower ? lower : upper));
  return share > MISSED ? share : 0;
}
