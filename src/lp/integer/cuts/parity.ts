/**
 * Sets of rows of whole numbers whose sum has an odd limit, and even entries wherever the point is off its bounds. Half
 * that sum rounds to a cut. Gaussian elimination modulo 2 finds them (Koster, Zymolka and Kutschka, 2009).
 */
import { NEARLY_WHOLE } from '../tolerances';
import type { Point } from './point';

const MOST_ROWS = 600;
const MOST_SETS = 100;
/** The cut is broken by half of what the odd variables' distances from their bounds leave of 1. */
const MOST_DISTANCE = 0.9;

export function oddSets(point: Point, rowCount: number): number[][] {
  const { columns, whole, above, least } = point;
  const nearer = (variable: number): number => 2 * variable + +(above[2 * variable + 1] < above[2 * variable]);
  const distance = (variable: number): number => above[nearer(variable)];
  const loose = [...point.x.keys()]
    .filter((j) => whole[j] && distance(j) > NEARLY_WHOLE)
    .sort((a, b) => distance(b) - distance(a));
  const bitOf = new Int32Array(columns).fill(-1);
  loose.forEach((column, bit) => (bitOf[column] = bit));
  const isUseful = (row: number): boolean =>
    whole[columns + row] > 0 &&
    distance(columns + row) < NEARLY_WHOLE &&
    point.rows[row].columns.some((j) => bitOf[j] >= 0);
  const rows = [...Array(rowCount).keys()].filter(isUseful).slice(0, MOST_ROWS);
  if (rows.length < 2 || loose.length > 2 * MOST_ROWS) return [];

  // A line has a bit for each loose column, one for the limit, and one for each row that went into it.
  const odd = loose.length;
  const words = ((odd + 1 + rows.length) >> 5) + 1;
  const bits = new Int32Array(words * rows.length);
  const toggle = (line: number, bit: number): number => (bits[line * words + (bit >> 5)] ^= 1 << bit);
  const has = (line: number, bit: number): boolean => (bits[line * words + (bit >> 5)] & (1 << bit)) !== 0;
  rows.forEach((row, line) => {
    const { columns: own, values } = point.rows[row];
    toggle(line, odd + 1 + line);
    if (least[nearer(columns + row)] % 2) toggle(line, odd);
    for (let at = 0; at < own.length; at++) {
      if (values[at] % 2 === 0) continue;
      if (bitOf[own[at]] >= 0) toggle(line, bitOf[own[at]]);
      if (least[nearer(own[at])] % 2) toggle(line, odd);
    }
    point.work += own.length;
  });
  const isPivot = new Uint8Array(rows.length);
  for (let bit = 0; bit < odd; bit++) {
    let pivot = 0;
    while (pivot < rows.length && (isPivot[pivot] || !has(pivot, bit))) pivot++;
    if (pivot === rows.length) continue;
    isPivot[pivot] = 1;
    for (let line = 0; line < rows.length; line++) {
      if (line === pivot || !has(line, bit)) continue;
      for (let word = 0; word < words; word++) bits[line * words + word] ^= bits[pivot * words + word];
      point.work += words / 4;
    }
    point.work += rows.length;
  }
  const sets: number[][] = [];
  for (let line = 0; line < rows.length; line++) {
    let total = has(line, odd) ? 0 : 1;
    for (let bit = 0; bit < odd && total < MOST_DISTANCE; bit++) if (has(line, bit)) total += distance(loose[bit]);
    if (total < MOST_DISTANCE) sets.push(rows.filter((_, other) => has(line, odd + 1 + other)));
  }
  return sets.sort((a, b) => a.length - b.length).slice(0, MOST_SETS);
}
