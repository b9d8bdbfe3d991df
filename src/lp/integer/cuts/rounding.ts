/**
 * Mixed-integer rounding (Marchand and Wolsey, 2001). Divide a knapsack by some number. With f the fractional part of
 * its limit b, every plan then satisfies
 *
 *     Σ whole (⌊aⱼ⌋ + max(0, aⱼ − ⌊aⱼ⌋ − f) / (1 − f)) tⱼ  +  Σ continuous aⱼ / (1 − f) tⱼ  ≤  ⌊b⌋
 *
 * The search tries a few divisors, and then measures some whole numbers from their other bound.
 */
import { floats } from '../../factor/arrays';
import { LEAST_FRACTION, NEARLY_WHOLE, SHALLOWEST_CUT, WIDEST_CUT } from '../tolerances';
import type { Inequality, Knapsack } from './knapsack';

const MOST_DIVISORS = 8;

export class Rounding implements Inequality {
  readonly entries: Float64Array;
  limit = NaN;
  /** What the continuous terms add to the sum at the point, and to the squared norm. */
  private flow = NaN;
  private flowSquares = NaN;

  constructor(private readonly knapsack: Knapsack) {
    this.entries = floats(knapsack.entry.length);
  }

  /** Returns the depth of the cut that it then holds, or 0. */
  find(): number {
    const { knapsack } = this;
    const { entry, at, range, firstWhole, count } = knapsack;
    this.flow = this.flowSquares = 0;
    for (let k = 0; k < firstWhole; k++) {
      this.flow += entry[k] * at[k];
      this.flowSquares += entry[k] * entry[k];
    }
    const loose: number[] = [];
    for (let k = firstWhole; k < count; k++) if (at[k] > NEARLY_WHOLE) loose.push(k);
    if (loose.length > 1) loose.sort((a, b) => at[b] - at[a]);
    const divisors = [1];
    for (let k = 0; k < loose.length && divisors.length <= MOST_DIVISORS; k++) {
      if (!divisors.includes(Math.abs(entry[loose[k]]))) divisors.push(Math.abs(entry[loose[k]]));
    }
    let [divisor, deepest] = [0, SHALLOWEST_CUT];
    const improves = (candidate: number): boolean => {
      const depth = this.depth(candidate);
      if (!(depth > deepest * (1 + NEARLY_WHOLE))) return false;
      divisor = candidate;
      deepest = depth;
      return true;
    };
    divisors.forEach(improves);
    if (divisor === 0) return 0;
    [divisor / 2, divisor / 4, divisor / 8].forEach(improves);
    const { limit } = knapsack;
    const flipped = loose.slice(0, MOST_DIVISORS).filter((k) => {
      if (range[k] > WIDEST_CUT) return false;
      const before = knapsack.limit;
      this.flip(k);
      if (improves(divisor)) return true;
      this.flip(k);
      knapsack.limit = before;
      return false;
    });
    this.write(divisor);
    for (const k of flipped) {
      this.flip(k);
      this.limit -= this.entries[k] * range[k];
      this.entries[k] *= -1;
    }
    knapsack.limit = limit;
    return deepest;
  }

  private flip(k: number): void {
    const { entry, at, range } = this.knapsack;
    this.knapsack.limit -= entry[k] * range[k];
    entry[k] = -entry[k];
    at[k] = range[k] - at[k];
  }

  private depth(divisor: number): number {
    const { entry, at, firstWhole, count, limit, point } = this.knapsack;
    const floor = Math.floor(limit / divisor);
    const fraction = limit / divisor - floor;
    if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(floor) > WIDEST_CUT) return 0;
    const [scale, steep] = [1 / divisor, 1 / (1 - fraction)];
    let excess = this.flow * scale * steep - floor;
    let squares = this.flowSquares * (scale * steep) ** 2;
    for (let k = firstWhole; k < count; k++) {
      const value = rounded(entry[k] * scale, fraction, steep);
      excess += value * at[k];
      squares += value * value;
    }
    point.work += 5 + count - firstWhole;
    return excess / Math.sqrt(squares);
  }

  private write(divisor: number): void {
    const { entry, firstWhole, count, limit } = this.knapsack;
    this.limit = Math.floor(limit / divisor);
    const fraction = limit / divisor - this.limit;
    const steep = 1 / (1 - fraction);
    for (let k = 0; k < firstWhole; k++) this.entries[k] = (entry[k] / divisor) * steep;
    for (let k = firstWhole; k < count; k++) this.entries[k] = rounded(entry[k] / divisor, fraction, steep);
  }
}

function rounded(entry: number, fraction: number, steep: number): number {
  const floor = Math.floor(entry);
  const rest = entry - floor - fraction;
  return rest > 0 ? floor + rest * steep : floor;
}
