/** The regions that are still open, lowest bound first. */
import type { Basis } from '../lp/index';
import type { Ranges } from '../rewrite/ranges';

export interface Region {
  readonly ranges: Ranges;
  /** No point within has a lower objective. */
  bound: number;
  readonly depth: number;
  readonly basis?: Basis;
}

/** Once the open regions hold this many ranges, new ones are taken newest first, which finishes them off. */
const MOST_RANGES = 8e6;

export class Regions {
  /** The lowest bound comes last. Among equal bounds the older region, which is the larger, is taken first. */
  private readonly sorted: Region[] = [];
  private readonly overflow: Region[] = [];

  get bound(): number {
    return Math.min(this.sorted.at(-1)?.bound ?? Infinity, this.overflow[0]?.bound ?? Infinity);
  }

  push(region: Region): void {
    const { sorted, overflow } = this;
    if (overflow.length > 0 || sorted.length * (region.ranges.lower.length + 50) > MOST_RANGES) {
      return void overflow.push(region);
    }
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle].bound > region.bound) low = middle + 1;
      else high = middle;
    }
    sorted.splice(low, 0, region);
  }

  pop(): Region | undefined {
    return this.overflow.pop() ?? this.sorted.pop();
  }
}
