/**
 * Probing (Savelsbergh, 1994): set a yes-or-no column each way and see what the rows conclude. What holds both ways
 * holds outright. What differs is a choice that excludes another, or a bound that moves with the switch, such as
 * x ≤ 40 y where the sheet only says that a sum of such x is at most M y.
 */
import { floats } from '../../factor/arrays';
import type { Row } from '../../row-form';
import { LARGEST_DERIVED_BOUND, NEARLY_WHOLE, ROW_SLACK } from '../tolerances';
import type { Domain } from './domain';

/** The most conclusions to keep: some tens of megabytes. */
const MOST_KEPT = 2e6;
/** Probing all columns may read so many entries, and so many more for each column that it removes. */
const FIRST_WORK = 1e6;
const WORK_PER_SUCCESS = 1e5;
const MOST_WORK = 3e7;

/** A literal is at least base + slope × y, where y is the column `partner`. */
export interface VariableBound {
  readonly partner: number;
  readonly base: number;
  readonly slope: number;
}

/** Works on a domain that is at its root, and narrows it. */
export class Probing {
  /** By literal of a column that is not yes-or-no. */
  readonly variableBounds: (VariableBound[] | undefined)[];
  /** Rows that give a column in terms of a switch. */
  readonly equations: Row[] = [];
  /** By literal of a yes-or-no column: the others that must stay at their least if this one rises. */
  private readonly exclusions: (number[] | undefined)[];
  private readonly tied = new Set<number>();
  /** The bounds with the switch off, by literal, where they differ from the root's. Otherwise NaN. */
  private readonly ifOff: Float64Array;
  private kept = 0;

  constructor(
    private readonly domain: Domain,
    rows: readonly Row[],
  ) {
    this.variableBounds = new Array(domain.least.length).fill(undefined);
    this.exclusions = new Array(domain.least.length).fill(undefined);
    this.ifOff = floats(domain.least.length).fill(NaN);
    for (const row of rows) if (row.columns.length === 2) this.readPair(row);
  }

  isSwitch(column: number): boolean {
    return this.domain.integer[column] > 0 && this.domain.range(2 * column) === 1;
  }

  /** Probes on demand. */
  excludedBy(literal: number): readonly number[] {
    if (!this.exclusions[literal] && this.kept < MOST_KEPT) this.probe(literal >> 1);
    return this.exclusions[literal] ?? [];
  }

  /** Returns how many columns it has fixed or tied to others. */
  probeAll(share: number, shouldStop: () => boolean): number {
    const { domain } = this;
    const { useStart } = domain.sides;
    const uses = (column: number): number => useStart[2 * column + 2] - useStart[2 * column];
    const switches = [...domain.integer.keys()].filter((column) => this.isSwitch(column));
    const first = domain.work;
    let successes = 0;
    for (const column of switches.sort((a, b) => uses(b) - uses(a))) {
      const allowed = share * Math.min(MOST_WORK, FIRST_WORK + WORK_PER_SUCCESS * (successes + this.equations.length));
      if (domain.work - first > allowed || this.kept > MOST_KEPT || shouldStop()) break;
      if (!this.tied.has(column)) this.probe(column);
      if (!this.isSwitch(column)) successes++;
    }
    return successes + this.equations.length;
  }

  private probe(partner: number): void {
    const { domain, ifOff } = this;
    const { least, trail } = domain;
    if (domain.failure !== undefined || !this.isSwitch(partner)) return;
    const low = least[2 * partner];
    const mark = trail.size;
    const changed: number[] = [];
    const ifOn: number[] = [];
    domain.raise(2 * partner + 1, -low);
    const mayBeOff = domain.propagate();
    for (let at = mark + 1; mayBeOff && at < trail.size; at++) {
      const literal = trail.literal[at];
      if (Number.isNaN(ifOff[literal])) changed.push(literal);
      ifOff[literal] = least[literal];
    }
    domain.undo(mark);
    domain.raise(2 * partner, low + 1);
    if (!domain.propagate() && mayBeOff) {
      domain.undo(mark);
      domain.raise(2 * partner + 1, -low);
    } else if (mayBeOff) {
      for (let at = mark + 1; at < trail.size; at++) {
        const literal = trail.literal[at];
        if (!Number.isNaN(ifOff[literal])) continue;
        changed.push(literal);
        ifOff[literal] = trail.before[at];
      }
      for (const literal of changed) {
        ifOn.push(least[literal]);
        if (domain.range(literal) === 0) this.tie(literal, partner, low);
      }
      domain.undo(mark);
      this.record(partner, low, changed, ifOn);
    }
    for (const literal of changed) ifOff[literal] = NaN;
    domain.propagate();
  }

  /** With the switch on, this literal is fixed. Keeps an equation if it is fixed with the switch off too. */
  private tie(literal: number, partner: number, low: number): void {
    const { least } = this.domain;
    const off = (own: number): number => (Number.isNaN(this.ifOff[own]) ? least[own] : this.ifOff[own]);
    const column = literal >> 1;
    const slope = least[2 * column] - off(2 * column);
    const isClear = Math.abs(slope) > NEARLY_WHOLE * Math.abs(least[2 * column]) + ROW_SLACK;
    if (off(2 * column) + off(2 * column + 1) !== 0 || !isClear || this.tied.has(column)) return;
    const limit = off(2 * column) - slope * low;
    this.tied.add(column);
    this.equations.push({ columns: [column, partner], values: [1, -slope], lower: limit, upper: limit });
  }

  private record(partner: number, low: number, changed: readonly number[], ifOn: readonly number[]): void {
    const { domain, ifOff } = this;
    const whenOn: number[] = (this.exclusions[2 * partner] = []);
    const whenOff: number[] = (this.exclusions[2 * partner + 1] = []);
    for (let at = 0; at < changed.length; at++) {
      const literal = changed[at];
      const slope = ifOn[at] - ifOff[literal];
      if (slope === 0 || !(Math.abs(slope) < LARGEST_DERIVED_BOUND)) continue;
      if (this.isSwitch(literal >> 1)) (slope > 0 ? whenOn : whenOff).push(literal ^ 1);
      else (this.variableBounds[literal] ??= []).push({ partner, base: ifOff[literal] - slope * low, slope });
    }
    for (let at = 0; at < changed.length; at++) domain.raise(changed[at], Math.min(ifOn[at], ifOff[changed[at]]));
    this.kept += changed.length;
    domain.work += 10 * changed.length;
  }

  /** A row of two entries bounds one column by the other, which may be any whole number. */
  private readPair({ columns, values, lower, upper }: Row): void {
    const { integer } = this.domain;
    for (const own of [0, 1]) {
      const [column, partner] = [columns[own], columns[1 - own]];
      if (integer[partner] !== 1 || this.isSwitch(column) || (integer[column] === 1 && !this.isSwitch(partner)))
        continue;
      const size = Math.abs(values[own]);
      const add = (sign: number, limit: number): void => {
        const bound = { partner, base: (sign * limit) / size, slope: (-sign * values[1 - own]) / size };
        if (Number.isFinite(limit)) (this.variableBounds[2 * column + +(sign * values[own] < 0)] ??= []).push(bound);
      };
      add(1, lower);
      add(-1, upper);
    }
  }
}
