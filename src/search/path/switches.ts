/** The points along a path where other decisions or constraints take over. It costs one solve for each. */
import type { Labelled } from '../../model/index';
import { Segment, type Theta } from '../problem/box';
import type { Evaluator, Point } from '../problem/evaluator';
import type { AtBound, PlanSwitch } from '../../result/result';
import type { Sizes } from '../problem/sizes';
import { label, tidy } from '../../result/figures';
import { EQUAL_VALUE, END_ZONE, FEASIBILITY, RESOLUTION, WIDE_CLEARANCE } from '../tolerances';
import { canTrack, trackBasis, type PlanAt } from './basis-tracker';

export interface Switches {
  /** Each with the position in the path of the point that follows it. */
  readonly found: { readonly change: PlanSwitch; readonly before: number }[];
  complete: boolean;
  /** The value was seen never to worsen on the way. */
  steady: boolean;
}

/** Which decisions rest on a bound (1 lower, 2 upper), and which inequalities bind. */
interface Activity {
  readonly columns: Uint8Array;
  readonly rows: Uint8Array;
}

/** A stretch of the path over which one plan, or one kind of plan, is optimal. */
type Follower = (theta: Theta) => PlanAt | undefined;

/** Looks at a plan over the full range of an input, before bisection. */
const DENSITY = 24;
const MOST_SOLVES = 60;

class Tracer {
  readonly switches: Switches = { found: [], complete: true, steady: true };
  /** Where the plan now followed began. */
  corner?: { readonly theta: Theta; readonly value: number };
  private solvesLeft = MOST_SOLVES;
  private activity?: Activity;
  private lowest: number;
  private follow: Follower;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly sizes: Sizes,
    private guide: Point,
  ) {
    this.lowest = guide.value;
    this.follow = this.follower(guide);
  }

  /** False where it lost the way. */
  trace(segment: Segment, before: number): boolean {
    let [begun, t] = [0, 0];
    let nudge = WIDE_CLEARANCE / segment.length;
    for (;;) {
      const end = this.reach(segment, t);
      const middle = segment.within(begun, end, END_ZONE) ? undefined : this.follow(segment.at((t + end) / 2));
      if (middle) this.enter(this.activityOf(segment.at((t + end) / 2), middle), before);
      if (segment.within(end, 1, WIDE_CLEARANCE)) return true;
      const plan = middle && this.follow(segment.at(end));
      if (plan) this.corner = { theta: segment.at(end), value: plan.value };

      // Where the solver's tolerance keeps the old basis, go further.
      nudge = end > t ? WIDE_CLEARANCE / segment.length : 10 * nudge;
      [begun, t] = [end, Math.min(1, end + nudge)];
      const next =
        --this.solvesLeft < 0 ? undefined : this.evaluator.ignoringInputRows(segment.at(t), this.guide.basis);
      if (next?.status !== 'optimal' || (next.basis && !canTrack(this.evaluator.problem, next.basis))) return false;
      this.follow = this.follower((this.guide = next));
    }
  }

  /** A quadratic program has no basis to track, so it is solved at each look. */
  private follower(point: Point): Follower {
    const { evaluator, sizes } = this;
    if (point.basis) return trackBasis(evaluator.problem, sizes, point.basis);
    const expected = this.activityOf(point.theta, point.optimum);
    return (theta) => {
      const trial = evaluator.ignoringInputRows(theta);
      if (trial.status !== 'optimal') return undefined;
      const { columns, rows } = this.activityOf(theta, trial.optimum);
      const same =
        columns.every((state, j) => state === expected.columns[j]) &&
        rows.every((state, i) => state === expected.rows[i]);
      return same ? { ...trial.optimum, value: trial.value } : undefined;
    };
  }

  /** The last t up to which the present plan stays optimal. */
  private reach(segment: Segment, from: number): number {
    const stride = 1 / Math.ceil(DENSITY * segment.length);
    let [good, bad] = [from, from];
    while (good === bad && good < 1) {
      bad = Math.min(1, good + stride);
      const plan = this.follow(segment.at(bad));
      if (!plan) break;
      if (plan.value > this.lowest + 10 * EQUAL_VALUE * this.sizes.value(plan.value)) this.switches.steady = false;
      [good, this.lowest] = [bad, Math.min(this.lowest, plan.value)];
    }
    while (!segment.within(good, bad, this.guide.basis ? 10 * RESOLUTION : WIDE_CLEARANCE / 2)) {
      const middle = (good + bad) / 2;
      if (this.follow(segment.at(middle))) good = middle;
      else bad = middle;
    }
    return good;
  }

  private activityOf(theta: Theta, { x, rowValues }: Pick<PlanAt, 'x' | 'rowValues'>): Activity {
    const { problem } = this.evaluator;
    const values = problem.valuesAt(theta);
    const state = (value: number, lower: number, upper: number, size: number): number =>
      value - values[lower] <= FEASIBILITY * size ? 1 : values[upper] - value <= FEASIBILITY * size ? 2 : 0;
    const { columnLower, columnUpper, rowLower } = problem.model;
    return {
      columns: Uint8Array.from(x, (value, j) => state(value, columnLower[j], columnUpper[j], this.sizes.column[j])),
      rows: Uint8Array.from(rowLower, (_, i) =>
        problem.isEquality(i) ? 1 : state(rowValues[i], problem.rowLower[i], problem.rowUpper[i], this.sizes.row[i]),
      ),
    };
  }

  private enter(next: Activity, before: number): void {
    const { problem } = this.evaluator;
    const { activity: last, corner } = this;
    this.activity = next;
    if (!last || !corner) return;
    const { variables, columnLower, columnUpper } = problem.model;
    const values = problem.valuesAt(corner.theta);
    const left = (from: Uint8Array, to: Uint8Array): number[] =>
      Array.from(from.keys()).filter((k) => from[k] !== 0 && to[k] !== from[k]);
    const decisions = ({ columns: from }: Activity, { columns: to }: Activity): AtBound[] =>
      left(from, to)
        .filter((j) => j < variables.length)
        .map((j) => ({ ...label(variables[j]), bound: values[(from[j] === 1 ? columnLower : columnUpper)[j]] }));
    const rows = (from: Activity, to: Activity): Labelled[] =>
      left(from.rows, to.rows)
        .flatMap((i) => problem.rowLabel(i) ?? [])
        .map(label);
    const lists = {
      starts: decisions(last, next),
      stops: decisions(next, last),
      binds: rows(next, last),
      releases: rows(last, next),
    };
    if (Object.values(lists).every((list) => list.length === 0)) return;
    const change = { theta: Array.from(corner.theta), objective: tidy(problem.sign * corner.value), ...lists };
    this.switches.found.push({ change, before });
  }
}

export function findSwitches(evaluator: Evaluator, sizes: Sizes, path: readonly Point[]): Switches {
  const { problem } = evaluator;
  const [start] = path;
  const limited = (nodes: Int32Array): boolean =>
    nodes.some((node) => Number.isFinite(problem.model.graph.value[node]));
  const cannotSwitch =
    path.length < 2 || ![problem.rowLower, problem.rowUpper, problem.columnLower, problem.columnUpper].some(limited);
  const traceable = start.basis ? canTrack(problem, start.basis) : !problem.isLarge && path.length <= MOST_SOLVES;
  if (cannotSwitch || !traceable) return { found: [], complete: cannotSwitch, steady: false };
  const tracer = new Tracer(evaluator, sizes, start);
  for (let k = 1; k < path.length; k++) {
    const segment = new Segment(problem.box, path[k - 1].theta, path[k].theta);
    if (segment.length > 0 && !tracer.trace(segment, k)) return { ...tracer.switches, complete: false, steady: false };
    if (segment.length > END_ZONE) tracer.corner = path[k];
  }
  return tracer.switches;
}
