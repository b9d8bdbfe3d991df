/**
 * A local optimum near a given point, with its whole numbers held and its steps kept on their sides. Each step is a
 * quadratic program within a trust region, judged by the objective plus a price on each missed condition (Fletcher's
 * Sℓ1QP, with a second-order correction).
 */
import type { Program } from '../../lp/index';
import { withRows, type Row } from '../../lp/row-form';
import type { Condition } from '../../rewrite/formulation';
import type { Run } from '../../search/problem/run';
import { FEASIBILITY, RUNAWAY } from '../tolerances';
import { Curvature } from './curvature';
import { tidied, WORK_OF_TERM, type Candidate, type Judge } from './judge';
import { Linearizer, presentSides, type Gradient } from './linearization';

const MOST_STEPS = 200;
/** Steps are shares of each unknown's scale. */
const FIRST_RADIUS = 0.5;
const SMALLEST_RADIUS = 1e-11;
/** A step that promises less, relatively, is rounding. */
const NEGLIGIBLE_GAIN = 1e-14;

interface Place {
  readonly values: Float64Array;
  readonly objective: number;
  readonly rows: readonly { readonly value: number; readonly size: number }[];
}

interface Slopes {
  readonly objective: Gradient;
  readonly rows: readonly Gradient[];
}

interface Step {
  /** In shares of the scales, for the unknowns that move. */
  readonly shares: Float64Array;
  /** Absent where the linearized conditions cannot be met, and the step only comes nearer to them. */
  readonly duals?: Float64Array;
  /** What the program expects of the objective, or without duals of the misses. */
  readonly promise: number;
}

class SmoothDescent {
  private readonly moving: number[];
  private readonly positions = new Map<number, number>();
  private readonly conditions: readonly Condition[];
  private readonly linearizer: Linearizer;
  private readonly curvature: Curvature;
  private readonly scales: number[];
  private readonly prices: number[];
  private radius = FIRST_RADIUS;

  constructor(
    private readonly judge: Judge,
    private readonly run: Run,
    start: Float64Array,
  ) {
    const { unknowns, conditions, objective } = judge.formulation;
    const moves = unknowns.map(
      ({ lower, upper, lattice, equals }) => lower < upper && !lattice && equals === undefined,
    );
    this.moving = [...moves.keys()].filter((j) => moves[j]);
    this.moving.forEach((j, position) => this.positions.set(j, position));
    this.conditions = [...conditions, ...presentSides(judge, 10 * FEASIBILITY)];
    this.prices = this.conditions.map(() => 0);
    this.linearizer = new Linearizer(judge, moves);
    const used = this.moving.map((j) => Math.abs(start[j])).filter((size) => size > 0);
    const typical = used.length > 0 ? used.reduce((a, b) => a + b) / used.length : 1;
    this.scales = this.moving.map((j) => Math.min(unknowns[j].upper - unknowns[j].lower, Math.abs(start[j]) + typical));
    const curved = new Set(judge.tape.inputsUsed().keys());
    for (const { factor, unknown, other } of [objective, ...conditions.map(({ sum }) => sum)].flat()) {
      if (unknown !== undefined && (other !== undefined || judge.tape.graph.varies[factor])) curved.add(unknown);
      if (other !== undefined) curved.add(other);
    }
    this.curvature = new Curvature([...this.moving.keys()].filter((position) => curved.has(this.moving[position])));
  }

  /** The last point on the way that met all conditions. */
  from(start: Float64Array, mayGoOn: () => boolean): Candidate | undefined {
    let place = this.placeAt(start);
    if (!place || this.moving.length === 0) return this.judge.judge(start);
    let [found, slopes] = [this.judge.judge(start), this.slopesAt(place)];
    for (let count = 0; count < MOST_STEPS && this.radius > SMALLEST_RADIUS && mayGoOn(); count++) {
      const step: Step | undefined = this.step(place, slopes) ?? this.approach(place, slopes);
      const next: Place | 'done' | undefined = step ? this.tryStep(place, slopes, step) : 'done';
      if (next === 'done') break;
      if (!next) continue;
      const ahead = this.slopesAt(next);
      if (step?.duals) this.curvature.learn(this.sharesBetween(place, next), this.change(slopes, ahead, step.duals));
      [place, slopes] = [next, ahead];
      const candidate = this.judge.judge(place.values);
      if (candidate && !(found && found.value < candidate.value - FEASIBILITY * Math.abs(candidate.value)))
        found = candidate;
      if (place.values.some((value) => Math.abs(value) > RUNAWAY)) break;
    }
    const neat = found && this.judge.judge(found.values.map(tidied));
    return neat && found && neat.value <= found.value + FEASIBILITY * Math.abs(found.value) ? neat : found;
  }

  private placeAt(given: Float64Array): Place | undefined {
    const { judge } = this;
    const values = judge.settle(given);
    const rows = this.conditions.map(({ sum }) => judge.measure(sum, values));
    const objective = judge.measure(judge.formulation.objective, values).value;
    this.run.work += WORK_OF_TERM * judge.size;
    return Number.isFinite(objective) && rows.every(({ value }) => Number.isFinite(value))
      ? { values, objective, rows }
      : undefined;
  }

  private slopesAt({ values }: Place): Slopes {
    const { judge, linearizer, conditions } = this;
    judge.settle(values);
    const curved = conditions.filter(({ sum }) => !linearizer.isLinear(sum)).length;
    this.run.work += WORK_OF_TERM * (5 * judge.size + (curved * judge.tape.values.length) / 20);
    return {
      objective: linearizer.gradient(judge.formulation.objective, values),
      rows: conditions.map(({ sum }) => linearizer.gradient(sum, values)),
    };
  }

  private misses({ rows }: Place, weights: readonly number[]): number {
    return this.conditions.reduce(
      (sum, { lower, upper }, i) => sum + weights[i] * Math.max(0, lower - rows[i].value, rows[i].value - upper),
      0,
    );
  }

  /** The linearized conditions, each moved by `shifts`, in shares of the scales. */
  private program(
    place: Place,
    slopes: Slopes,
    shifts?: readonly number[],
  ): { rows: Row[]; base: Omit<Program, 'matrix' | 'rowLower' | 'rowUpper'> } {
    const { moving, scales, positions, radius } = this;
    const { unknowns } = this.judge.formulation;
    const rows = this.conditions.map(({ lower, upper }, i): Row => {
      const entries = [...slopes.rows[i]].map(([j, slope]) => [positions.get(j)!, slope * scales[positions.get(j)!]]);
      const value = place.rows[i].value + (shifts?.[i] ?? 0);
      const holds = entries.length === 0 && Math.max(lower - value, value - upper) <= FEASIBILITY * place.rows[i].size;
      return {
        columns: entries.map(([position]) => position),
        values: entries.map(([, slope]) => slope),
        lower: holds ? -Infinity : lower - value,
        upper: holds ? Infinity : upper - value,
      };
    });
    const room = (j: number, k: number, end: 'lower' | 'upper'): number =>
      (unknowns[j][end] - place.values[j]) / scales[k];
    const base = {
      sense: 'min' as const,
      cost: Float64Array.from(moving, (j, k) => (slopes.objective.get(j) ?? 0) * scales[k]),
      offset: 0,
      columnLower: Float64Array.from(moving, (j, k) => Math.max(-radius, room(j, k, 'lower'))),
      columnUpper: Float64Array.from(moving, (j, k) => Math.min(radius, room(j, k, 'upper'))),
    };
    return { rows, base };
  }

  private step(place: Place, slopes: Slopes, shifts?: readonly number[]): Step | undefined {
    const { rows, base } = this.program(place, slopes, shifts);
    const hessian = this.curvature.matrix(this.moving.length);
    const { solution } = this.run.solveOnce('a step towards a local optimum', withRows({ ...base, hessian }, rows));
    if (solution.status === 'optimal')
      return { shares: solution.x, duals: solution.rowDuals, promise: solution.objective };
    if (solution.status === 'infeasible' || !hessian) return undefined;
    this.curvature.forget();
    return this.step(place, slopes, shifts);
  }

  /** The step that misses the linearized conditions least. */
  private approach(place: Place, slopes: Slopes): Step | undefined {
    const { rows, base } = this.program(place, slopes);
    const size = this.moving.length;
    const extended = (own: Float64Array, added: (i: number) => number): Float64Array =>
      Float64Array.from({ length: size + 2 * rows.length }, (_, k) => (k < size ? own[k] : added((k - size) >> 1)));
    rows.forEach(({ columns, values }, i) => {
      columns.push(size + 2 * i, size + 2 * i + 1);
      values.push(1, -1);
    });
    const elastic = {
      ...base,
      cost: extended(new Float64Array(size), (i) => 1 / (place.rows[i].size || 1)),
      columnLower: extended(base.columnLower, () => 0),
      columnUpper: extended(base.columnUpper, () => Infinity),
    };
    const { solution } = this.run.solveOnce('a step towards the constraints', withRows(elastic, rows));
    return solution.status === 'optimal'
      ? { shares: solution.x.subarray(0, size), promise: solution.objective }
      : undefined;
  }

  private moved({ values }: Place, { shares }: Step): Place | undefined {
    const next = values.slice();
    this.moving.forEach((j, k) => (next[j] += shares[k] * this.scales[k]));
    return this.placeAt(next);
  }

  /** The place that the step leads to, if it keeps enough of its promise. Adjusts the radius. */
  private tryStep(place: Place, slopes: Slopes, step: Step): Place | 'done' | undefined {
    const { prices } = this;
    const { duals, shares, promise } = step;
    duals?.forEach((dual, i) => (prices[i] = Math.max(2 * Math.abs(dual), prices[i] / 2)));
    const weights = duals ? prices : place.rows.map(({ size }) => 1 / (size || 1));
    const merit = (at?: Place): number => (at ? (duals ? at.objective : 0) + this.misses(at, weights) : Infinity);
    const expected = this.misses(place, weights) - promise;
    let next = this.moved(place, step);
    if (expected <= NEGLIGIBLE_GAIN * (Math.abs(merit(place)) || 1)) {
      // A condition without a price may still be missed, and then the step costs nothing.
      const unpriced = place.rows.map(({ size }) => 1 / (size || 1));
      const missed = this.misses(place, unpriced);
      return duals && next && missed > FEASIBILITY / 100 && this.misses(next, unpriced) < missed / 2 ? next : 'done';
    }
    const kept = (at?: Place): number => (merit(place) - merit(at)) / expected;
    if (next && duals && kept(next) < 0.5 && this.misses(next, weights) > 0) {
      const reached = next;
      const along = (gradient: Gradient): number =>
        [...gradient].reduce((sum, [j, slope]) => sum + slope * (reached.values[j] - place.values[j]), 0);
      const shifts = slopes.rows.map((gradient, i) => reached.rows[i].value - place.rows[i].value - along(gradient));
      const corrected = this.step(place, slopes, shifts);
      const other = corrected && this.moved(place, corrected);
      if (kept(other) > kept(next)) next = other;
    }
    const length = shares.reduce((most, share) => Math.max(most, Math.abs(share)), 0);
    if (kept(next) < 0.1) this.radius = length / 3;
    else if (kept(next) > 0.6) this.radius = Math.max(this.radius, 3 * length);
    return kept(next) > 1e-4 ? next : undefined;
  }

  private sharesBetween(from: Place, to: Place): Float64Array {
    return Float64Array.from(this.moving, (j, k) => (to.values[j] - from.values[j]) / this.scales[k]);
  }

  /** Of the Lagrangian's gradient. */
  private change(before: Slopes, after: Slopes, duals: Float64Array): Float64Array {
    const change = new Float64Array(this.moving.length);
    const add = (gradient: Gradient, weight: number): void => {
      for (const [j, slope] of gradient)
        change[this.positions.get(j)!] += weight * slope * this.scales[this.positions.get(j)!];
    };
    for (const [slopes, sign] of [
      [after, 1],
      [before, -1],
    ] as const) {
      add(slopes.objective, sign);
      duals.forEach((dual, i) => dual && add(slopes.rows[i], -sign * dual));
    }
    return change;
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
