/** Proves a segment by witnesses at the ends of its pieces, halving each piece that they do not cover. */
import type { Segment } from '../problem/box';
import type { Problem } from '../problem/problem';
import { BLUR, END_ZONE, FEASIBILITY, RESOLUTION } from '../tolerances';
import { causesOf, inTurn, type Verdict } from './block';
import { isStrict, type Margin, type Witness } from './margin';
import { Piece } from './piece';

/** After this many witnesses, the rest of the segment is sampled. */
const MOST_WITNESSES = { small: 1500, large: 80 };

/** Sampling sees a coefficient vanish some way before the margin does, and further the flatter it comes in. */
const PINCH_SURROUNDINGS = 0.02;

const PROVED: Verdict = { stability: 'proved' };

export class Proof {
  private witnessesLeft: number;
  /** The share of the segment that belongs to each of its ends. */
  private readonly zone: number;
  private readonly besideEnds: (Verdict | undefined)[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly margin: Margin,
    private readonly segment: Segment,
    private readonly sample: (t0: number, t1: number) => Verdict,
  ) {
    this.witnessesLeft = MOST_WITNESSES[problem.isLarge ? 'large' : 'small'];
    this.zone = Math.min(0.25, END_ZONE / segment.length);
  }

  verdict(): Verdict {
    return this.ofPiece(0, this.witnessAt(0), 1);
  }

  private ofPiece(t0: number, from: Witness, t1: number, known?: Witness): Verdict {
    const { margin, segment, zone } = this;
    const piece = new Piece(this.problem, segment, t0, t1);
    const startsStrict = isStrict(from);
    if (startsStrict && margin.holdsAlong(piece, from, from, [false, false])) return PROVED;
    const to = known ?? this.witnessAt(t1);
    const open = [t0 === 0 && !startsStrict, t1 === 1 && !isStrict(to)] as const;
    if ((startsStrict || open[0]) && (isStrict(to) || open[1]) && margin.holdsAlong(piece, from, to, open)) {
      return inTurn(open[0] ? this.atEnd(0) : PROVED, () => (open[1] ? this.atEnd(1) : PROVED));
    }
    if (this.witnessesLeft < 0) return this.sample(t0, t1);
    if (!startsStrict && t1 <= zone) return (this.besideEnds[0] ??= this.besideEnd(0));
    if (t0 >= 1 - zone && this.fadesIntoEnd()) return (this.besideEnds[1] ??= this.besideEnd(1));
    if (segment.within(t0, t1, RESOLUTION)) {
      if (!startsStrict) return this.sample(t0, t1);
      const causes = causesOf(this.problem, from.rows.length > 0 ? from.rows : to.rows);
      if (this.turnsInfeasible(t1)) return { ...PROVED, block: { kind: 'infeasible', at: t0, causes } };
      return this.pastPinch(t0, t1) ?? { ...PROVED, block: { kind: 'jump', at: t0, causes } };
    }
    const t = (t0 + t1) / 2;
    const middle = this.witnessAt(t);
    if (!startsStrict && !isStrict(middle) && !isStrict(to)) return this.sample(t0, t1);
    return inTurn(this.ofPiece(t0, from, t, middle), () => this.ofPiece(t, middle, t1, to));
  }

  private witnessAt(t: number): Witness {
    this.witnessesLeft--;
    return this.margin.at(this.segment.at(t));
  }

  /** A margin that only touches zero at the end drowns in rounding a little before it. */
  private fadesIntoEnd(): boolean {
    const last = this.witnessAt(1);
    const onEdge = !isStrict(last) && last.margin > -FEASIBILITY;
    return onEdge && this.zone < 0.25 && this.witnessAt(1 - this.zone).margin < BLUR;
  }

  /**
   * A path may start or end where the margin vanishes, provided that nothing jumps in that very point. It is compared
   * with the nearest one where the margin is wide enough for the solver to tell the two apart.
   */
  private atEnd(end: 0 | 1): Verdict {
    let reach = END_ZONE / this.segment.length;
    while (reach < 1 && this.witnessAt(Math.abs(end - reach)).margin < BLUR) reach *= 4;
    const inner = Math.abs(end - Math.min(1, reach));
    return { ...this.sample(Math.min(end, inner), Math.max(end, inner)), ...PROVED };
  }

  /** For the stretch next to such an end that could not be proved. A band too shallow for a solve may lie in it. */
  private besideEnd(end: 0 | 1): Verdict {
    const { length } = this.segment;
    const own = Math.min(0, this.witnessAt(end).margin);
    for (let distance = END_ZONE; distance > RESOLUTION; distance /= 3) {
      const { infeasible, margin, rows } = this.witnessAt(Math.abs(end - Math.min(0.5, distance / length)));
      if (!infeasible || margin >= 2 * own) continue;
      const at = end === 0 ? 0 : Math.max(0, 1 - END_ZONE / length);
      return { ...PROVED, block: { kind: 'infeasible', at, causes: causesOf(this.problem, rows) } };
    }
    return this.atEnd(end);
  }

  /**
   * A margin that vanishes allows a jump, but does not make one: a demand may simply fall to nothing. Undefined where
   * sampling on both sides confirms a jump at this place.
   */
  private pastPinch(t0: number, t1: number): Verdict | undefined {
    if (t1 >= 1 - this.zone) return (this.besideEnds[1] ??= this.besideEnd(1));
    const reach = PINCH_SURROUNDINGS / this.segment.length;
    const around = inTurn(this.sample(Math.max(0, t0 - reach), t1), () => this.sample(t1, Math.min(1, t1 + reach)));
    return around.block && this.segment.within(t0, around.block.at, 100 * END_ZONE) ? undefined : around;
  }

  /** Whether the margin, having vanished at t, goes on to become negative. */
  private turnsInfeasible(t: number): boolean {
    for (let distance = RESOLUTION; distance < END_ZONE * 100; distance *= 3) {
      if (this.witnessAt(t + distance / this.segment.length).infeasible) return true;
    }
    return false;
  }
}
