import { floats } from '../factor/arrays';

const LEAST_BLOCK_BITS = 4;

/**
 * Finds the greatest of many merits of which few change between searches. Each block, of about √n, keeps a ceiling on its
 * merits, and a search looks only into the blocks whose ceiling beats the best found so far.
 */
export class Merits {
  private readonly merit: Float64Array;
  private readonly ceiling: Float64Array;
  private readonly blockBits: number;

  constructor(size: number) {
    this.blockBits = Math.max(LEAST_BLOCK_BITS, (31 - Math.clz32(size)) >> 1);
    this.merit = floats(size);
    this.ceiling = floats((size >> this.blockBits) + 1);
  }

  clear(): void {
    this.merit.fill(0);
    this.ceiling.fill(0);
  }

  set(item: number, merit: number): void {
    this.merit[item] = merit;
    if (merit > this.ceiling[item >> this.blockBits]) this.ceiling[item >> this.blockBits] = merit;
  }

  /** −1 if no merit is positive. */
  best(): number {
    const { merit, ceiling, blockBits } = this;
    let best = -1;
    let greatest = 0;
    for (let block = 0; block < ceiling.length; block++) {
      if (ceiling[block] <= greatest) continue;
      let leader = -1;
      let top = 0;
      for (let item = block << blockBits, end = Math.min(merit.length, item + (1 << blockBits)); item < end; item++) {
        if (merit[item] > top) {
          top = merit[item];
          leader = item;
        }
      }
      ceiling[block] = top;
      if (top > greatest) {
        greatest = top;
        best = leader;
      }
    }
    return best;
  }
}
