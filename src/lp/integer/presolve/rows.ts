/** What presolve learns from a row alone, or from two that are multiples of each other. */
import type { Row } from '../../row-form';
import { slackOf } from '../domain/sides';
import { scramble } from '../random';
import { CANCELLATION, LAST_DIGITS, NEARLY_WHOLE, SUM_NOISE } from '../tolerances';
import type { Draft } from './draft';
import { roundRow } from './lattice';

/**
 * Takes fixed columns out of the rows, turns rows of one entry into bounds, and drops limits that cannot be reached.
 */
export function tidyRows(draft: Draft): void {
  for (const row of draft.rows) {
    const slack = removeFixed(row, draft);
    const { columns, values } = row;
    if (columns.length === 1) {
      const [low, high] = values[0] > 0 ? [row.lower, row.upper] : [row.upper, row.lower];
      draft.narrow(columns[0], low / values[0], high / values[0], slack / Math.abs(values[0]));
      draft.drop(row);
    } else if (columns.length === 0) draft.infeasible ||= row.lower > slack || row.upper < -slack;
    else {
      roundRow(row, draft.integer, slack);
      if (row.lower > row.upper + slack) draft.infeasible = true;
      if (row.lower >= row.upper) row.lower = row.upper;
      else {
        if (row.upper < Infinity && draft.reach(row, 1) <= row.upper) row.upper = Infinity;
        if (row.lower > -Infinity && draft.reach(row, -1) <= -row.lower) row.lower = -Infinity;
        if (row.lower === -Infinity && row.upper === Infinity) draft.drop(row);
      }
    }
  }
  draft.rows = draft.rows.filter((row) => row.columns.length > 0);
}

/** Returns by how much the row may be missed. */
export function removeFixed(row: Row, { lower, upper }: Draft): number {
  const { columns, values } = row;
  const slack = slackOf(row);
  let kept = 0;
  let taken = 0;
  let size = 0;
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    if (lower[column] < upper[column]) {
      columns[kept] = column;
      values[kept++] = values[at];
    } else {
      taken += values[at] * lower[column];
      size += Math.abs(values[at] * lower[column]);
    }
  }
  if (kept < columns.length) columns.length = values.length = kept;
  row.lower = Math.abs(row.lower - taken) <= LAST_DIGITS * size ? 0 : row.lower - taken;
  row.upper = Math.abs(row.upper - taken) <= LAST_DIGITS * size ? 0 : row.upper - taken;
  return slack + SUM_NOISE * size;
}

/** Cuts down the entries of whole numbers that alone decide a row, as a big M does. */
export function tightenEntries(draft: Draft): void {
  for (const row of draft.rows) {
    if (row.lower > -Infinity === row.upper < Infinity) continue;
    const { columns, values } = row;
    const sign = row.upper < Infinity ? 1 : -1;
    const limit = sign > 0 ? row.upper : -row.lower;
    const excess = draft.reach(row, sign) - limit;
    // An excess that is mostly rounding says nothing, and the row that it gave would be read without its tolerance.
    if (!(excess >= NEARLY_WHOLE + 100 * SUM_NOISE * Math.abs(limit) && excess < Infinity)) continue;
    const isOversized = (at: number): boolean =>
      draft.integer[columns[at]] > 0 && Math.abs(values[at]) > excess * (1 + CANCELLATION);
    if (!values.some((_, at) => isOversized(at))) continue;
    // The big entries leave the limit first. Added to the small terms, they would round away the digits of those.
    const best = (at: number): number => (sign * values[at] > 0 ? draft.upper : draft.lower)[columns[at]];
    const oversized = [...values.keys()].filter(isOversized);
    let rest = limit;
    for (const at of oversized) rest -= sign * values[at] * best(at);
    const enough = values.reduce((sum, value, at) => (isOversized(at) ? sum : sum + sign * value * best(at)), 0) - rest;
    if (!(enough >= NEARLY_WHOLE)) continue;
    for (const at of oversized) {
      values[at] = Math.sign(values[at]) * enough;
      rest += sign * values[at] * best(at);
    }
    if (sign > 0) row.upper = rest;
    else row.lower = -rest;
    draft.changes++;
  }
}

/** Of rows that are multiples of each other, one stays and takes the tightest limits. */
export function mergeParallelRows(draft: Draft): void {
  const seen = new Map<number, Row>();
  const entry = new Float64Array(draft.lower.length);
  for (const row of draft.rows) {
    if (row.columns.length === 0) continue;
    const key = fingerprint(row);
    const first = seen.get(key);
    if (first?.columns.length !== row.columns.length) {
      seen.set(key, row);
      continue;
    }
    first.columns.forEach((column, at) => (entry[column] = first.values[at]));
    const ratio = entry[row.columns[0]] / row.values[0];
    const matches = (column: number, at: number): boolean =>
      Math.abs(entry[column] - ratio * row.values[at]) < SUM_NOISE * Math.abs(entry[column]);
    if (row.columns.every(matches)) {
      const lower = Math.max(first.lower, ratio * (ratio > 0 ? row.lower : row.upper));
      const upper = Math.min(first.upper, ratio * (ratio > 0 ? row.upper : row.lower));
      // Limits that cross by rounding are left to the LP.
      if (lower <= upper) {
        first.lower = lower;
        first.upper = upper;
        draft.drop(row);
      }
    }
    for (const column of first.columns) entry[column] = 0;
  }
}

/** The same for rows that are multiples of each other, whatever the order of their entries. */
function fingerprint({ columns, values }: Row): number {
  let lead = 0;
  for (let at = 1; at < columns.length; at++) if (columns[at] < columns[lead]) lead = at;
  let key = 0;
  for (let at = 0; at < columns.length; at++) {
    key = (key + scramble(scramble(columns[at] + 1) + Math.round((4099 * values[at]) / values[lead]))) | 0;
  }
  return key >> 2;
}
