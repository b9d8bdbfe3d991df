/**
 * The best plans in order (Murty, 1968; Lawler, 1972). The best plan of a region is listed, the rest of the region is
 * split into smaller ones, and the best of all their plans comes next.
 */
import { largest } from '../../search/vectors';
import { SAME_AMOUNT } from './tolerances';

/** A plan of the minimization. */
export interface Candidate {
  readonly value: number;
  readonly x: Float64Array;
}

/** The best plan of a region, with the way to the best plans of its parts. */
export interface Region extends Candidate {
  /** Parts whose plans are all worse than `cutoff()` may be left out. Undefined stands for one that could not be solved. */
  parts(cutoff: () => number): Iterable<Region | undefined>;
}

/** Whole numbers that differ are never the same, however large. */
const HALF_A_UNIT = 0.5;

/** The positions among the first `shown` columns at which two plans differ. */
export function differences(a: Float64Array, b: Float64Array, shown: number): number[] {
  const floor = SAME_AMOUNT * Math.min(1, Math.max(largest(a), largest(b)));
  const found: number[] = [];
  for (let j = 0; j < shown; j++) {
    if (Math.abs(a[j] - b[j]) > Math.max(floor, Math.min(SAME_AMOUNT * Math.abs(a[j]), HALF_A_UNIT))) found.push(j);
  }
  return found;
}

/** Up to `count` different plans. Where `complete`, no plan of the regions is better than the last and not listed. */
export function ranked(root: Region, count: number, shown: number): { plans: Candidate[]; complete: boolean } {
  const isAmong = (plans: readonly Candidate[], { x }: Candidate): boolean =>
    plans.some((plan) => differences(plan.x, x, shown).length === 0);
  const best: Candidate[] = [root];
  const cutoff = (): number => best.at(count - 1)?.value ?? Infinity;
  const open = [root];
  while (open.length > 0 && (best.length < count || open[open.length - 1].value < cutoff())) {
    const region = open.pop()!;
    for (const part of region.parts(cutoff)) {
      if (!part) return { plans: best, complete: false };
      if (part.value >= cutoff()) continue;
      open.push(part);
      if (isAmong(best, part)) continue;
      const after = best.findIndex(({ value }, at) => at > 0 && value > part.value);
      best.splice(after < 0 ? best.length : after, 0, part);
      best.length = Math.min(best.length, count);
      if (cutoff() <= region.value) break;
    }
    open.sort((a, b) => b.value - a.value);
  }
  return { plans: best, complete: true };
}
