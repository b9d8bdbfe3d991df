/** Where a search stands in a subproblem: the bounds at hand, and the relaxation within them. */
import { rowValue, type Row } from '../row-form';
import { Conflicts } from './domain/conflicts';
import { Domain } from './domain/domain';
import type { Effort } from './effort';
import type { History } from './history';
import type { Incumbent } from './incumbent';
import { pointForUser, rowsFromUser, type Bounds, type Subproblem } from './presolve/subproblem';
import { Relaxation, type Care, type Outcome } from './relaxation/checked';
import { LinearRelaxation } from './relaxation/linear';
import { NEARLY_WHOLE, ROW_SLACK } from './tolerances';

/** What it costs to read an entry in propagation or conflict analysis. */
export const ENTRY_TICKS = 5;
/** The share of all effort that conflicts may take before they have been of any use. */
const CONFLICT_SHARE = 0.03;
/** What it saves when a nogood narrows a bound, in pivots. */
const NARROWING_WORTH = 0.5;

/** What all searches of one solve share. */
export interface Run {
  readonly incumbent: Incumbent;
  readonly effort: Effort;
  readonly history: History;
}

/** How far a value is from the nearest whole number. */
export const fractionality = (value: number): number => Math.abs(value - Math.floor(value + 0.5));

export class Position implements Run {
  readonly incumbent: Incumbent;
  readonly effort: Effort;
  readonly history: History;
  readonly domain: Domain;
  /** The columns that must be whole, without those that will be anyway. */
  readonly wholes: number[] = [];
  private readonly conflicts: Conflicts;
  private readonly firstTick: number;
  private made: Relaxation | undefined = undefined;
  private charged = 0;
  private knownValue = NaN;
  private knownCutoff = NaN;
  /** The lazy rows found so far that are not in the relaxation, and how many have been looked at. */
  private waiting: Row[] = [];
  private lazyCount = 0;

  constructor(
    readonly subproblem: Subproblem,
    { incumbent, effort, history }: Run,
    /** Whether its bounds hold for the user's program, as they do not in a search near a plan. */
    readonly proves: boolean,
  ) {
    this.incumbent = incumbent;
    this.effort = effort;
    this.history = history;
    this.domain = new Domain(subproblem);
    this.conflicts = new Conflicts(this.domain, (literal) => history.blame(this.userLiteral(literal)));
    for (let j = 0; j < subproblem.integer.length; j++) if (subproblem.integer[j] === 1) this.wholes.push(j);
    this.firstTick = effort.ticks;
  }

  get relaxation(): Relaxation {
    const Kind = this.subproblem.hessian ? Relaxation : LinearRelaxation;
    return (this.made ??= new Kind(this.subproblem, this.domain, this.effort));
  }

  get cuts(): readonly Row[] {
    return this.made?.rows.slice(this.subproblem.rows.length) ?? [];
  }

  get cutoff(): number {
    if (this.knownValue !== this.incumbent.value) {
      this.knownValue = this.incumbent.value;
      this.knownCutoff = this.incumbent.cutoff(this.subproblem.lattice);
    }
    return this.knownCutoff;
  }

  /** No plan is left in the subproblem that is better than this. */
  report(bound: number): void {
    if (this.proves) this.incumbent.raiseBound(bound, this.subproblem.lattice);
  }

  userLiteral(literal: number): number {
    return 2 * this.subproblem.origin[literal >> 1] + (literal & 1);
  }

  /** Keeps a column above or below a value that is not whole. */
  round(column: number, value: number, up: boolean): void {
    this.domain.raise(up ? 2 * column : 2 * column + 1, Math.ceil(up ? value : -value));
  }

  /** False if no better plan is left. */
  propagate(): boolean {
    const { domain, conflicts } = this;
    domain.setCutoff(this.cutoff);
    const feasible = domain.propagate();
    if (!feasible && this.mayLearn()) conflicts.learnFromFailure();
    this.effort.ticks += ENTRY_TICKS * (domain.work + domain.nogoods.work + conflicts.work - this.charged);
    this.charged = domain.work + domain.nogoods.work + conflicts.work;
    return feasible;
  }

  solve(care: Care): Outcome {
    const { relaxation } = this;
    if (this.effort.shouldStop()) return 'unknown';
    const outcome = relaxation.solve(this.cutoff, care);
    if (outcome === 'closed' && relaxation.excess > 0 && this.mayLearn())
      this.conflicts.learnFromProof(relaxation.prices, relaxation.excess);
    return outcome;
  }

  /** Those of `among` that can still move and are further than `least` from a whole number. */
  fractional(least = NEARLY_WHOLE, among: readonly number[] = this.wholes): number[] {
    const { x } = this.relaxation;
    const found: number[] = [];
    for (let k = 0; k < among.length; k++) {
      const j = among[k];
      if (fractionality(x[j]) > least && x[j] > this.domain.lower(j) && x[j] < this.domain.upper(j)) found.push(j);
    }
    return found;
  }

  /**
   * A price d shows that a column cannot move further than (cutoff − bound) / |d| from the bound that it favours, which
   * is in `from`. Returns each literal that this narrows, with its new value.
   */
  fixingsByPrices(bound: number, prices: Float64Array, from: Float64Array): number[] {
    const { domain, wholes } = this;
    const { least } = domain;
    const room = this.cutoff - bound;
    const changes: number[] = [];
    for (let k = 0; room < Infinity && k < wholes.length; k++) {
      const price = prices[wholes[k]];
      const literal = 2 * wholes[k] + (price > 0 ? 0 : 1);
      const size = Math.abs(price);
      if (!(size * (-least[literal ^ 1] - from[literal]) > room)) continue;
      const value = -Math.floor(from[literal] + room / size + NEARLY_WHOLE);
      if (!(value > least[literal ^ 1] && value < Infinity)) continue;
      changes.push(literal ^ 1, value);
    }
    return changes;
  }

  fixedShare(bounds?: Bounds): number {
    const isFixed = (j: number): boolean =>
      bounds ? bounds.lower[j] === bounds.upper[j] : this.domain.range(2 * j) === 0;
    return this.wholes.reduce((count, j) => count + +isFixed(j), 0) / Math.max(1, this.wholes.length);
  }

  /** The lazy rows that the point breaks, which the caller adds. `ask` passes the point to the caller's `cuts` too. */
  takeBrokenRows(ask: boolean): Row[] {
    const { subproblem, effort } = this;
    const { lazyRows } = this.incumbent;
    if (lazyRows.length === 0 && !(ask && effort.control.cuts)) return [];
    const { x } = this.relaxation;
    const offered = (ask && effort.control.cuts?.(pointForUser(subproblem, x))) || [];
    const isBroken = (row: Row): boolean => {
      const value = rowValue(row, x);
      return Math.max(row.lower - value, value - row.upper) > 100 * ROW_SLACK * (1 + Math.abs(value));
    };
    const rows = [...this.waiting, ...rowsFromUser(subproblem, lazyRows.slice(this.lazyCount))];
    this.lazyCount = lazyRows.length;
    const [broken, waiting]: Row[][] = [rowsFromUser(subproblem, offered).filter(isBroken), []];
    for (const row of rows) (isBroken(row) ? broken : waiting).push(row);
    this.waiting = waiting;
    return broken;
  }

  /** After cuts were dropped, among which lazy rows may have been. */
  forgetLazyRows(): void {
    this.waiting = [];
    this.lazyCount = 0;
  }

  private mayLearn(): boolean {
    const { nogoods } = this.domain;
    const saved = (10 * nogoods.closings + NARROWING_WORTH * nogoods.narrowings) * this.relaxation.pivotTicks;
    const allowed = 1e5 + CONFLICT_SHARE * (this.effort.ticks - this.firstTick) + saved;
    nogoods.thrifty = ENTRY_TICKS * nogoods.work > allowed;
    return ENTRY_TICKS * (this.conflicts.work + nogoods.work) < allowed;
  }
}
