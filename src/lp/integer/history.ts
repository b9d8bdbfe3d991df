/** What branching has learned about each of the user's literals. It outlives restarts. */

/** Each conflict counts this much more than the one before, so that old ones fade. */
const CONFLICT_GROWTH = 1.002;

/** Means by literal, with the mean of all for one that has not been seen. */
class Means {
  readonly counts: Int32Array;
  private readonly sums: Float64Array;
  private total = -0;
  private totalCount = 0;

  constructor(literals: number, from?: Means) {
    this.counts = from?.counts.slice() ?? new Int32Array(literals);
    this.sums = from?.sums.slice() ?? new Float64Array(literals);
    this.total = from?.total ?? 0;
    this.totalCount = from?.totalCount ?? 0;
  }

  get overall(): number {
    return this.totalCount > 0 ? this.total / this.totalCount : 0;
  }

  add(literal: number, value: number): void {
    this.sums[literal] += value;
    this.counts[literal]++;
    this.total += value;
    this.totalCount++;
  }

  of(literal: number): number {
    return this.counts[literal] > 0 ? this.sums[literal] / this.counts[literal] : this.overall;
  }
}

export class History {
  /** What the objective lost per unit by which the literal was raised. */
  readonly losses: Means;
  /** How many other bounds followed. */
  readonly inferences: Means;
  /** How often that closed the node. */
  readonly closings: Means;
  private readonly blames: Float64Array;
  private totalBlame = -0;
  private blameUnit = CONFLICT_GROWTH;

  /** With `from`, a copy that a search for plans can change freely. */
  constructor(
    private readonly literals: number,
    from?: History,
  ) {
    this.losses = new Means(literals, from?.losses);
    this.inferences = new Means(literals, from?.inferences);
    this.closings = new Means(literals, from?.closings);
    this.blames = new Float64Array(literals);
  }

  copy(): History {
    return new History(this.literals, this);
  }

  blame(literal: number): void {
    this.blames[literal] += this.blameUnit;
    this.totalBlame += this.blameUnit;
    if ((this.blameUnit *= CONFLICT_GROWTH) < 1e50) return;
    for (let other = 0; other < this.literals; other++) this.blames[other] /= this.blameUnit;
    this.totalBlame /= this.blameUnit;
    this.blameUnit = 1;
  }

  /** The literal's part in recent conflicts, where 1 is the mean. */
  guilt(literal: number): number {
    return this.totalBlame > 0 ? (this.blames[literal] * this.literals) / this.totalBlame : 0;
  }
}
