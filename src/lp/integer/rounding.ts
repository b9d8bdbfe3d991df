/**
 * Mixed-integer rounding (Marchand and Wolsey, 2001). Add up rows, and measure each variable from its nearest bound,
 * which gives Σ aⱼ tⱼ ≤ b with all t ≥ 0. With f the fractional part of b, every plan then satisfies
 *
 *     Σ whole (⌊aⱼ⌋ + max(0, aⱼ − ⌊aⱼ⌋ − f) / (1 − f)) tⱼ  +  Σ continuous min(0, aⱼ) / (1 − f) tⱼ  ≤  ⌊b⌋
 *
 * This holds for any weights on the rows, so errors in those of the simplex tableau (Gomory's cut) do no harm.
 */
import type { Optimum } from '../program';
import type { Row } from '../row-form';
import type { Bounds } from './domain';
import type { VariableBound } from './probing';
import { CUT_SAFETY, LEAST_FRACTION, NEARLY_WHOLE, SHALLOWEST_CUT, SUM_NOISE, WIDEST_CUT } from './tolerances';

const MOST_DIVISORS = 8;

export interface Cut extends Row {
  /** The distance from the point to the cut. */
  readonly depth: number;
  readonly norm: number;
}

/** A bound from which to measure a variable: t = side × (base + slope × y − variable). */
interface Anchor extends VariableBound {
  readonly distance: number;
}

interface Term {
  /** A column, or the value of row i as (number of columns) + i. */
  readonly variable: number;
  readonly whole: boolean;
  anchor: Anchor;
  entry: number;
}

/** Σ weight × (row's terms − row's value) = 0, by variable. */
export type Combination = Map<number, number>;

export class Rounding {
  private readonly columnCount: number;
  /** The nearest lower and upper anchors of each variable. */
  private readonly anchors: [Anchor, Anchor][] = [];
  private readonly whole: boolean[];

  constructor(
    private readonly rows: readonly Row[],
    private readonly bounds: Bounds,
    integer: Uint8Array,
    variableBounds: readonly (readonly VariableBound[])[],
    private readonly point: Pick<Optimum, 'x' | 'rowValues'>,
  ) {
    const { x, rowValues } = point;
    const plain = (value: number, lower: number, upper: number): [Anchor, Anchor] => [
      { side: -1, partner: -1, base: lower, slope: 0, distance: value - lower },
      { side: 1, partner: -1, base: upper, slope: 0, distance: upper - value },
    ];
    this.columnCount = x.length;
    x.forEach((value, column) => {
      const nearest = plain(value, bounds.lower[column], bounds.upper[column]);
      for (const bound of integer[column] ? [] : variableBounds[column]) {
        const distance = bound.side * (bound.base + bound.slope * x[bound.partner] - value);
        const end = bound.side > 0 ? 1 : 0;
        if (distance <= nearest[end].distance + CUT_SAFETY) nearest[end] = { ...bound, distance };
      }
      this.anchors.push(nearest);
    });
    rows.forEach((row, at) => this.anchors.push(plain(rowValues[at], row.lower, row.upper)));
    const isWhole = ({ columns, values, lower, upper }: Row): boolean =>
      columns.every((column) => integer[column]) &&
      [lower, upper, ...values].every((value) => value === Math.round(value));
    this.whole = [...Array.from(integer, Boolean), ...rows.map(isWhole)];
  }

  /** How far a variable is from its nearest bound. */
  distance(variable: number): number {
    return Math.min(this.anchors[variable][0].distance, this.anchors[variable][1].distance);
  }

  addRow(combination: Combination, index: number, weight: number): void {
    const { columns, values } = this.rows[index];
    columns.forEach((column, at) => add(combination, column, weight * values[at]));
    add(combination, this.columnCount + index, -weight);
  }

  /** The deepest cut found from sign × the combination ≤ 0. */
  round(combination: Combination, sign: number): Cut | undefined {
    const terms: Term[] = [];
    const wholes: Combination = new Map();
    let limit = 0;
    const measure = (variable: number, entry: number): void => {
      const [low, high] = this.anchors[variable];
      const tie = Math.abs(low.distance - high.distance) <= CUT_SAFETY;
      const anchor = (tie ? entry > 0 : low.distance < high.distance) ? low : high;
      limit -= entry * anchor.base;
      if (anchor.partner >= 0) add(wholes, anchor.partner, entry * anchor.slope);
      const fixed = low.base === high.base && low.partner < 0 && high.partner < 0;
      if (!fixed) terms.push({ variable, whole: this.whole[variable], anchor, entry: -anchor.side * entry });
    };
    for (const [variable, entry] of combination) {
      if (this.whole[variable]) add(wholes, variable, sign * entry);
      else measure(variable, sign * entry);
    }
    for (const [variable, entry] of wholes) measure(variable, entry);
    const loose = terms.filter((term) => term.whole && term.anchor.distance > NEARLY_WHOLE);
    if (!Number.isFinite(limit) || loose.length === 0) return undefined;

    let divisor = 0;
    let deepest = SHALLOWEST_CUT;
    const improves = (candidate: number): boolean => {
      const depth = estimateDepth(terms, limit, candidate);
      if (!(depth > deepest * (1 + NEARLY_WHOLE))) return false;
      [divisor, deepest] = [candidate, depth];
      return true;
    };
    loose.sort((a, b) => b.anchor.distance - a.anchor.distance).splice(2 * MOST_DIVISORS);
    [...new Set(loose.map((term) => Math.abs(term.entry)))].slice(0, MOST_DIVISORS).forEach(improves);
    if (divisor === 0) return undefined;
    [divisor / 2, divisor / 4, divisor / 8].forEach(improves);
    const flip = (term: Term): void => {
      const [low, high] = this.anchors[term.variable];
      limit -= term.entry * (high.base - low.base);
      term.entry = -term.entry;
      term.anchor = term.anchor === low ? high : low;
    };
    for (const term of loose.slice(0, MOST_DIVISORS)) {
      const [low, high] = this.anchors[term.variable];
      if (high.base - low.base > WIDEST_CUT) continue;
      const before = limit;
      flip(term);
      if (improves(divisor)) continue;
      flip(term);
      limit = before;
    }
    return this.inColumns(terms, limit, divisor);
  }

  /** entries·x ≤ limit as a cut that the LP can bear, if it cuts the point off. */
  finish(entries: Combination, limit: number): Cut | undefined {
    const { lower, upper } = this.bounds;
    const { x } = this.point;
    let largest = 0;
    for (const value of entries.values()) largest = Math.max(largest, Math.abs(value));
    const columns: number[] = [];
    const values: number[] = [];
    let [activity, size, squares] = [0, 0, 0];
    for (const [column, value] of entries) {
      if (Math.abs(value) * WIDEST_CUT < largest || lower[column] === upper[column]) {
        limit -= value * (value > 0 ? lower[column] : upper[column]);
        continue;
      }
      columns.push(column);
      values.push(value / largest);
      activity += value * x[column];
      size += Math.abs(value * x[column]);
      squares += value * value;
    }
    const norm = Math.sqrt(squares);
    const depth = (activity - limit - CUT_SAFETY * size) / norm;
    if (!(depth > SHALLOWEST_CUT) || columns.length === 0) return undefined;
    return {
      columns,
      values,
      lower: -Infinity,
      upper: (limit + CUT_SAFETY * size) / largest,
      depth,
      norm: norm / largest,
    };
  }

  private inColumns(terms: readonly Term[], limit: number, divisor: number): Cut | undefined {
    const entries: Combination = new Map();
    let upper = Math.floor(limit / divisor);
    const fraction = limit / divisor - upper;
    for (const term of terms) {
      const { side, partner, base, slope } = term.anchor;
      const weight = -side * roundedEntry(term, divisor, fraction);
      if (weight === 0) continue;
      upper += weight * base;
      if (partner >= 0) add(entries, partner, -weight * slope);
      const row = this.rows[term.variable - this.columnCount];
      if (term.variable < this.columnCount) add(entries, term.variable, weight);
      else row.columns.forEach((column, at) => add(entries, column, weight * row.values[at]));
    }
    return this.finish(entries, upper);
  }
}

/** Terms that cancel are taken out. */
export function add(sums: Combination, variable: number, amount: number): void {
  const sum = (sums.get(variable) ?? 0) + amount;
  if (Math.abs(sum) > 100 * SUM_NOISE * Math.abs(amount)) sums.set(variable, sum);
  else sums.delete(variable);
}

function roundedEntry({ entry, whole }: Term, divisor: number, fraction: number): number {
  const scaled = entry / divisor;
  if (!whole) return Math.min(scaled, 0) / (1 - fraction);
  const floor = Math.floor(scaled);
  return floor + Math.max(0, scaled - floor - fraction) / (1 - fraction);
}

function estimateDepth(terms: readonly Term[], limit: number, divisor: number): number {
  const floor = Math.floor(limit / divisor);
  const fraction = limit / divisor - floor;
  if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(floor) > WIDEST_CUT) return 0;
  let activity = 0;
  let squares = 0;
  for (const term of terms) {
    const entry = roundedEntry(term, divisor, fraction);
    activity += entry * term.anchor.distance;
    squares += entry * entry;
  }
  return (activity - floor) / Math.sqrt(squares);
}
