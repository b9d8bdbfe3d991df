/** The changes of bounds since the root, in order, each with its reason. */
import { floats, integers } from '../../factor/arrays';

/** A reason is a side, this, or −2 − the number of a learned conflict. */
export const DECIDED = -1;

export class Trail {
  size = 0;
  literal = integers(64);
  /** The literal's least value before and after. */
  before = floats(64);
  after = floats(64);
  reason = integers(64);
  /** The place of the change of the same literal before this one, or −1. */
  earlier = integers(64);
  /** By literal: the place of its last change, or −1. */
  readonly latest: Int32Array;

  constructor(literals: number) {
    this.latest = integers(literals).fill(-1);
  }

  push(literal: number, before: number, after: number, reason: number): void {
    if (this.size === this.literal.length) this.grow();
    const at = this.size++;
    this.literal[at] = literal;
    this.before[at] = before;
    this.after[at] = after;
    this.reason[at] = reason;
    this.earlier[at] = this.latest[literal];
    this.latest[literal] = at;
  }

  /** The last change of a literal ahead of this place, or −1. */
  latestBefore(literal: number, place: number): number {
    let at = this.latest[literal];
    while (at >= place) at = this.earlier[at];
    return at;
  }

  private grow(): void {
    const longer = <Kind extends Int32Array | Float64Array>(old: Kind, make: (length: number) => Kind): Kind => {
      const array = make(4 * old.length);
      array.set(old);
      return array;
    };
    this.literal = longer(this.literal, integers);
    this.before = longer(this.before, floats);
    this.after = longer(this.after, floats);
    this.reason = longer(this.reason, integers);
    this.earlier = longer(this.earlier, integers);
  }
}
