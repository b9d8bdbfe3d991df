/**
 * A local optimum near a given point, with its whole numbers held and its steps kept on their sides. Each step is a
 * quadratic program within a trust region, judged by the objective plus a price on each missed condition (Fletcher's
 * Sℓ1QP, with a second-order correction).
 */
import type { Run } from '../../search/problem/run';
import { largest } from '../../search/vectors';
import { FEASIBILITY, RUNAWAY } from '../tolerances';
import { tidied, type Candidate, type Judge } from './judge';
import type { Gradient } from './linearization';
import { StepModel, type Place, type Slopes, type Step } from './step-model';

const MOST_STEPS = 200;
/** Steps are shares of each unknown's scale. */
const FIRST_RADIUS = 0.5;
const SMALLEST_RADIUS = 1e-11;
/** A step that promises less, relatively, is rounding. */
const NEGLIGIBLE_GAIN = 1e-14;

class SmoothDescent {
  private readonly model: StepModel;
  private readonly prices: number[];
  private radius = FIRST_RADIUS;

  constructor(
    private readonly judge: Judge,
    run: Run,
    start: Float64Array,
  ) {
    this.model = new StepModel(judge, run, start);
    this.prices = this.model.conditions.map(() => 0);
  }

  /** The last point on the way that met all conditions. */
  from(start: Float64Array, mayGoOn: () => boolean): Candidate | undefined {
    const { model } = this;
    let place = model.placeAt(start);
    if (!place || model.moving.length === 0) return this.judge.judge(start);
    let [found, slopes] = [this.judge.judge(start), model.slopesAt(place)];
    for (let count = 0; count < MOST_STEPS && this.radius > SMALLEST_RADIUS && mayGoOn(); count++) {
      const step: Step | undefined =
        model.step(place, slopes, this.radius) ?? model.approach(place, slopes, this.radius);
      const next: Place | 'done' | undefined = step ? this.tryStep(place, slopes, step) : 'done';
      if (next === 'done') break;
      if (!next) continue;
      const ahead = model.slopesAt(next);
      if (step?.duals) model.learn(place, next, slopes, ahead, step.duals);
      [place, slopes] = [next, ahead];
      const candidate = this.judge.judge(place.values);
      if (candidate && !(found && found.value < candidate.value - FEASIBILITY * Math.abs(candidate.value)))
        found = candidate;
      if (place.values.some((value) => Math.abs(value) > RUNAWAY)) break;
    }
    const neat = found && this.judge.judge(found.values.map(tidied));
    return neat && found && neat.value <= found.value + FEASIBILITY * Math.abs(found.value) ? neat : found;
  }

  /** The place that the step leads to, if it keeps enough of its promise. Adjusts the radius. */
  private tryStep(place: Place, slopes: Slopes, step: Step): Place | 'done' | undefined {
    const { model, prices } = this;
    const { duals, shares, promise } = step;
    duals?.forEach((dual, i) => (prices[i] = Math.max(2 * Math.abs(dual), prices[i] / 2)));
    const weights = duals ? prices : place.rows.map(({ size }) => 1 / (size || 1));
    const merit = (at?: Place): number => (at ? (duals ? at.objective : 0) + model.misses(at, weights) : Infinity);
    const expected = model.misses(place, weights) - promise;
    let next = model.moved(place, step);
    if (expected <= NEGLIGIBLE_GAIN * (Math.abs(merit(place)) || 1)) {
      // A condition without a price may still be missed, and then the step costs nothing.
      const unpriced = place.rows.map(({ size }) => 1 / (size || 1));
      const missed = model.misses(place, unpriced);
      return duals && next && missed > FEASIBILITY / 100 && model.misses(next, unpriced) < missed / 2 ? next : 'done';
    }
    const kept = (at?: Place): number => (merit(place) - merit(at)) / expected;
    if (next && duals && kept(next) < 0.5 && model.misses(next, weights) > 0) {
      const reached = next;
      const along = (gradient: Gradient): number =>
        [...gradient].reduce((sum, [j, slope]) => sum + slope * (reached.values[j] - place.values[j]), 0);
      const shifts = slopes.rows.map((gradient, i) => reached.rows[i].value - place.rows[i].value - along(gradient));
      const corrected = model.step(place, slopes, this.radius, shifts);
      const other = corrected && model.moved(place, corrected);
      if (kept(other) > kept(next)) next = other;
    }
    const length = largest(shares);
    if (kept(next) < 0.1) this.radius = length / 3;
    else if (kept(next) > 0.6) this.radius = Math.max(this.radius, 3 * length);
    return kept(next) > 1e-4 ? next : undefined;
  }
}

/** Undefined where no point that meets all conditions was reached. */
export function descend(
  judge: Judge,
  run: Run,
  given: ArrayLike<number>,
  mayGoOn: () => boolean,
): Candidate | undefined {
  const start = judge.settle(given);
  return new SmoothDescent(judge, run, start).from(start, mayGoOn);
}
