/**
 * Whether the equations among whole numbers have a solution, bounds aside. Branching cannot show that x = 2y and
 * x = 2z + 1 have none while nothing bounds x. Taking whole multiples of one column from another, as in Euclid's
 * algorithm, leaves each equation in turn with one unknown, which must come out whole (Hermite's normal form).
 */
import type { Row } from '../../row-form';

/** The most entries to work on: beyond them the columns fill up, and the test would take longer than it may save. */
const MOST_ENTRIES = 40_000;

/** False only on proof. Needs rows that `roundRow` has given whole entries. */
export function mayHaveWholeSolution(rows: readonly Row[], integer: Uint8Array): boolean {
  const equations = rows.filter(
    ({ columns, values, lower, upper }) =>
      lower === upper && columns.every((column) => integer[column]) && [lower, ...values].every(Number.isSafeInteger),
  );
  if (equations.length * integer.length > MOST_ENTRIES) return true;
  let unknowns = Array.from(integer, () => new Float64Array(equations.length));
  equations.forEach(({ columns, values }, row) =>
    columns.forEach((column, at) => (unknowns[column][row] = values[at])),
  );
  const rest = Float64Array.from(equations, ({ lower }) => lower);
  let exact = true;
  const reduce = (vector: Float64Array, by: Float64Array, row: number): void => {
    const times = Math.round(vector[row] / by[row]);
    for (let at = row; at < vector.length; at++) {
      vector[at] -= times * by[at];
      exact &&= Number.isSafeInteger(times * by[at]) && Number.isSafeInteger(vector[at]);
    }
  };
  for (let row = 0; row < equations.length; row++) {
    let involved = unknowns.filter((column) => column[row] !== 0);
    while (involved.length > 1 && exact) {
      const [least, ...others] = involved.sort((a, b) => Math.abs(a[row]) - Math.abs(b[row]));
      for (const column of others) reduce(column, least, row);
      involved = involved.filter((column) => column[row] !== 0);
    }
    if (involved.length > 0) reduce(rest, involved[0], row);
    if (rest[row] !== 0 || !exact) return !exact;
    unknowns = unknowns.filter((column) => column !== involved[0]);
  }
  return true;
}
