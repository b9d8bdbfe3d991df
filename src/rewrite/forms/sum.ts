/** A column for a sum, so that other forms can take it as one operand with bounds of its own. */
import type { Flat } from '../flat';
import { isConstant, minus, shifted, single, times, valueAt, withoutConstant, type Linear } from '../linear';
import { propagateRow } from '../propagation';
import type { Ranges } from '../ranges';
import { rowOf, type Definition, type FormWriter, type Push, type Row } from '../rewritten';
import { SHARED_DIGITS, SUM_NOISE } from '../tolerances';

/** scale · column + offset. */
export interface Scaled {
  readonly column: number;
  readonly scale: number;
  readonly offset: number;
}

/** Factors are taken for whole multiples of a common unit while none is more than this many of it. */
const MOST_UNITS = 1e6;
/** A power or product that can grow beyond this is taken of `moderated` operands. */
export const LARGEST_RESULT = 1e9;

export class SumColumn implements Definition {
  readonly operands: number[];
  private readonly row: Row;

  constructor(
    readonly column: number,
    readonly sum: Linear,
  ) {
    this.operands = [...sum.terms.keys()];
    this.row = rowOf(minus(sum, single(column)), 0, 0);
  }

  value(x: ArrayLike<number>): number {
    return valueAt(this.sum, x);
  }

  propagate(ranges: Ranges): void {
    ranges.narrow(this.column, ranges.ofLinear(this.sum));
    propagateRow(this.row, ranges);
  }

  write(push: Push, form: FormWriter): void {
    form.row(minus(this.sum, single(this.column)), 0, 0);
    form.push(this.sum, push);
  }
}

/** The largest number of which all factors are whole multiples, where all columns are whole. */
export function unitOf({ terms }: Linear, { whole }: Ranges): number | undefined {
  let [unit, largest] = [0, 0];
  for (const [column, factor] of terms) {
    if (!whole[column]) return undefined;
    largest = Math.max(largest, Math.abs(factor));
    for (let rest = Math.abs(factor); rest > largest / MOST_UNITS / 10;) {
      [unit, rest] = [rest, Math.abs(unit - rest * Math.round(unit / rest))];
    }
  }
  const exact = largest / Math.round(largest / unit);
  const fits = (factor: number): boolean =>
    Math.abs(factor - exact * Math.round(factor / exact)) <= 10 * SUM_NOISE * Math.abs(factor);
  return largest / exact <= MOST_UNITS && [...terms.values()].every(fits) ? exact : undefined;
}

export function keyOf({ constant, terms }: Linear): string {
  const short = (value: number): number => (Number.isInteger(value) ? value : +value.toPrecision(SHARED_DIGITS));
  const sorted = [...terms].sort((a, b) => a[0] - b[0]);
  return `${short(constant)}${sorted.map(([column, factor]) => ` ${short(factor)}:${column}`).join('')}`;
}

/** The column holds the constant too. Sums that are multiples of each other share it, and a whole sum gets a whole one. */
export function columnOf(flat: Flat, linear: Linear): Scaled {
  const entries = [...linear.terms];
  if (entries.length === 1 && linear.constant === 0) return { column: entries[0][0], scale: entries[0][1], offset: 0 };
  const leading = entries.reduce((first, entry) => (entry[0] < first[0] ? entry : first))[1];
  const unit = unitOf(linear, flat.ranges);
  const largest = entries.reduce((most, [, factor]) => Math.max(most, Math.abs(factor)), 0);
  const scale = Math.sign(leading) * (unit ?? largest);
  const share = (factor: number): number => (unit ? Math.round(factor / scale) : factor / scale);
  const sum = { constant: linear.constant / scale, terms: new Map(entries.map(([j, factor]) => [j, share(factor)])) };
  const kind = unit && Number.isInteger(sum.constant) ? 'implied' : 'continuous';
  const [column] = flat.define(`sum ${keyOf(sum)}`, kind, (own) => new SumColumn(own, sum)).terms.keys();
  return { column, scale, offset: 0 };
}

/** With the constant left outside, so that sums that differ by a constant share the column too. */
export function scaledOf(flat: Flat, linear: Linear): Scaled {
  return { ...columnOf(flat, withoutConstant(linear)), offset: linear.constant };
}

/** The same number in one term at most. */
export function shortened(flat: Flat, linear: Linear): Linear {
  if (isConstant(linear)) return linear;
  const { column, scale, offset } = scaledOf(flat, linear);
  return shifted(times(single(column), scale), offset);
}

/** A row that limits a multiple of a sum limits its column, which propagation term by term would not see. */
export function boundSumsByRows(flat: Flat, rows: readonly Row[]): void {
  const outline = (columns: readonly number[]): string => `${columns.length} ${columns.reduce((a, b) => a + b, 0)}`;
  const sums = new Map<string, SumColumn[]>();
  for (const definition of flat.definitions) {
    if (!(definition instanceof SumColumn)) continue;
    const key = outline(definition.operands);
    sums.set(key, [...(sums.get(key) ?? []), definition]);
  }
  for (const { columns, values, lower, upper } of sums.size > 0 ? rows : []) {
    for (const { column, sum } of sums.get(outline(columns)) ?? []) {
      const ratio = (sum.terms.get(columns[0]) ?? NaN) / values[0];
      const agrees = (j: number, k: number): boolean =>
        Math.abs((sum.terms.get(j) ?? NaN) - ratio * values[k]) <= SUM_NOISE * Math.abs(ratio * values[k]);
      const ends = [lower, upper].map((limit) => ratio * limit + sum.constant);
      if (columns.every(agrees)) flat.ranges.narrow(column, [Math.min(...ends), Math.max(...ends)]);
    }
  }
}

/** A column that is the number itself. */
export function exactColumn(flat: Flat, linear: Linear): number {
  const { column, scale } = columnOf(flat, linear);
  if (scale === 1) return column;
  const [own] = flat
    .define(`scaled ${column} ${scale}`, 'continuous', (next) => new SumColumn(next, single(column, scale)))
    .terms.keys();
  return own;
}

/** The size of a column's values, where it has bounds. */
export function magnitudeOf({ ranges }: Flat, column: number): number {
  return ranges.width(column) < Infinity ? Math.max(-ranges.lower[column], ranges.upper[column]) : 1;
}

/** The same number as a multiple of a column near 1, whose powers and products an LP can still weigh. */
export function moderated(flat: Flat, column: number): Scaled {
  const scale = 2 ** Math.max(0, Math.floor(Math.log2(magnitudeOf(flat, column))));
  return { column: exactColumn(flat, single(column, 1 / scale)), scale, offset: 0 };
}
