/**
 * Learned conflicts: sets of bounds on whole numbers that no better plan meets all at once. When all but one hold, the
 * last must fail. Each set watches two bounds that do not hold, and sleeps until one does (Moskewicz and others, 2001).
 */

/** With more than this many, the half that has been idle longest is dropped. */
const MOST_NOGOODS = 1500;
const FEW_NOGOODS = 100;

export interface Nogood {
  /** Each literal is at least its value. The first two are watched. */
  readonly literals: number[];
  readonly values: number[];
  /** When it last did something, by the number of those learned. */
  used: number;
}

/** The part of a domain that nogoods act on. */
interface Narrowable {
  readonly least: Float64Array;
  failure: number | undefined;
  raise(literal: number, value: number, reason: number): void;
}

export class Nogoods {
  list: Nogood[] = [];
  /** How often one has closed a node, and how often one has narrowed a bound. */
  closings = 0;
  narrowings = 0;
  /** Entries read so far. */
  work = 0;
  /** Set while they cost more than they save. */
  thrifty = false;
  private learned = 0;
  private watchers: (number[] | undefined)[] = [];
  /** Those from here on have not been read since they were learned. */
  private unread = 0;

  constructor(private readonly domain: Narrowable) {}

  get crowded(): boolean {
    return this.list.length > (this.thrifty ? FEW_NOGOODS : MOST_NOGOODS);
  }

  /** The bounds that came last must be listed first. */
  add(literals: number[], values: number[]): void {
    if (this.watchers.length === 0) this.watchers = new Array(this.domain.least.length).fill(undefined);
    const number = this.list.push({ literals, values, used: ++this.learned }) - 1;
    for (let at = 0; at < 2 && at < literals.length; at++) (this.watchers[literals[at]] ??= []).push(number);
  }

  /** At the root, where none is the reason for a bound. */
  weed(): void {
    if (!this.crowded) return;
    const worth = ({ used, literals }: Nogood): number => used - 20 * literals.length;
    const kept = this.list.sort((a, b) => worth(b) - worth(a)).slice(0, this.list.length >> 1);
    this.list = kept;
    this.watchers.fill(undefined);
    kept.forEach(({ literals }, number) => {
      for (const literal of literals.slice(0, 2)) (this.watchers[literal] ??= []).push(number);
    });
    this.unread = kept.length;
  }

  /** One that was learned below this node may say something here, though no bound has changed. */
  readNewest(): void {
    const { least } = this.domain;
    for (; this.unread < this.list.length && this.domain.failure === undefined; this.unread++) {
      const { literals, values } = this.list[this.unread];
      if (literals.every((literal, at) => at === 0 || least[literal] >= values[at])) this.conclude(this.unread, 0);
    }
  }

  wake(literal: number): void {
    const watching = this.list.length > 0 ? this.watchers[literal] : undefined;
    if (!watching) return;
    const { domain, list } = this;
    const { least } = domain;
    let kept = 0;
    for (let next = 0; next < watching.length; next++) {
      const number = watching[next];
      const { literals, values } = list[number];
      const own = literals[0] === literal ? 0 : 1;
      const other = literals.length > 1 ? 1 - own : 0;
      const isMet = other !== own && -least[literals[other] ^ 1] < values[other];
      if (domain.failure === undefined && least[literal] >= values[own] && !isMet) {
        let at = 2;
        while (at < literals.length && least[literals[at]] >= values[at]) at++;
        this.work += at;
        if (at < literals.length) {
          const value = values[own];
          literals[own] = literals[at];
          values[own] = values[at];
          literals[at] = literal;
          values[at] = value;
          (this.watchers[literals[own]] ??= []).push(number);
          continue;
        }
        this.conclude(number, other);
      }
      watching[kept++] = number;
    }
    this.work += 3 * watching.length;
    if (kept < watching.length) watching.length = kept;
  }

  /** All its bounds hold, but perhaps for this one. */
  private conclude(number: number, at: number): void {
    const { domain } = this;
    const nogood = this.list[number];
    nogood.used = this.learned;
    if (domain.least[nogood.literals[at]] >= nogood.values[at]) {
      domain.failure = -2 - number;
      this.closings++;
    } else {
      domain.raise(nogood.literals[at] ^ 1, 1 - nogood.values[at], -2 - number);
      this.narrowings++;
    }
  }
}
