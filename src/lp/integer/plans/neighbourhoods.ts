/**
 * Smaller programs that are likely to hold a good plan. Most whole numbers are fixed: where the relaxation's point is
 * whole (Berthold, 2014), where it agrees with the best plan (Danna and others, 2005), or away from a random column.
 */
import type { Position } from '../position';
import type { Bounds } from '../presolve/subproblem';
import type { Random } from '../random';
import type { Root } from '../root';
import { NEARLY_WHOLE } from '../tolerances';

/** With more than this share of the whole numbers free, a neighbourhood is about as hard as the program. */
const MOST_FREE = 0.7;
/** How much a neighbourhood grows after it proved easy, and shrinks after it proved hard. */
const GROWTH = 1.8;

export type Kind = 'rounding' | 'agreement' | 'region';

export class Neighbourhoods {
  /** The share of the whole numbers that is left free beyond those that must be. */
  private readonly extra: Record<Kind, number> = { rounding: 0.05, agreement: 0.1, region: 0.3 };

  constructor(
    private readonly position: Position,
    private readonly root: Root,
    private readonly random: Random,
  ) {}

  adapt(kind: Kind, wasEasy: boolean): void {
    this.extra[kind] = wasEasy ? Math.min(MOST_FREE, this.extra[kind] * GROWTH) : this.extra[kind] / GROWTH;
  }

  /** Only `rounding` does without a best plan. */
  around(kind: Kind, x: Float64Array): Bounds | undefined {
    const { subproblem, incumbent, domain } = this.position;
    const { root } = domain;
    const lower = subproblem.lower.map((_, j) => root[2 * j]);
    const upper = subproblem.upper.map((_, j) => 0 - root[2 * j + 1]);
    const open = this.position.wholes.filter((j) => lower[j] < upper[j]);
    const guide = (j: number): number =>
      Math.round(kind === 'rounding' ? x[j] : incumbent.best!.x[subproblem.origin[j]]);
    const agreed = open.filter((j) => kind === 'region' || Math.abs(x[j] - guide(j)) < NEARLY_WHOLE);
    if (agreed.length < (1 - MOST_FREE) * open.length) return undefined;
    const freed = Math.min(
      Math.ceil(this.extra[kind] * open.length),
      Math.floor(agreed.length - (1 - MOST_FREE) * open.length),
    );
    const rank = kind === 'region' ? this.stepsFrom(open[this.random.below(open.length)]) : this.dearness();
    for (const j of agreed.sort((a, b) => rank[a] - rank[b]).slice(freed)) {
      if (guide(j) >= lower[j] && guide(j) <= upper[j]) lower[j] = upper[j] = guide(j);
    }
    return { lower, upper };
  }

  /** What it costs at the root to move each column, a little blurred. */
  private dearness(): Float64Array {
    return this.root.prices.map((price) => (Math.abs(price) + NEARLY_WHOLE) * (1 + this.random.next()));
  }

  /** The order in which a walk through the rows, taking short ones sooner, reaches each column. */
  private stepsFrom(first: number): Float64Array {
    const { start, literal, useStart, useSide, count } = this.position.domain.sides;
    const steps = new Float64Array(this.root.prices.length).fill(Infinity);
    const seen = new Uint8Array(count).fill(1, 0, 1);
    const reached = [first];
    const later: number[] = [];
    const cross = (side: number): void => {
      for (let term = start[side]; term < start[side + 1]; term++) {
        const other = literal[term] >> 1;
        if (steps[other] === Infinity) steps[other] = reached.push(other);
      }
    };
    steps[first] = 0;
    for (let next = 0; next < reached.length; next++) {
      for (let use = useStart[2 * reached[next]]; use < useStart[2 * reached[next] + 2]; use++) {
        const side = useSide[use];
        if (seen[side]) continue;
        seen[side] = 1;
        if (this.random.next() * (start[side + 1] - start[side]) < 4) cross(side);
        else later.push(side);
      }
      while (next + 1 === reached.length && later.length > 0)
        cross(later.splice(this.random.below(later.length), 1)[0]);
    }
    return steps.map((step) => Math.min(step, steps.length + 1));
  }
}
