/** The stability of a straight move between two inputs: proved where the margin allows, and otherwise sampled. */
import { boundsOver } from '../../model/parametric';
import { Segment, type Theta } from '../problem/box';
import type { Evaluator, Point } from '../problem/evaluator';
import type { Problem } from '../problem/problem';
import type { Sizes } from '../problem/sizes';
import { END_ZONE, RESOLUTION } from '../tolerances';
import { inTurn, type Block, type Verdict } from './block';
import { staysBounded } from './bounded';
import { findBreak, findExit, isContinuous, type Finding } from './formulas';
import { Margin } from './margin';
import { boundsAround, boundsOnPiece } from './piece';
import { Proof } from './proof';
import { Sampler } from './sampling';

/** Boundedness that this many halvings of a segment do not show is left to sampling. */
const BOUNDED_DEPTH = 3;

export class StabilityCheck {
  /** Every path within the inputs' limits is stable. */
  readonly boxProved: boolean;
  private readonly problem: Problem;
  private readonly margin: Margin;
  private readonly continuous: boolean;
  private readonly bounded: boolean;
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
    const sample = (t0: number, t1: number): Verdict => this.sample(part, t0, t1);
    const found = provable ? new Proof(problem, this.margin, part, sample).verdict() : sample(0, 1);
    const first = found.block ? { ...found.block, at: found.block.at * end } : block;
    return inTurn({ stability }, () => ({ ...found, block: first }));
  }

  /** Whether the model is known to be stable in some neighbourhood of θ. */
  holdsAround(theta: Theta, reach = RESOLUTION): boolean {
    if (this.boxProved) return true;
    const bounds = boundsAround(this.problem, theta, reach);
    if (!this.margin.applies || !isContinuous(this.problem, bounds)) return false;
    if (!this.bounded && !staysBounded(this.problem, bounds, this.evaluator.run)) return false;
    const { x } = this.margin.at(theta);
    return x !== undefined && this.margin.holdsThroughout(bounds, [x]);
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
}
