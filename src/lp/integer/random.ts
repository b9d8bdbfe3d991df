/** Numbers in [0, 1), the same in every solve, so that results repeat. */
export class Random {
  private seed = 1;

  next(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    return (this.seed >>> 8) / 2 ** 24;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }
}

/** Spreads the bits of a whole number, for sums that tell sets apart. */
export function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
}
