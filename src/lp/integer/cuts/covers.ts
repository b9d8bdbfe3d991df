/**
 * Lifted covers. A cover is a set of yes-or-no terms of a knapsack that together exceed its limit by some λ, so not all
 * can be taken. The other terms get their entries from a superadditive function, which needs no order among them: that
 * of Letchford and Souli (2019) where all are whole, and that of Marchand and Wolsey (1999) where some are not.
 */
import { floats } from '../../factor/arrays';
import { LEAST_OVERFILL, NEARLY_WHOLE } from '../tolerances';
import type { Inequality, Knapsack } from './knapsack';

export class Covers implements Inequality {
  readonly entries: Float64Array;
  limit = NaN;

  constructor(private readonly knapsack: Knapsack) {
    this.entries = floats(knapsack.entry.length);
  }

  /** Returns the depth of the cut that it then holds, or 0. */
  find(): number {
    const { knapsack, entries } = this;
    const { entry, at, range, firstWhole, count } = knapsack;
    // A term with a negative entry is measured from its other bound.
    const level = (k: number): number => (entry[k] > 0 ? at[k] : range[k] - at[k]);
    const weight = (k: number): number => Math.abs(entry[k]);
    const candidates: number[] = [];
    let capacity = knapsack.limit;
    let size = Math.abs(capacity);
    for (let k = firstWhole; k < count; k++) {
      if (entry[k] < 0) capacity -= entry[k] * range[k];
      if (entry[k] < 0) size -= entry[k] * range[k];
      if (range[k] === 1 && level(k) > NEARLY_WHOLE) candidates.push(k);
    }
    knapsack.point.work += count + 10 * candidates.length;
    if (!(capacity > 0 && capacity < Infinity)) return 0;
    candidates.sort((a, b) =>
      Math.abs(level(a) - level(b)) > NEARLY_WHOLE ? level(b) - level(a) : weight(b) - weight(a),
    );
    const least = LEAST_OVERFILL * Math.max(1, size);
    let [overfill, taken] = [-capacity, 0];
    while (taken < candidates.length && overfill <= least) overfill += weight(candidates[taken++]);
    if (overfill <= least) return 0;
    const cover = candidates.slice(0, taken).sort((a, b) => weight(b) - weight(a));
    if (firstWhole === 0) {
      // Without its lightest terms, if it can spare them.
      while (overfill - weight(cover[cover.length - 1]) > least) overfill -= weight(cover.pop()!);
      this.liftWhole(cover, cover.map(weight), capacity, least / 2);
    } else if (!this.liftMixed(cover, cover.map(weight), overfill)) return 0;
    for (let k = firstWhole; k < count; k++) {
      if (entry[k] > 0) continue;
      this.limit -= entries[k] * range[k];
      entries[k] *= -1;
    }
    return knapsack.depth(this);
  }

  /**
   * With the heaviest of the cover cut down until it just fills the capacity, a term counts for those that it
   * displaces.
   */
  private liftWhole(cover: readonly number[], weights: readonly number[], capacity: number, noise: number): void {
    const { entries, knapsack } = this;
    let [heavy, rest] = [weights.length, capacity];
    while (heavy > 1 && weights[heavy - 1] * heavy < rest) rest -= weights[--heavy];
    const ceiling = rest / heavy;
    const sums: number[] = [];
    weights.forEach((weight, at) => sums.push((sums[at - 1] ?? 0) + Math.min(weight, ceiling)));
    for (let k = 0; k < knapsack.count; k++) {
      let displaced = 0;
      while (displaced < sums.length && Math.abs(knapsack.entry[k]) > sums[displaced] + noise) displaced++;
      entries[k] = displaced;
    }
    for (const k of cover) entries[k] = Math.max(1, entries[k]);
    this.limit = cover.length - 1;
  }

  private liftMixed(cover: readonly number[], weights: readonly number[], overfill: number): boolean {
    const { entries, knapsack } = this;
    const { entry, firstWhole, count } = knapsack;
    const sums: number[] = [];
    for (let at = 0; weights[at] > overfill; at++) sums.push((sums[at - 1] ?? 0) + weights[at]);
    if (sums.length === 0) return false;
    for (let k = 0; k < firstWhole; k++) entries[k] = entry[k] / overfill;
    for (let k = firstWhole; k < count; k++) {
      const weight = Math.abs(entry[k]);
      let step = 0;
      while (step < sums.length - 1 && weight > sums[step]) step++;
      entries[k] = step + Math.max(0, 1 + (weight - sums[step]) / overfill);
    }
    this.limit = -1;
    cover.forEach((k, at) => (this.limit += entries[k] = Math.min(1, weights[at] / overfill)));
    return true;
  }
}
