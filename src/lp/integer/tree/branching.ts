/**
 * Reliability branching (Achterberg, Koch and Martin, 2005). A column is worth the product of the losses that rounding
 * it down and up would cause. Each loss is estimated from earlier ones per unit of rounding, and measured by a trial
 * solve while there have been too few of those. Conflicts and inferences decide where losses do not (Achterberg and
 * Berthold, 2009).
 */
import type { Position } from '../position';

const RELIABLE_COUNT = 3;
/** Trials end after so many columns in a row that are no better. */
const LOOKAHEAD = 6;
const TRIAL_PIVOTS = 40;
/** In a product a figure counts as at least this share of its mean, so that a zero does not hide the other side. */
const LEAST_SHARE = 1e-3;
/** Rounding up decides more, so it goes first unless it loses this many times as much. */
const UP_BIAS = 2;
const CONFLICT_WEIGHT = 1e-2;
const INFERENCE_WEIGHT = 1e-4;

export interface Branch {
  readonly column: number;
  /** Whether the side to take first is the one above. */
  readonly up: boolean;
  /** The other side was shown to hold no better plan. */
  readonly forced: boolean;
}

interface Candidate {
  readonly column: number;
  down: number;
  up: number;
  worth: number;
}

export class Branching {
  /** Spent on trials. */
  ticks = -0;
  private trials = 0;
  private tellingTrials = 0;
  /** What a loss is measured against. */
  private scale = NaN;

  constructor(private readonly position: Position) {}

  /** From 0 to 1. Among many equally good vertices most trials lose nothing, and so tell nothing. */
  get promise(): number {
    return Math.min(1, (2 * (this.tellingTrials + 5)) / (this.trials + 10)) ** 2;
  }

  /** Raising a literal by `distance` lost this much. */
  record(literal: number, distance: number, loss: number): void {
    const { position } = this;
    position.history.losses.add(position.userLiteral(literal), Math.max(loss, 0) / Math.max(distance, LEAST_SHARE));
  }

  choose(columns: readonly number[], mayTry: boolean): Branch {
    const { position } = this;
    const { losses } = position.history;
    const { x, objective } = position.relaxation;
    this.scale = Math.min(losses.overall, position.cutoff - objective) || 1;
    const candidates = columns.map((column): Candidate => {
      const literal = position.userLiteral(2 * column);
      const above = x[column] - Math.floor(x[column]);
      const down = above * (losses.overall > 0 ? losses.of(literal + 1) : 1);
      const up = (1 - above) * (losses.overall > 0 ? losses.of(literal) : 1);
      return { column, down, up, worth: this.worth(literal, down, up) };
    });
    let best = candidates.reduce((leader, candidate) => (candidate.worth > leader.worth ? candidate : leader));
    const isUnreliable = ({ column }: Candidate): boolean => {
      const literal = position.userLiteral(2 * column);
      return Math.min(losses.counts[literal], losses.counts[literal + 1]) < RELIABLE_COUNT;
    };
    if (mayTry && candidates.length > 1 && candidates.some(isUnreliable)) {
      let misses = 0;
      best = candidates.sort((a, b) => b.worth - a.worth)[0];
      for (const candidate of candidates) {
        const { column } = candidate;
        if (isUnreliable(candidate)) {
          const up = this.trial(column, true);
          const down = up === Infinity ? 0 : this.trial(column, false);
          if (up === Infinity || down === Infinity) return { column, up: down === Infinity, forced: true };
          if (position.effort.stopped) break;
          if (up + down >= 0)
            Object.assign(candidate, { down, up, worth: this.worth(position.userLiteral(2 * column), down, up) });
        }
        if (candidate === best || candidate.worth > best.worth) [best, misses] = [candidate, 0];
        else if (++misses >= LOOKAHEAD) break;
      }
    }
    return {
      column: best.column,
      up: best.up <= UP_BIAS * best.down + LEAST_SHARE * this.scale,
      forced: false,
    };
  }

  private worth(literal: number, down: number, up: number): number {
    const { history } = this.position;
    const { inferences, closings } = history;
    const rest =
      both(inferences.of(literal), inferences.of(literal + 1), inferences.overall) +
      both(closings.of(literal), closings.of(literal + 1), closings.overall);
    const guilt = both(history.guilt(literal), history.guilt(literal + 1), 1);
    return both(down, up, this.scale) + CONFLICT_WEIGHT * guilt + INFERENCE_WEIGHT * rest;
  }

  /** The loss: infinite where the side holds no better plan, and NaN where it is not known. */
  private trial(column: number, up: boolean): number {
    const { position } = this;
    const { domain, relaxation, effort, history } = position;
    const [mark, before] = [domain.trail.size, effort.ticks];
    const value = up ? relaxation.x[column] : -relaxation.x[column];
    const literal = 2 * column + +!up;
    domain.raise(literal, Math.ceil(value));
    const reached = position.propagate() ? relaxation.trial(position.cutoff, TRIAL_PIVOTS) : Infinity;
    history.inferences.add(position.userLiteral(literal), domain.trail.size - mark - 1);
    history.closings.add(position.userLiteral(literal), +(reached === Infinity));
    domain.undo(mark);
    this.ticks += effort.ticks - before;
    const loss = Math.max(0, reached - relaxation.objective);
    const known = Math.min(loss, position.cutoff - relaxation.objective);
    this.trials++;
    if (loss > 1000 * position.incumbent.tolerance(relaxation.objective)) this.tellingTrials++;
    if (known < Infinity) this.record(literal, Math.ceil(value) - value, known);
    return loss;
  }
}

/** The product of two figures over their mean, brought between 0 and 1. */
function both(a: number, b: number, mean: number): number {
  if (!(mean > 0)) return 0;
  const product = Math.max(a / mean, LEAST_SHARE) * Math.max(b / mean, LEAST_SHARE);
  return product / (1 + product);
}
