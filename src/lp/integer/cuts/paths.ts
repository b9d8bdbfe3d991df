/**
 * Path cuts for set-ups and stock (Van Roy and Wolsey, 1987). Add up rows along a path, so that the first k of them say
 * that what flows in covers a demand Dₖ. If the first switch that is on belongs to row k, the flows without a switch
 * must cover Dₖ₋₁. So, whatever the big M,
 *
 *     Σ flows without a switch  +  Σ (D − Dₖ₋₁) × switch in row k  ≥  D,  the whole demand.
 */
import { floats, integers } from '../../factor/arrays';
import type { SparseMatrix } from '../../program';
import type { VariableBound } from '../domain/probing';
import { NEARLY_WHOLE } from '../tolerances';
import { Sum, type Cut, type Point } from './point';

const LONGEST_PATH = 16;
/** A sum with more terms than this is no longer a path through a network. */
const WIDEST_PATH = 200;

export class Paths {
  /** For each column, the whole number nearest to its lower bound that holds the column at its own when there. */
  private readonly switches: Int32Array;
  private readonly sum: Sum;
  private readonly entries: Sum;
  /** For a column that flows in: its largest entry in any of the sums, and the demand of the rows before it came. */
  private readonly inflow: Float64Array;
  private readonly earlier: Float64Array;

  constructor(
    private readonly point: Point,
    private readonly matrix: SparseMatrix,
    variableBounds: readonly (readonly VariableBound[] | undefined)[],
  ) {
    const { least, above, columns, whole } = point;
    this.switches = integers(columns);
    this.sum = new Sum(columns);
    this.entries = new Sum(columns);
    this.inflow = floats(columns);
    this.earlier = floats(columns);
    for (let column = 0; column < columns; column++) {
      let best = whole[column] ? column : -1;
      for (const { partner, base, slope } of variableBounds[2 * column + 1] ?? []) {
        const closes = -base - slope * least[2 * partner] <= least[2 * column];
        if (closes && (best < 0 || above[2 * partner] < above[2 * best])) best = partner;
      }
      this.switches[column] = best;
    }
  }

  /** The paths that start at each of the first rows, if that is tight and has a flow behind a switch. */
  search(rowCount: number, found: Cut[]): void {
    const { point, switches } = this;
    for (let first = 0; first < rowCount; first++) {
      const { columns } = point.rows[first];
      if (point.distance(point.columns + first) > NEARLY_WHOLE) continue;
      if (!columns.some((column) => switches[column] >= 0 && switches[column] !== column)) continue;
      for (const cut of [this.from(first, 1), this.from(first, -1)]) if (cut) found.push(cut);
    }
  }

  /** The deepest cut on the path that starts with sign × this row, as a sum that is at least its limit. */
  private from(first: number, sign: number): Cut | undefined {
    const { point, sum, inflow, earlier } = this;
    const used: number[] = [];
    let [limit, demand, deepest, size] = [0, 0, 0, 0];
    let best: Cut | undefined;
    let next: { row: number; weight: number } | undefined = { row: first, weight: sign };
    for (; next && used.length < LONGEST_PATH; next = this.onward(used)) {
      const row = point.rows[next.row];
      if (used.length > 0 && sum.count + row.columns.length > WIDEST_PATH) break;
      used.push(next.row);
      sum.addRow(row, next.weight);
      limit += next.weight * (next.weight > 0 ? row.lower : row.upper);
      size += Math.abs(next.weight) * point.size[point.columns + next.row];
      let needed = limit;
      for (let k = 0; k < sum.count; k++) {
        const column = sum.index[k];
        const entry = sum.value[column];
        if (entry !== 0) needed -= entry * point.least[2 * column];
        if (entry <= inflow[column]) continue;
        if (inflow[column] === 0) earlier[column] = demand;
        inflow[column] = entry;
      }
      point.work += 4 * sum.count;
      if (!Number.isFinite(needed) || needed < demand) break;
      demand = needed;
      const { depth, upper } = this.cutFor(demand);
      const cut = depth > deepest ? point.finish(this.entries, upper, size) : undefined;
      if (cut) [best, deepest] = [cut, depth];
    }
    for (let k = 0; k < sum.count; k++) inflow[sum.index[k]] = 0;
    sum.clear();
    return best;
  }

  /** The tight row that takes up the largest outflow. */
  private onward(used: readonly number[]): { row: number; weight: number } | undefined {
    const { point, sum, matrix } = this;
    let largest = NEARLY_WHOLE;
    let next: { row: number; weight: number } | undefined;
    for (let k = 0; k < sum.count; k++) {
      const column = sum.index[k];
      const outflow = -sum.value[column] * point.above[2 * column];
      for (let entry = matrix.start[column]; outflow > largest && entry < matrix.start[column + 1]; entry++) {
        const row = matrix.row[entry];
        const weight = -sum.value[column] / matrix.value[entry];
        if (point.above[2 * (point.columns + row) + +(weight < 0)] > NEARLY_WHOLE || used.includes(row)) continue;
        [next, largest] = [{ row, weight }, outflow];
      }
    }
    return next;
  }

  /** Writes the cut into `entries`. Each inflow counts as itself or as its switch, whichever is less at the point. */
  private cutFor(demand: number): { depth: number; upper: number } {
    const { sum, entries, inflow, earlier } = this;
    const { above, least } = this.point;
    let [upper, missing, squares] = [-demand, demand, 0];
    entries.clear();
    for (let k = 0; k < sum.count && missing > 0; k++) {
      const column = sum.index[k];
      if (inflow[column] === 0) continue;
      const toggle = this.switches[column];
      const rest = demand - earlier[column];
      const switched = toggle >= 0 && rest * above[2 * toggle] < inflow[column] * above[2 * column] + NEARLY_WHOLE;
      const chosen = switched ? toggle : column;
      const weight = switched ? rest : inflow[column];
      missing -= weight * above[2 * chosen];
      squares += weight * weight;
      entries.add(chosen, -weight);
      upper -= weight * least[2 * chosen];
    }
    return { depth: missing / Math.sqrt(squares), upper };
  }
}
