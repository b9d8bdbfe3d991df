/**
 * A unit for each column and row such that the entries aᵢⱼ · unitⱼ / unitᵢ are near 1: a few rounds of geometric means,
 * then the largest entry of each row brought to 1. Units are powers of two, so scaling rounds nothing.
 */
import { floats } from '../factor/arrays';
import type { SparseMatrix } from '../program';
import { TINY } from '../tolerances';

/** Keeps a column of negligible entries from shrinking its own bounds below the tolerances. */
const LARGEST_COLUMN_UNIT = 2 ** 30;
/** Entries further below the largest of their row or column do not pull its mean down any more. */
const WIDEST_SPREAD = 1e-10;

/** Its reciprocal is still finite. */
const SMALLEST_UNIT = 1e-300;
/** Splitting a larger number would overflow. */
const LARGEST_SPLIT = 1e290;
/** Once a round moves no column by this factor, another would change little. */
const SETTLED = 32;
/**
 * In a large program a long column, such as a capacity that is in the row of every week, must settle further. Left too
 * large it sets the unit of all those rows, and their other entries then count for little in pricing and the estimate.
 */
const LINKING = { rows: 1000, entries: 20, settled: 1.5 };

export const GEOMETRIC_ROUNDS = 8;

/**
 * Rounds to one bit of mantissa by Veltkamp's splitting, which is many times quicker than a logarithm. The factor
 * moves the turning point from 1.5 to √2.
 */
export function powerOfTwoNear(size: number): number {
  const moved = Math.max(size, SMALLEST_UNIT) * (1.5 / Math.SQRT2);
  if (moved > LARGEST_SPLIT) return moved < Infinity ? 2 ** Math.round(Math.log2(size)) : moved;
  const spread = moved * (2 ** 52 + 1);
  return spread - (spread - moved);
}

/** The units of the columns, then those of the rows. */
export function chooseUnits(matrix: SparseMatrix, rows: number, rounds: number): Float64Array {
  const { start, row, value } = matrix;
  const columns = start.length - 1;
  const unit = floats(columns + rows).fill(1);
  const smallest = floats(rows);
  const largest = floats(rows);

  for (let round = 0, settled = false; round < rounds && !settled; round++) {
    settled = true;
    measureRows(matrix, unit, smallest, largest);
    for (let i = 0; i < rows; i++) unit[columns + i] = middle(smallest[i], largest[i]);
    for (let j = 0; j < columns; j++) {
      let low = Infinity;
      let high = 0;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const size = Math.abs(value[k]) / unit[columns + row[k]];
        if (size > high) high = size;
        if (size < low && size > 0) low = size;
      }
      const next = Math.min(Math.max(1 / middle(low, high), 1 / LARGEST_COLUMN_UNIT), LARGEST_COLUMN_UNIT);
      const move = rows >= LINKING.rows && start[j + 1] - start[j] >= LINKING.entries ? LINKING.settled : SETTLED;
      if (next > move * unit[j] || unit[j] > move * next) settled = false;
      unit[j] = next;
    }
  }
  for (let j = 0; j < columns; j++) if (unit[j] !== 1) unit[j] = powerOfTwoNear(unit[j]);
  largest.fill(0);
  for (let j = 0, k = 0; j < columns; j++) {
    const columnUnit = unit[j];
    for (const end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * columnUnit;
      if (size > largest[row[k]]) largest[row[k]] = size;
    }
  }
  for (let i = 0; i < rows; i++) unit[columns + i] = largest[i] > 0 ? powerOfTwoNear(largest[i]) : 1;
  return unit;
}

function measureRows(
  { start, row, value }: SparseMatrix,
  unit: Float64Array,
  smallest: Float64Array,
  largest: Float64Array,
): void {
  smallest.fill(Infinity);
  largest.fill(0);
  for (let j = 0, k = 0; j < start.length - 1; j++) {
    const columnUnit = unit[j];
    for (const end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * columnUnit;
      const i = row[k];
      if (size > largest[i]) largest[i] = size;
      if (size < smallest[i] && size > 0) smallest[i] = size;
    }
  }
}

function middle(smallest: number, largest: number): number {
  if (largest === 0) return 1;
  return smallest < TINY * largest ? largest : largest * Math.sqrt(Math.max(smallest / largest, WIDEST_SPREAD));
}
