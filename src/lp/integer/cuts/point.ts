/**
 * The point that a round of cuts is to cut off. A variable is a column, or the value of row i as (number of columns) +
 * i, and has two literals as in the domain. Each literal is measured from its anchor: its bound, or a nearer variable
 * one.
 */
import { floats, integers } from '../../factor/arrays';
import { rowValue, type Row } from '../../row-form';
import type { Domain } from '../domain/domain';
import type { VariableBound } from '../domain/probing';
import { rowSize } from '../domain/sides';
import { CANCELLATION, CUT_SAFETY, NEARLY_WHOLE, SHALLOWEST_CUT, WIDEST_CUT } from '../tolerances';

export interface Cut extends Row {
  /** Rounds since it last bound or was broken. */
  idle: number;
}

/** A sparse sum by variable, in which terms that cancel leave exactly 0. */
export class Sum {
  count = 0;
  readonly index: Int32Array;
  readonly value: Float64Array;
  private readonly listed: Uint8Array;

  constructor(size: number) {
    this.index = integers(size);
    this.value = floats(size);
    this.listed = new Uint8Array(size);
  }

  add(variable: number, amount: number): void {
    if (!this.listed[variable]) {
      this.listed[variable] = 1;
      this.index[this.count++] = variable;
    }
    const sum = this.value[variable] + amount;
    this.value[variable] = Math.abs(sum) > CANCELLATION * Math.abs(amount) ? sum : 0;
  }

  addRow({ columns, values }: Row, weight: number): void {
    for (let at = 0; at < columns.length; at++) this.add(columns[at], weight * values[at]);
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) this.value[this.index[k]] = this.listed[this.index[k]] = 0;
    this.count = 0;
  }
}

export class Point {
  readonly columns: number;
  readonly variables: number;
  readonly whole: Uint8Array;
  /**
   * By literal: its bound, how far it is above that, its anchor if that is variable, and how far it is above its
   * anchor.
   */
  readonly least: Float64Array;
  readonly above: Float64Array;
  readonly anchor: (VariableBound | undefined)[];
  readonly gap: Float64Array;
  /** By variable: the size of the terms that make up its value, to which its rounding is in proportion. */
  readonly size: Float64Array;
  /** Entries read so far. */
  work = -0;

  constructor(
    readonly rows: readonly Row[],
    readonly x: Float64Array,
    domain: Domain,
    variableBounds: readonly (readonly VariableBound[] | undefined)[],
    /** The most entries of a cut. */
    public longest: number,
  ) {
    const columns = (this.columns = x.length);
    this.variables = columns + rows.length;
    const whole = (this.whole = new Uint8Array(this.variables));
    const least = (this.least = floats(2 * this.variables));
    const above = (this.above = floats(2 * this.variables));
    this.size = floats(this.variables);
    whole.set(domain.integer);
    least.set(domain.least);
    for (let variable = 0; variable < this.variables; variable++) {
      const row = variable < columns ? undefined : rows[variable - columns];
      const value = row ? rowValue(row, x) : x[variable];
      this.size[variable] = row ? rowSize(row, x) : Math.abs(value);
      if (row) {
        least[2 * variable] = row.lower;
        least[2 * variable + 1] = -row.upper;
        whole[variable] = +isWholeRow(row, whole);
        this.work += row.columns.length;
      }
      above[2 * variable] = Math.max(0, value - least[2 * variable]);
      above[2 * variable + 1] = Math.max(0, -value - least[2 * variable + 1]);
    }
    this.gap = above.slice();
    this.anchor = new Array(2 * this.variables).fill(undefined);
    variableBounds.forEach((bounds, literal) => bounds && this.chooseAnchor(literal, bounds));
  }

  /** How far a variable is from its nearest anchor. */
  distance(variable: number): number {
    return Math.min(this.gap[2 * variable], this.gap[2 * variable + 1]);
  }

  range(literal: number): number {
    return -this.least[literal] - this.least[literal ^ 1];
  }

  /** Adds weight × (the row's terms − the row's value), which is 0. */
  addRow(sum: Sum, row: number, weight: number): void {
    sum.addRow(this.rows[row], weight);
    sum.add(this.columns + row, -weight);
    this.work += this.rows[row].columns.length;
  }

  /**
   * entries·x ≤ limit as a cut that the LP can bear, if it cuts the point off. `size` is that of the terms from which
   * it was made: where those have cancelled, what is left may be only their rounding.
   */
  finish({ index, value, count }: Sum, limit: number, size: number): Cut | undefined {
    const { least, x, whole } = this;
    let largest = 0;
    for (let k = 0; k < count; k++)
      if (this.range(2 * index[k]) > 0) largest = Math.max(largest, Math.abs(value[index[k]]));
    const cut: Cut = { columns: [], values: [], lower: -Infinity, upper: NaN, idle: 0 };
    let activity = 0;
    let squares = 0;
    let exact = true;
    this.work += 3 * count;
    for (let k = 0; k < count; k++) {
      const column = index[k];
      const entry = value[column];
      if (entry === 0) continue;
      if (Math.abs(entry) * WIDEST_CUT < largest || this.range(2 * column) === 0) {
        const term = Math.abs(entry) * least[2 * column + +(entry < 0)];
        limit -= term;
        size += Math.abs(term);
        continue;
      }
      if (cut.columns.push(column) > this.longest) return undefined;
      cut.values.push(entry);
      activity += entry * x[column];
      size += Math.abs(entry * x[column]);
      squares += entry * entry;
      exact &&= whole[column] > 0 && Number.isInteger(entry);
    }
    cut.upper = limit + CUT_SAFETY * size;
    if (exact) cut.upper = Math.floor(cut.upper + NEARLY_WHOLE);
    return squares > 0 && activity - cut.upper > SHALLOWEST_CUT * Math.sqrt(squares) ? cut : undefined;
  }

  private chooseAnchor(literal: number, bounds: readonly VariableBound[]): void {
    const { gap, x } = this;
    const value = literal & 1 ? -x[literal >> 1] : x[literal >> 1];
    this.work += bounds.length;
    for (const bound of bounds) {
      const distance = Math.max(0, value - bound.base - bound.slope * x[bound.partner]);
      if (distance > gap[literal] + CUT_SAFETY || this.range(2 * bound.partner) === 0) continue;
      // Of two that are as near, the one that moves more says more.
      const rival = this.anchor[literal];
      if (rival && distance > gap[literal] - CUT_SAFETY && Math.abs(bound.slope) <= Math.abs(rival.slope)) continue;
      gap[literal] = distance;
      this.anchor[literal] = bound;
    }
  }
}

function isWholeRow({ columns, values, lower, upper }: Row, whole: Uint8Array): boolean {
  for (let at = 0; at < columns.length; at++) if (!whole[columns[at]] || !Number.isInteger(values[at])) return false;
  return lower === Math.round(lower) && upper === Math.round(upper);
}
