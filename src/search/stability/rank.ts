import { VANISHED } from '../tolerances';

/** Elimination gives up after about this many operations. */
const MOST_WORK = 5e6;

/**
 * The rank of sparse rows whose entries are of order one, by Gaussian elimination with the largest entry of each row
 * as pivot. Undefined where that is too much work. The rows are used up.
 */
export function rankOf(rows: readonly Map<number, number>[]): number | undefined {
  const pivots: { column: number; row: Map<number, number> }[] = [];
  const pivotOf = new Map<number, number>();
  let work = 0;
  for (const row of rows) {
    // A pivot row is free of earlier pivots' columns, so eliminating the earliest first ends.
    for (;;) {
      let earliest = Infinity;
      for (const column of row.keys()) earliest = Math.min(earliest, pivotOf.get(column) ?? Infinity);
      if (earliest === Infinity) break;
      const pivot = pivots[earliest];
      const factor = row.get(pivot.column) ?? 0;
      for (const [column, value] of pivot.row) row.set(column, (row.get(column) ?? 0) - factor * value);
      row.delete(pivot.column);
      work += row.size + pivot.row.size;
      if (work > MOST_WORK) return undefined;
    }
    let [column, size] = [-1, 0];
    for (const [other, value] of row) if (Math.abs(value) > Math.abs(size)) [column, size] = [other, value];
    if (Math.abs(size) <= VANISHED) continue;
    for (const [other, value] of row) row.set(other, value / size);
    pivotOf.set(column, pivots.push({ column, row }) - 1);
  }
  return pivots.length;
}
