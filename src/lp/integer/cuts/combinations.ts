/** Sums of rows that are likely to give a cut: chains through continuous columns, the tableau, and halves of rows. */
import type { SparseMatrix } from '../../program';
import type { Relaxation } from '../relaxation/checked';
import { LEAST_FRACTION, NEARLY_WHOLE, SAFE_PIVOT } from '../tolerances';
import { Covers } from './covers';
import { Knapsack } from './knapsack';
import { Sum, type Cut, type Point } from './point';
import { Rounding } from './rounding';

const LONGEST_CHAIN = 6;
const MOST_TABLEAU_ROWS = 50;
/** The most entries that each kind reads in a round, so that a huge program still comes to its branching. */
const MOST_WORK = 4e6;

export class Combinations {
  private readonly sum: Sum;
  private readonly knapsack: Knapsack;
  private readonly rounding: Rounding;
  private readonly covers: Covers;

  constructor(
    private readonly point: Point,
    private readonly found: Cut[],
  ) {
    this.sum = new Sum(point.variables);
    this.knapsack = new Knapsack(point);
    this.rounding = new Rounding(this.knapsack);
    this.covers = new Covers(this.knapsack);
  }

  /**
   * Each of the first rows, and then its sums with tight rows that cancel the continuous column furthest from its
   * bounds.
   */
  chains(rowCount: number, matrix: SparseMatrix): void {
    const { point, sum } = this;
    const lastWork = point.work + MOST_WORK;
    const { longest } = point;
    for (let first = 0; first < rowCount && point.work < lastWork; first++) {
      // The LP bears the row, so it can bear a cut as long.
      point.longest = Math.max(longest, point.rows[first].columns.length);
      const isTight = point.distance(point.columns + first) <= NEARLY_WHOLE;
      const used = [first];
      sum.clear();
      point.addRow(sum, first, 1);
      if (!isTight) {
        const low = 2 * (point.columns + first);
        this.cut(point.gap[low + 1] < point.gap[low] ? 1 : -1);
        continue;
      }
      while (+this.cut(1) + +this.cut(-1) === 0 && used.length < LONGEST_CHAIN && this.extend(used, matrix));
    }
    point.longest = longest;
  }

  /** Gomory's cuts. */
  tableau(relaxation: Relaxation, fractional: readonly number[]): void {
    const { point, sum } = this;
    const { x } = point;
    const offness = (column: number): number => Math.abs(x[column] - Math.round(x[column]));
    const columns = fractional
      .filter((column) => offness(column) > LEAST_FRACTION)
      .sort((a, b) => offness(b) - offness(a));
    const lastWork = point.work + MOST_WORK;
    for (const column of columns.slice(0, MOST_TABLEAU_ROWS)) {
      if (point.work > lastWork) return;
      sum.clear();
      relaxation.rowWeights(column, (row, weight) => point.addRow(sum, row, weight));
      point.work += point.rows.length;
      if (sum.count < 4 * point.longest && !this.cut(1)) this.cut(-1);
    }
  }

  halves(rows: readonly number[]): void {
    this.sum.clear();
    for (const row of rows) this.point.addRow(this.sum, row, 0.5);
    this.cut(1);
  }

  private extend(used: number[], { start, row, value }: SparseMatrix): boolean {
    const { point, sum } = this;
    let [chosen, weight, furthest] = [-1, 0, NEARLY_WHOLE];
    for (let k = 0; k < sum.count; k++) {
      const column = sum.index[k];
      if (column >= point.columns || point.whole[column] === 1 || sum.value[column] === 0) continue;
      if (point.distance(column) <= furthest) continue;
      let shortest = Infinity;
      point.work += start[column + 1] - start[column];
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        const { length } = point.rows[row[entry]].columns;
        const factor = -sum.value[column] / value[entry];
        if (
          length >= shortest ||
          point.distance(point.columns + row[entry]) > NEARLY_WHOLE ||
          used.includes(row[entry])
        )
          continue;
        if (Math.abs(factor) < SAFE_PIVOT ** 2 || Math.abs(factor) > SAFE_PIVOT ** -2) continue;
        [chosen, weight, shortest, furthest] = [row[entry], factor, length, point.distance(column)];
      }
    }
    if (chosen < 0) return false;
    used.push(chosen);
    point.addRow(sum, chosen, weight);
    return true;
  }

  /** Keeps the deepest cut found from sign × the sum ≤ 0. */
  private cut(sign: number): boolean {
    const { knapsack, rounding, covers } = this;
    if (!knapsack.load(this.sum, sign)) return false;
    const [covered, rounded] = [covers.find(), rounding.find()];
    const best = covered > 0 && covered >= rounded - NEARLY_WHOLE ? covers : rounded > 0 ? rounding : undefined;
    const cut = best && knapsack.inColumns(best);
    if (cut) this.found.push(cut);
    return cut !== undefined;
  }
}
