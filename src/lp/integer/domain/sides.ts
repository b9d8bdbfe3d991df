/**
 * The rows as propagation reads them. Literal 2j stands for xⱼ and literal 2j + 1 for −xⱼ, so that every bound is the
 * least value of a literal, and each limit of a row is a side Σ weight × literal ≤ limit with positive weights.
 */
import { floats, integers } from '../../factor/arrays';
import type { Row } from '../../row-form';
import { ROW_SLACK } from '../tolerances';

/** Side 0 holds the objective under its cutoff. */
export const OBJECTIVE = 0;

/** By how much a row may be missed, apart from cancellation. */
export function slackOf({ values }: Pick<Row, 'values'>): number {
  let least = 1;
  for (let at = 0; at < values.length; at++) least = Math.min(least, Math.abs(values[at]));
  return ROW_SLACK * least;
}

/** The sum of the sizes of a row's terms. */
export function rowSize({ columns, values }: Row, x: Float64Array): number {
  let size = 0;
  for (let at = 0; at < columns.length; at++) size += Math.abs(values[at] * x[columns[at]]);
  return size;
}

export class Sides {
  readonly count: number;
  readonly limit: Float64Array;
  readonly slack: Float64Array;
  /** The terms of each side. */
  readonly start: Int32Array;
  readonly literal: Int32Array;
  readonly weight: Float64Array;
  /** The terms of each literal. */
  readonly useStart: Int32Array;
  readonly useSide: Int32Array;
  readonly useWeight: Float64Array;

  constructor(rows: readonly Row[], objective: Row, columnCount: number) {
    let count = 1;
    let terms = objective.columns.length;
    for (const { columns, lower, upper } of rows) {
      const limits = +(lower > -Infinity) + +(upper < Infinity);
      count += limits;
      terms += limits * columns.length;
    }
    this.count = count;
    this.limit = floats(count);
    this.slack = floats(count);
    this.start = integers(count + 1);
    this.literal = integers(terms);
    this.weight = floats(terms);
    this.useStart = integers(2 * columnCount + 1);
    this.useSide = integers(terms);
    this.useWeight = floats(terms);
    let side = OBJECTIVE;
    this.write(side++, objective, 1);
    for (const row of rows) {
      if (row.upper < Infinity) this.write(side++, row, 1);
      if (row.lower > -Infinity) this.write(side++, row, -1);
    }
    this.listUses();
  }

  private write(side: number, row: Row, sign: number): void {
    const { literal, weight, useStart } = this;
    const { columns, values } = row;
    let term = this.start[side];
    for (let at = 0; at < columns.length; at++, term++) {
      literal[term] = 2 * columns[at] + (sign * values[at] > 0 ? 0 : 1);
      weight[term] = Math.abs(values[at]);
      useStart[literal[term]]++;
    }
    this.start[side + 1] = term;
    this.limit[side] = sign > 0 ? row.upper : -row.lower;
    this.slack[side] = slackOf(row);
  }

  private listUses(): void {
    const { start, literal, weight, useStart, useSide, useWeight } = this;
    for (let at = 1; at < useStart.length; at++) useStart[at] += useStart[at - 1];
    for (let side = this.count - 1; side >= 0; side--) {
      for (let term = start[side], end = start[side + 1]; term < end; term++) {
        const use = --useStart[literal[term]];
        useSide[use] = side;
        useWeight[use] = weight[term];
      }
    }
  }
}
