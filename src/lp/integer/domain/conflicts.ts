/**
 * Conflict analysis (Achterberg, 2007). A node is closed by a sum that exceeds its limit: a row, or the proof of an LP.
 * Bounds that the excess can spare are left out. Of the others, the latest are replaced by the bounds that led to them
 * until one alone is left since the last decision, and continuous ones always. What remains is kept as a nogood.
 */
import { SUM_NOISE } from '../tolerances';
import type { Domain } from './domain';
import { DECIDED } from './trail';

/** A longer nogood is seldom met again. */
const LONGEST = { least: 12, share: 0.05, most: 80 };

/** A change on the trail, and what it adds to a sum. */
interface Part {
  readonly place: number;
  readonly amount: number;
}

export class Conflicts {
  /** Entries read so far. */
  work = 0;
  private readonly longest: number;
  /** By place on the trail. */
  private blamed = new Uint8Array(64);

  constructor(
    private readonly domain: Domain,
    private readonly onBlame: (literal: number) => void,
  ) {
    this.longest = Math.min(LONGEST.most, LONGEST.least + LONGEST.share * domain.integer.length);
  }

  /** After `propagate` has failed. */
  learnFromFailure(): void {
    const { failure, trail } = this.domain;
    if (failure === undefined || failure === DECIDED) return;
    this.begin();
    this.resolve(this.causes(failure, trail.size));
  }

  /** Σ prices · x exceeds a limit by `excess` wherever the whole numbers are within their bounds. */
  learnFromProof(prices: Float64Array, excess: number): void {
    const { trail, root, integer } = this.domain;
    const parts: Part[] = [];
    for (let place = 0; place < trail.size; place++) {
      const literal = trail.literal[place];
      const weight = literal & 1 ? -prices[literal >> 1] : prices[literal >> 1];
      if (weight > 0 && integer[literal >> 1] && trail.latest[literal] === place)
        parts.push({ place, amount: weight * (trail.after[place] - root[literal]) });
    }
    this.work += trail.size;
    this.begin();
    this.resolve(this.needed(parts, excess));
  }

  private begin(): void {
    const { size } = this.domain.trail;
    if (this.blamed.length < size) this.blamed = new Uint8Array(2 * size);
    else this.blamed.fill(0, 0, size);
  }

  private resolve(first: readonly number[]): void {
    const { domain, blamed } = this;
    const { trail, integer } = domain;
    const literals: number[] = [];
    const values: number[] = [];
    const lastWork = this.work + 50 * (trail.size + 200);
    for (const place of first) blamed[place] = 1;
    for (let place = trail.size - 1; place >= 0; place--) {
      if (!blamed[place]) continue;
      const literal = trail.literal[place];
      const whole = integer[literal >> 1] > 0;
      // A later and so tighter bound of the same literal covers this one.
      if (whole && literals.includes(literal)) continue;
      if (trail.reason[place] !== DECIDED) {
        const must = !whole || (literals.length === 0 && this.sharesLevel(place));
        const causes = this.causes(trail.reason[place], place);
        if (must || causes.length <= Math.min(1, literals.length)) {
          for (const cause of causes) blamed[cause] = 1;
          if (this.work > lastWork) return;
          continue;
        }
      }
      if (!whole || literals.length >= this.longest) return;
      literals.push(literal);
      values.push(trail.after[place]);
    }
    if (literals.length === 0) return;
    for (const literal of literals) this.onBlame(literal);
    domain.nogoods.add(literals, values);
  }

  /** Whether another blamed change lies between this one and the decision before it. */
  private sharesLevel(place: number): boolean {
    const { reason } = this.domain.trail;
    for (let at = place - 1; at >= 0; at--) {
      if (this.blamed[at]) return true;
      if (reason[at] === DECIDED) break;
    }
    return false;
  }

  /** The changes, apart from those blamed already, that led to the one at `place`, or at the end to the failure. */
  private causes(reason: number, place: number): number[] {
    const { trail, nogoods } = this.domain;
    const narrowed = place < trail.size ? trail.literal[place] ^ 1 : -1;
    if (reason >= 0) return this.causesInSide(reason, place, narrowed);
    const { literals, values } = nogoods.list[-2 - reason];
    const causes: number[] = [];
    for (let at = 0; at < literals.length; at++) {
      let cause = literals[at] === narrowed ? -1 : trail.latestBefore(literals[at], place);
      while (cause >= 0 && trail.before[cause] >= values[at]) cause = trail.earlier[cause];
      if (cause >= 0 && !this.blamed[cause]) causes.push(cause);
    }
    this.work += literals.length;
    return causes;
  }

  private causesInSide(side: number, place: number, narrowed: number): number[] {
    const { trail, root, integer, sides } = this.domain;
    const { start, literal, weight } = sides;
    const parts: Part[] = [];
    let excess = -sides.limit[side] - sides.slack[side];
    let size = Math.abs(excess);
    for (let term = start[side], end = start[side + 1]; term < end; term++) {
      const own = literal[term];
      const cause = own === narrowed ? -1 : trail.latestBefore(own, place);
      let value = cause < 0 ? root[own] : trail.after[cause];
      // The first value that the narrowing ruled out.
      if (own === narrowed) value = (integer[own >> 1] ? 1 : 0) - trail.after[place];
      excess += weight[term] * value;
      size += Math.abs(weight[term] * value);
      if (cause >= 0 && !this.blamed[cause]) parts.push({ place: cause, amount: weight[term] * (value - root[own]) });
    }
    this.work += start[side + 1] - start[side];
    return this.needed(parts, excess - SUM_NOISE * size);
  }

  /** The places of the parts that are left when the smallest have used up the excess. */
  private needed(parts: Part[], excess: number): number[] {
    this.work += 10 * parts.length;
    if (parts.length > 1 && parts.some((part) => part.amount < excess))
      parts.sort((a, b) => a.amount - b.amount || b.place - a.place);
    const places: number[] = [];
    for (const { place, amount } of parts) {
      if (amount < excess) excess -= amount;
      else places.push(place);
    }
    return places;
  }
}
