/**
 * Colours the columns so that two which a symmetry could exchange are alike. Each round mixes the colours of a row's
 * columns into the row, and those of a column's rows back into the column (Weisfeiler and Leman, 1968).
 */
import type { Row } from '../../row-form';
import type { Subproblem } from '../presolve/subproblem';
import { scramble } from '../random';

export class Colouring {
  /** Entries read so far. */
  work = 0;
  readonly first: Int32Array;
  /** A number for each entry and for each pair of limits, the same for equal ones. */
  private readonly entryMarks: number[][];
  private readonly limitMarks: number[];
  private readonly rowsByKey = new Map<number, Row[]>();

  constructor(private readonly subproblem: Subproblem) {
    const { rows, cost, lower, upper, integer } = subproblem;
    const marks = new Map<number, number>();
    const mark = (value: number): number => {
      if (!marks.has(value)) marks.set(value, scramble(marks.size + 1));
      return marks.get(value)!;
    };
    this.entryMarks = rows.map(({ values }) => values.map(mark));
    this.limitMarks = rows.map((row) => scramble(scramble(mark(row.lower)) + mark(row.upper)));
    const own = (_: number, j: number): number =>
      scramble(scramble(scramble(mark(cost[j]) + integer[j]) + mark(lower[j])) + mark(upper[j]));
    this.first = this.refine(new Int32Array(cost.length).map(own));
  }

  /** The colours once this column has one of its own. */
  single(colours: Int32Array, column: number): Int32Array {
    const next = colours.slice();
    next[column] = scramble(next[column] + 1);
    return this.refine(next);
  }

  /** Whether renaming each column j as image[j] leaves the program as it is. Colours only suggest; this is exact. */
  isSymmetry(image: Int32Array): boolean {
    const { rows, cost, lower, upper, integer } = this.subproblem;
    const same = (to: number, j: number): boolean =>
      cost[to] === cost[j] && lower[to] === lower[j] && upper[to] === upper[j] && integer[to] === integer[j];
    if (!image.every(same)) return false;
    if (this.rowsByKey.size === 0) rows.forEach((row, i) => this.rowsLike(i, (j) => j).push(row));
    const entry = new Float64Array(cost.length);
    return rows.every((row, i) => {
      this.work += row.columns.length;
      if (row.columns.every((j) => image[j] === j)) return true;
      row.columns.forEach((j, at) => (entry[image[j]] = row.values[at]));
      const found = this.rowsLike(i, (j) => image[j]).some(
        ({ columns, values, lower: low, upper: high }) =>
          low === row.lower &&
          high === row.upper &&
          columns.length === row.columns.length &&
          columns.every((j, at) => entry[j] === values[at]),
      );
      for (const j of row.columns) entry[image[j]] = 0;
      return found;
    });
  }

  private rowsLike(row: number, rename: (column: number) => number): Row[] {
    const marks = this.entryMarks[row];
    const add = (sum: number, j: number, at: number): number => (sum + scramble(rename(j) + marks[at])) | 0;
    const key = this.subproblem.rows[row].columns.reduce(add, this.limitMarks[row]);
    if (!this.rowsByKey.has(key)) this.rowsByKey.set(key, []);
    return this.rowsByKey.get(key)!;
  }

  private refine(colours: Int32Array): Int32Array {
    const { rows } = this.subproblem;
    for (let before = 0, count = countOf(colours); count > before && count < colours.length;) {
      const next = colours.map(scramble);
      for (let i = 0; i < rows.length; i++) {
        const { columns } = rows[i];
        const marks = this.entryMarks[i];
        let own = this.limitMarks[i];
        for (let at = 0; at < columns.length; at++) own = (own + scramble(colours[columns[at]] ^ marks[at])) | 0;
        for (let at = 0; at < columns.length; at++) next[columns[at]] += scramble(own ^ marks[at]);
        this.work += 2 * columns.length;
      }
      this.work += 10 * colours.length;
      colours = next;
      [before, count] = [count, countOf(colours)];
    }
    return colours;
  }
}

function countOf(colours: Int32Array): number {
  const sorted = colours.slice().sort();
  let count = 1;
  for (let at = 1; at < sorted.length; at++) count += +(sorted[at] !== sorted[at - 1]);
  return count;
}
