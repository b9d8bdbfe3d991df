/** The stability of a straight move between two inputs: proved where the margin allows, and otherwise sampled. */
import { boundsOver } from '../../model/parametric';
import { Segment, type Theta } from '../box';
import type { Evaluator, Point } from '../evaluator';
import type { Problem } from '../problem';
import type { Sizes } from '../sizes';
import { BLUR, END_ZONE, FEASIBILITY, RESOLUTION } from '../tolerances';
import { causesOf, type Block } from './block';
import { staysBounded } from './bounded';
import { findBreak, findExit, isContinuous, type Finding } from './formulas';
import { isStrict, Margin, type Witness } from './margin';
import { boundsOnPiece, Piece } from './piece';
import { Sampler } from './sampling';

/** `stability` is that of the part before the block, if there is one. */
export interface Verdict {
  readonly stability: 'proved' | 'sampled';
  readonly block?: Block;
}

/** After this many witnesses for one segment, the rest of it is sampled. */
const MOST_WITNESSES = { small: 1500, large: 80 };
/** Boundedness that this many halvings of a segment do not show is left to sampling. */
const BOUNDED_DEPTH = 3;

const worse = (a: Verdict, b: Verdict): Verdict => ({
  stability: a.stability === 'proved' ? b.stability : 'sampled',
  block: b.block,
});

const isOnEdge = (witness: Witness): boolean => !isStrict(witness) && witness.margin > -FEASIBILITY;

export class StabilityCheck {
  /** Every path within the inputs' limits is stable. */
  readonly boxProved: boolean;
  private readonly problem: Problem;
  private readonly margin: Margin;
  private readonly continuous: boolean;
  private readonly bounded: boolean;
  private readonly witnesses = new WeakMap<Theta, Witness>();
  private sampler?: Sampler;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly sizes: Sizes,
    known: Point,
  ) {
    const { problem, run } = evaluator;
    const bounds = boundsOver(problem.tape, problem.box.lower, problem.box.upper);
    this.problem = problem;
    this.margin = new Margin(problem, sizes, run);
    this.continuous = isContinuous(problem, bounds);
    this.bounded = this.continuous && this.margin.applies && staysBounded(problem, bounds, run);
    const guesses = [new Float64Array(problem.columns), known.optimum.x];
    this.boxProved = this.bounded && this.margin.holdsThroughout(bounds, guesses);
  }

  /** False where only sampling applies to this model. */
  get canProve(): boolean {
    return this.margin.applies;
  }

  /** The model must have an optimum at the segment's start. */
  of(segment: Segment): Verdict {
    return this.judge(segment, true);
  }

  /** Rows on the inputs alone say where the inputs may go, not whether the model is stable there. */
  ignoringInputRows(segment: Segment): Verdict {
    return this.judge(segment, false);
  }

  private judge(segment: Segment, withInputRows: boolean): Verdict {
    const { problem } = this;
    if (segment.length === 0) return { stability: 'proved' };
    const broken: Finding = this.continuous ? { unsure: false } : findBreak(problem, segment);
    const reach = (block?: Block): number =>
      block ? Math.max(0, block.at - (block.keepClear ? END_ZONE / segment.length : 0)) : 1;
    const exit: Finding = withInputRows ? findExit(problem, segment, reach(broken.block)) : { unsure: false };
    const block = exit.block ?? broken.block;
    const end = reach(block);
    const stability = broken.unsure || exit.unsure ? 'sampled' : 'proved';
    if (this.boxProved || end === 0) return { stability, block };

    const part = block ? new Segment(problem.box, segment.from, segment.at(end)) : segment;
    const provable = !broken.unsure && this.margin.applies && this.isBounded(part, 0, 1, BOUNDED_DEPTH);
    const found = provable ? this.prove(part) : this.sample(part, 0, 1);
    return worse(
      { stability },
      { ...found, block: found.block ? { ...found.block, at: found.block.at * end } : block },
    );
  }

  /** Whether the model is known to be stable in some neighbourhood of θ. */
  holdsAround(theta: Theta): boolean {
    if (this.boxProved) return true;
    const { box, tape } = this.problem;
    const everyInput = new Float64Array(box.size).fill(RESOLUTION);
    const bounds = boundsOver(tape, box.moved(theta, everyInput, -1), box.moved(theta, everyInput));
    if (!this.margin.applies || !isContinuous(this.problem, bounds)) return false;
    if (!this.bounded && !staysBounded(this.problem, bounds, this.evaluator.run)) return false;
    const { x } = this.witnessAt(theta);
    return x !== undefined && this.margin.holdsThroughout(bounds, [x]);
  }

  private witnessAt(theta: Theta): Witness {
    const witness = this.witnesses.get(theta) ?? this.margin.at(theta);
    this.witnesses.set(theta, witness);
    return witness;
  }

  private isBounded(segment: Segment, t0: number, t1: number, depth: number): boolean {
    const { problem, run } = this.evaluator;
    if (this.bounded || staysBounded(problem, boundsOnPiece(problem, segment, t0, t1), run)) return true;
    const middle = (t0 + t1) / 2;
    return (
      depth > 0 && this.isBounded(segment, t0, middle, depth - 1) && this.isBounded(segment, middle, t1, depth - 1)
    );
  }

  private sample(segment: Segment, t0: number, t1: number): Verdict {
    this.sampler ??= new Sampler(this.evaluator, this.sizes);
    return { stability: 'sampled', block: this.sampler.scan(segment, t0, t1) };
  }

  /**
   * A path may start or end where the margin vanishes, provided that nothing jumps in that very point. It is compared
   * with the nearest one where the margin is wide enough for the solver to tell the two apart.
   */
  private atEnd(segment: Segment, end: 0 | 1): Verdict {
    let reach = END_ZONE / segment.length;
    while (reach < 1 && this.witnessAt(segment.at(Math.abs(end - reach))).margin < BLUR) reach *= 4;
    const inner = Math.abs(end - Math.min(1, reach));
    return { ...this.sample(segment, Math.min(end, inner), Math.max(end, inner)), stability: 'proved' };
  }

  /** For the stretch next to such an end that could not be proved. A band too shallow for a solve may lie in it. */
  private besideEnd(segment: Segment, end: 0 | 1): Verdict {
    const own = Math.min(0, this.witnessAt(segment.at(end)).margin);
    for (let distance = END_ZONE; distance > RESOLUTION; distance /= 3) {
      const t = Math.abs(end - Math.min(0.5, distance / segment.length));
      const { infeasible, margin, rows } = this.witnessAt(segment.at(t));
      if (!infeasible || margin >= 2 * own) continue;
      const at = end === 0 ? 0 : Math.max(0, 1 - END_ZONE / segment.length);
      return { stability: 'proved', block: { kind: 'infeasible', at, causes: causesOf(this.problem, rows) } };
    }
    return this.atEnd(segment, end);
  }

  private prove(segment: Segment): Verdict {
    const { margin, problem } = this;
    const zone = Math.min(0.25, END_ZONE / segment.length);
    let left = MOST_WITNESSES[problem.isLarge ? 'large' : 'small'];
    const witnessAt = (t: number): Witness => {
      left--;
      return this.witnessAt(segment.at(t));
    };

    let [atStart, atFinish]: (Verdict | undefined)[] = [];
    // A margin that only touches zero at the end drowns in rounding a little before it.
    const fadesIntoEnd = (): boolean => isOnEdge(witnessAt(1)) && zone < 0.25 && witnessAt(1 - zone).margin < BLUR;

    const visit = (t0: number, from: Witness, t1: number, known?: Witness): Verdict => {
      const piece = new Piece(problem, segment, t0, t1);
      const startsStrict = isStrict(from);
      if (startsStrict && margin.holdsAlong(piece, from, from, [false, false])) return { stability: 'proved' };
      const to = known ?? witnessAt(t1);
      const open = [t0 === 0 && !startsStrict, t1 === 1 && !isStrict(to)] as const;
      if ((startsStrict || open[0]) && (isStrict(to) || open[1]) && margin.holdsAlong(piece, from, to, open)) {
        const first = open[0] ? this.atEnd(segment, 0) : ({ stability: 'proved' } as const);
        return first.block || !open[1] ? first : this.atEnd(segment, 1);
      }
      if (left < 0) return this.sample(segment, t0, t1);
      if (!startsStrict && t1 <= zone) return (atStart ??= this.besideEnd(segment, 0));
      if (t0 >= 1 - zone && fadesIntoEnd()) return (atFinish ??= this.besideEnd(segment, 1));
      if (segment.within(t0, t1, RESOLUTION)) {
        if (!startsStrict) return this.sample(segment, t0, t1);
        const kind = this.turnsInfeasible(segment, t1) ? 'infeasible' : 'jump';
        return {
          stability: 'proved',
          block: { kind, at: t0, causes: causesOf(problem, from.rows.length > 0 ? from.rows : to.rows) },
        };
      }
      const t = (t0 + t1) / 2;
      const middle = witnessAt(t);
      if (!startsStrict && !isStrict(middle) && !isStrict(to)) return this.sample(segment, t0, t1);
      const first = visit(t0, from, t, middle);
      return first.block ? first : worse(first, visit(t, middle, t1, to));
    };
    return visit(0, witnessAt(0), 1);
  }

  /** Whether the margin, having vanished at t, goes on to become negative. */
  private turnsInfeasible(segment: Segment, t: number): boolean {
    for (let distance = RESOLUTION; distance < END_ZONE * 100; distance *= 3) {
      if (this.margin.at(segment.at(t + distance / segment.length)).infeasible) return true;
    }
    return false;
  }
}
