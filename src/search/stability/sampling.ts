/**
 * The check for pieces that no proof covers. At points along the piece the model must have an optimum, the feasible
 * set must keep its shape, and the value must move no faster than its slopes explain. Each change is bisected until it
 * shows itself as a jump or as harmless.
 */
import type { Segment, Theta } from '../problem/box';
import type { Evaluator, Trial } from '../problem/evaluator';
import { slopesAt } from '../sensitivity/marginals';
import type { Sizes } from '../problem/sizes';
import { END_ZONE, JUMP, RESOLUTION, SAME_NUMBER, WIDE_CLEARANCE } from '../tolerances';
import { dot } from '../vectors';
import { blockOfFailure, causesOf, type Block } from './block';
import { landmarks } from './landmarks';
import { differsThinly, sameShape, Shapes, type Shape } from './shape';

/** What is known at one θ; the shape is found when first asked for. */
interface Sample {
  readonly trial: Trial;
  readonly shape: () => Shape | undefined;
}

interface Station extends Sample {
  readonly t: number;
}

/** Samples over the full range of an input. */
const DENSITY = { small: 16, large: 2 };
/** After this many samples of one piece, changes of shape are no longer followed up. */
const PATIENCE = { small: 600, large: 60 };

export class Sampler {
  private readonly shapes: Shapes;
  /** Close to a jump the solver may see either side, so two segments that meet must share one sample there. */
  private readonly remembered = new WeakMap<Theta, Sample>();
  private readonly scale: 'small' | 'large';

  constructor(
    private readonly evaluator: Evaluator,
    private readonly sizes: Sizes,
  ) {
    this.shapes = new Shapes(evaluator.problem, sizes, evaluator.run);
    this.scale = evaluator.problem.isLarge ? 'large' : 'small';
  }

  /** The first obstacle found between t0 and t1. */
  scan(segment: Segment, t0: number, t1: number): Block | undefined {
    // Between two points on a curved edge the straight way has no plan, however short it is.
    const fewest = segment.within(t0, t1, END_ZONE) ? 1 : 2;
    const count = Math.max(fewest, Math.ceil((t1 - t0) * segment.length * DENSITY[this.scale]));
    const even = Array.from({ length: Math.max(0, count - 1) }, (_, k) => t0 + ((k + 1) * (t1 - t0)) / count);
    const places = [...even, ...landmarks(this.evaluator.problem, segment, t0, t1), t1].sort((a, b) => a - b);
    let patience = PATIENCE[this.scale];
    let lastKnown: Shape | undefined;
    const station = (t: number): Station => ({ ...this.sample(segment, t), t });

    const between = (a: Station, b: Station, first = false): Block | undefined => {
      const [from, to] = [a.trial, b.trial];
      if (from.status !== 'optimal') return blockOfFailure(this.evaluator.problem, from, a.t);
      // On the very edge of feasibility no shape is found, and the last one known stands in, or a jump could hide there.
      if (to.status === 'optimal' && patience > 0) lastKnown = a.shape() ?? lastKnown;
      const shapes = to.status === 'optimal' && patience > 0 ? [lastKnown, b.shape()] : [];
      const harmless = segment.within(a.t, b.t, 2 * END_ZONE) ? differsThinly : () => false;
      const reshaped = shapes[0] && shapes[1] && !sameShape(shapes[0], shapes[1]) && !harmless(shapes[0], shapes[1]);
      const leaps = this.leaps(segment, a, b);
      if (to.status === 'optimal' && !reshaped && !leaps) return undefined;
      if (segment.within(a.t, b.t, RESOLUTION) && to.status !== 'optimal')
        return blockOfFailure(this.evaluator.problem, to, a.t);
      if (this.areNeighbours(segment, a, b)) {
        const causes = reshaped && shapes[0] && shapes[1] ? this.shapes.jumpBetween(shapes[0], shapes[1]) : undefined;
        if (!causes && !leaps) return undefined;
        return { kind: 'jump', at: a.t, causes: causes ?? this.pricedRows(a, b), keepClear: true };
      }
      patience--;
      // Shapes change most often at the very ends, where an input is at a limit or at zero.
      const edge = first && !segment.within(a.t, b.t, 4 * WIDE_CLEARANCE) ? WIDE_CLEARANCE / segment.length : 0;
      const cuts = [...(edge && a.t === 0 ? [edge] : []), ...(edge && b.t === 1 ? [1 - edge] : [])];
      let left = a;
      for (const t of cuts.length > 0 ? cuts : [(a.t + b.t) / 2]) {
        const middle = station(t);
        const block = between(left, middle);
        if (block) return block;
        left = middle;
      }
      return between(left, b);
    };

    let previous = station(t0);
    for (const t of places) {
      const next = station(t);
      const block = between(previous, next, true);
      if (block) return block;
      previous = next;
    }
    return undefined;
  }

  private sample(segment: Segment, t: number): Sample {
    const theta = segment.at(t);
    let sample = this.remembered.get(theta);
    if (!sample) {
      let found: { shape?: Shape } | undefined;
      const shape = (): Shape | undefined => (found ??= { shape: this.shapes.at(theta) }).shape;
      sample = { trial: this.solveNear(segment, t), shape };
      this.remembered.set(theta, sample);
    }
    return sample;
  }

  /** A hair from a jump the solver may confirm nothing. A point just further on then speaks for that side. */
  private solveNear(segment: Segment, t: number): Trial {
    let trial = this.evaluator.ignoringInputRows(segment.at(t));
    for (let shift = RESOLUTION; trial.status === 'numerical' && shift <= WIDE_CLEARANCE; shift *= 10)
      trial = this.evaluator.ignoringInputRows(segment.at(t + shift / segment.length));
    return trial;
  }

  /**
   * Whether two stations are so close that a difference between them is a jump. Under very wide limits a tiny share of
   * an input's range is still a real change, so the model's own numbers must agree as well.
   */
  private areNeighbours(segment: Segment, a: Station, b: Station): boolean {
    if (!segment.within(a.t, b.t, RESOLUTION)) return false;
    if (segment.within(a.t, b.t, Number.EPSILON) || b.t - a.t <= 4 * Number.EPSILON) return true;
    const { problem } = this.evaluator;
    const { column, row } = this.sizes;
    const [from, to] = [problem.programAt(segment.at(a.t)), problem.programAt(segment.at(b.t))];
    const size = this.sizes.value(a.trial.status === 'optimal' ? a.trial.value : 0);
    const agree = (x: number, y: number, scale: number): boolean => x === y || Math.abs(x - y) <= SAME_NUMBER * scale;
    const { matrix } = from;
    return (
      agree(from.offset, to.offset, size) &&
      from.cost.every((cost, j) => agree(cost, to.cost[j], size / column[j])) &&
      row.every((scale, i) => agree(from.rowLower[i], to.rowLower[i], scale)) &&
      row.every((scale, i) => agree(from.rowUpper[i], to.rowUpper[i], scale)) &&
      problem.liveEntries.every((entry, k) =>
        agree(matrix.value[entry], to.matrix.value[entry], row[matrix.row[entry]] / column[problem.liveColumns[k]]),
      )
    );
  }

  /** Whether the value changes by clearly more than the slopes at the two ends account for. */
  private leaps(segment: Segment, a: Station, b: Station): boolean {
    const [from, to] = [a.trial, b.trial];
    if (from.status !== 'optimal' || to.status !== 'optimal') return false;
    const change = Math.abs(to.value - from.value);
    if (change <= JUMP * this.sizes.value(from.value)) return false;
    if (this.areNeighbours(segment, a, b)) return true;
    const step = to.theta.map((value, i) => value - from.theta[i]);
    const slopes = [from, to].map((point) => Math.abs(dot(slopesAt(this.evaluator.problem, point), step)) || 0);
    return change > 4 * Math.max(...slopes);
  }

  /** The rows that depend on the inputs and have a price at either station. */
  private pricedRows(...stations: Station[]): Block['causes'] {
    const { problem } = this.evaluator;
    const priced = (row: number): boolean =>
      stations.some(({ trial }) => trial.status === 'optimal' && trial.optimum.rowDuals[row] !== 0);
    return causesOf(problem, problem.varyingRows.filter(priced));
  }
}
