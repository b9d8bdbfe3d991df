import type { Input } from '../../model/index';

export type Theta = Float64Array;

/** The limits of the inputs. Steps and distances are in shares of each input's range, so that units do not matter. */
export class Box {
  readonly start: Theta;
  readonly lower: Theta;
  readonly upper: Theta;
  readonly width: Float64Array;

  constructor(inputs: readonly Input[]) {
    this.start = Float64Array.from(inputs, (input) => input.start);
    this.lower = Float64Array.from(inputs, (input) => input.lower);
    this.upper = Float64Array.from(inputs, (input) => input.upper);
    this.width = Float64Array.from(inputs, (input) => input.upper - input.lower);
  }

  get size(): number {
    return this.start.length;
  }

  /** θ + length · step, held within the limits and put on one that it misses by rounding alone. */
  moved(theta: Theta, step: ArrayLike<number>, length = 1): Theta {
    return theta.map((value, i) => {
      if (step[i] === 0) return value;
      const next = value + length * step[i] * this.width[i];
      const rounding = 8 * Number.EPSILON * this.width[i];
      if (next <= this.lower[i] + rounding) return this.lower[i];
      if (next >= this.upper[i] - rounding) return this.upper[i];
      return Math.abs(next - this.start[i]) <= rounding ? this.start[i] : next;
    });
  }

  step(from: Theta, to: Theta): Float64Array {
    return this.width.map((width, i) => (width > 0 ? (to[i] - from[i]) / width : 0));
  }

  distance(from: Theta, to: Theta): number {
    return this.step(from, to).reduce((most, share) => Math.max(most, Math.abs(share)), 0);
  }

  /** What least change minimizes: Σ |θᵢ − θᵢ⁰| / (Uᵢ − Lᵢ). */
  change(theta: Theta): number {
    return this.step(this.start, theta).reduce((sum, share) => sum + Math.abs(share), 0);
  }

  /** To about a millionth of each range, in round decimals. */
  rounded(theta: Theta): Theta {
    return theta.map((value, i) => {
      const decimals = 6 - Math.floor(Math.log10(this.width[i]));
      return decimals >= 0 && decimals <= 100 ? Number(value.toFixed(decimals)) + 0 : value;
    });
  }

  /** A step in one input alone. */
  axis(input: number, length = 1): Float64Array {
    const step = new Float64Array(this.size);
    step[input] = length;
    return step;
  }
}

/** The straight line between two inputs, with t from 0 to 1. */
export class Segment {
  readonly length: number;

  constructor(
    readonly box: Box,
    readonly from: Theta,
    readonly to: Theta,
  ) {
    this.length = box.distance(from, to);
  }

  at(t: number): Theta {
    const { from, to, box } = this;
    if (t === 0 || t === 1) return t ? to : from;
    return from.map((value, i) => Math.min(box.upper[i], Math.max(box.lower[i], value + t * (to[i] - value))));
  }

  /** Whether the piece from t0 to t1 is no longer than `distance`. */
  within(t0: number, t1: number, distance: number): boolean {
    return (t1 - t0) * this.length <= distance;
  }
}
