/**
 * A sum of rows with each variable measured from its nearest anchor: Σ aⱼ tⱼ ≤ b with all t ≥ 0. Any weights on the
 * rows give a true one, so errors in those of the simplex tableau do no harm. Cuts are found on it and then turned
 * back.
 */
import { floats, integers } from '../../factor/arrays';
import { CANCELLATION, CUT_SAFETY, NEARLY_WHOLE } from '../tolerances';
import { Sum, type Cut, type Point } from './point';

/** Σ entries · t ≤ limit, over the terms of a knapsack. */
export interface Inequality {
  readonly entries: Float64Array;
  limit: number;
}

export class Knapsack {
  /** The continuous terms come first, and all have negative entries. */
  count = 0;
  firstWhole = 0;
  limit = NaN;
  readonly entry: Float64Array;
  /** The value of t at the point, and its largest one. */
  readonly at: Float64Array;
  readonly range: Float64Array;
  private readonly literal: Int32Array;
  private readonly sum: Sum;

  constructor(readonly point: Point) {
    const size = 2 * point.variables;
    this.entry = floats(size);
    this.at = floats(size);
    this.range = floats(size);
    this.literal = integers(size);
    this.sum = new Sum(point.variables);
  }

  /** Reads sign × the combination ≤ 0. False if that can give no cut. */
  load({ index, value, count }: Sum, sign: number): boolean {
    const { point, sum: wholes } = this;
    const { above, gap, least, anchor, whole } = point;
    wholes.clear();
    this.count = this.limit = 0;
    let size = 0;
    point.work += 3 * count;
    for (let k = 0; k < count; k++) {
      const variable = index[k];
      const weight = sign * value[variable];
      if (weight === 0) continue;
      size += Math.abs(weight) * point.size[variable];
      const low = 2 * variable;
      const nearest = Math.min(gap[low], gap[low + 1]);
      if (whole[variable] && !(nearest < NEARLY_WHOLE && Math.min(above[low], above[low + 1]) > NEARLY_WHOLE)) {
        wholes.add(variable, weight);
        continue;
      }
      if (point.range(low) === 0) {
        this.limit -= weight * least[low];
        continue;
      }
      const tie = Math.abs(gap[low] - gap[low + 1]) <= CUT_SAFETY;
      const literal = low + +(tie ? weight < 0 : gap[low + 1] < gap[low]);
      const entry = literal & 1 ? -weight : weight;
      const bound = anchor[literal];
      this.limit -= entry * (bound ? bound.base : least[literal]);
      size += Math.abs(entry * (bound ? bound.base : least[literal]));
      if (bound) wholes.add(bound.partner, entry * bound.slope);
      if (entry < 0) this.push(literal, entry, gap[literal]);
    }
    this.firstWhole = this.count;
    let loose = false;
    for (let k = 0; k < wholes.count; k++) {
      const low = 2 * wholes.index[k];
      const weight = wholes.value[wholes.index[k]];
      if (weight === 0) continue;
      const literal = low + +(above[low] === above[low + 1] ? weight < 0 : above[low + 1] < above[low]);
      const entry = literal & 1 ? -weight : weight;
      this.limit -= entry * least[literal];
      size += Math.abs(entry * least[literal]);
      if (point.range(low) > 0) this.push(literal, entry, above[literal]);
      loose ||= above[literal] > NEARLY_WHOLE;
    }
    this.limit += CANCELLATION * size;
    return loose && Number.isFinite(this.limit);
  }

  /** The distance from the point to an inequality that it breaks; negative if it does not. */
  depth({ entries, limit }: Inequality): number {
    let [excess, squares] = [-limit, 0];
    for (let k = 0; k < this.count; k++) {
      excess += entries[k] * this.at[k];
      squares += entries[k] * entries[k];
    }
    return excess / Math.sqrt(squares);
  }

  inColumns({ entries, limit }: Inequality): Cut | undefined {
    const { point, sum } = this;
    let size = 0;
    sum.clear();
    for (let k = 0; k < this.count; k++) {
      if (entries[k] === 0) continue;
      const literal = this.literal[k];
      const bound = k < this.firstWhole ? point.anchor[literal] : undefined;
      const base = bound ? bound.base : point.least[literal];
      limit += entries[k] * base;
      size += Math.abs(entries[k]) * (Math.abs(base) + point.size[literal >> 1]);
      if (bound) sum.add(bound.partner, -entries[k] * bound.slope);
      const weight = literal & 1 ? -entries[k] : entries[k];
      if (literal >> 1 < point.columns) sum.add(literal >> 1, weight);
      else {
        const row = point.rows[(literal >> 1) - point.columns];
        sum.addRow(row, weight);
        point.work += row.columns.length;
      }
    }
    return point.finish(sum, limit, size);
  }

  private push(literal: number, entry: number, at: number): void {
    const k = this.count++;
    this.literal[k] = literal;
    this.entry[k] = entry;
    this.at[k] = at;
    this.range[k] = this.point.range(literal);
  }
}
