/**
 * Sums of products to about 32 digits. The rounding of each product (Dekker, 1971) and of each addition (Knuth) is
 * itself a double, and is summed apart (Ogita, Rump and Oishi, 2005).
 */

/** Splits a double into two halves of 26 bits, whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

export class CompensatedSums {
  private readonly high: Float64Array;
  private readonly low: Float64Array;
  /** The sum of the sizes of each sum's terms. */
  readonly terms: Float64Array;

  constructor(count: number) {
    this.high = new Float64Array(count);
    this.low = new Float64Array(count);
    this.terms = new Float64Array(count);
  }

  /** Adds a · b to one of the sums. */
  add(at: number, a: number, b: number): void {
    const product = a * b;
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    const productError = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
    const before = this.high[at];
    const sum = before + product;
    const added = sum - before;
    this.high[at] = sum;
    this.low[at] += before - (sum - added) + (product - added) + productError;
    this.terms[at] += Math.abs(product);
  }

  total(at: number): number {
    return this.high[at] + this.low[at];
  }
}
