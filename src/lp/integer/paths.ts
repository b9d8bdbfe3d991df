/**
 * Path cuts for set-ups and stock (Van Roy and Wolsey, 1987). Add up rows along a path, so that the first k of them say
 * that what flows in covers a demand Dₖ. If the first switch that is on belongs to row k, the flows without a switch
 * must cover Dₖ₋₁. So, whatever the big M,
 *
 *     Σ flows without a switch  +  Σ (D − Dₖ₋₁) × switch in row k  ≥  D,  the whole demand.
 */
import type { Program } from '../program';
import type { Row } from '../row-form';
import type { Bounds } from './domain';
import type { VariableBound } from './probing';
import { add, type Combination, type Cut, type Rounding } from './rounding';
import { NEARLY_WHOLE } from './tolerances';

const LONGEST_PATH = 16;
/** A sum with more terms than this is no longer a path through a network. */
const WIDEST_PATH = 200;

interface Inflow {
  /** Its largest entry in any of the sums. */
  entry: number;
  /** The demand of the rows before it came in. */
  readonly earlier: number;
}

export class Paths {
  /** For each column, the whole number nearest to its lower bound that holds the column at its own when there. */
  private readonly switches: number[];

  constructor(
    private readonly program: Program,
    private readonly rows: readonly Row[],
    private readonly bounds: Bounds,
    variableBounds: readonly (readonly VariableBound[])[],
    private readonly rounding: Rounding,
    private readonly x: Float64Array,
  ) {
    const { lower } = bounds;
    this.switches = variableBounds.map((candidates, column) => {
      let best = program.integer![column] ? column : -1;
      for (const { side, partner, base, slope } of candidates) {
        const closes = side > 0 && base + slope * lower[partner] <= lower[column];
        if (closes && (best < 0 || this.above(partner) < this.above(best))) best = partner;
      }
      return best;
    });
  }

  /** The deepest cut on the path that starts with sign × this row, as a sum that is at least its limit. */
  from(first: number, sign: number): Cut | undefined {
    const sum: Combination = new Map();
    const inflows = new Map<number, Inflow>();
    const used = new Set<number>();
    let [limit, demand] = [0, 0];
    let deepest: Cut | undefined;
    let next: { row: number; weight: number } | undefined = { row: first, weight: sign };
    for (; next && used.size < LONGEST_PATH; next = this.onward(sum, used)) {
      const { weight } = next;
      const { columns, values, lower, upper } = this.rows[next.row];
      if (used.size > 0 && sum.size + columns.length > WIDEST_PATH) break;
      used.add(next.row);
      columns.forEach((column, at) => add(sum, column, weight * values[at]));
      limit += weight * (weight > 0 ? lower : upper);
      let needed = limit;
      for (const [column, entry] of sum) {
        needed -= entry * this.bounds.lower[column];
        if (entry < 0) continue;
        const inflow = inflows.get(column) ?? { entry, earlier: demand };
        inflow.entry = Math.max(inflow.entry, entry);
        inflows.set(column, inflow);
      }
      if (!Number.isFinite(needed) || needed < demand) break;
      demand = needed;
      const cut = this.cutFor(inflows, demand);
      if (cut && cut.depth > (deepest?.depth ?? 0)) deepest = cut;
    }
    return deepest;
  }

  private above(column: number): number {
    return this.x[column] - this.bounds.lower[column];
  }

  /** The tight row that takes up the largest outflow. */
  private onward(sum: Combination, used: ReadonlySet<number>): { row: number; weight: number } | undefined {
    const { matrix, cost } = this.program;
    let largest = NEARLY_WHOLE;
    let next: { row: number; weight: number } | undefined;
    for (const [column, value] of sum) {
      const outflow = -value * this.above(column);
      for (let entry = matrix.start[column]; outflow > largest && entry < matrix.start[column + 1]; entry++) {
        const row = matrix.row[entry];
        const weight = -value / matrix.value[entry];
        if (used.has(row)) continue;
        const { lower, upper } = this.rows[row];
        if (!Number.isFinite(weight > 0 ? lower : upper) || this.rounding.distance(cost.length + row) > NEARLY_WHOLE)
          continue;
        [next, largest] = [{ row, weight }, outflow];
      }
    }
    return next;
  }

  /** Each inflow counts as itself or as its switch, whichever is less at the point. */
  private cutFor(inflows: ReadonlyMap<number, Inflow>, demand: number): Cut | undefined {
    const entries: Combination = new Map();
    let [limit, covered] = [-demand, 0];
    for (const [column, { entry, earlier }] of inflows) {
      const toggle = this.switches[column];
      const switched =
        toggle >= 0 && (demand - earlier) * this.above(toggle) < entry * this.above(column) + NEARLY_WHOLE;
      const [chosen, weight] = switched ? [toggle, demand - earlier] : [column, entry];
      covered += weight * this.above(chosen);
      if (covered >= demand) return undefined;
      add(entries, chosen, -weight);
      limit -= weight * this.bounds.lower[chosen];
    }
    return this.rounding.finish(entries, limit);
  }
}
