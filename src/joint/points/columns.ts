import { valueAt } from '../../rewrite/linear';
import type { Rewritten } from '../../rewrite/rewritten';

/** The columns of a point of the formulation, as far as definitions give them. */
export function columnsAt({ unknowns, definitions, ranges }: Rewritten, values: Float64Array): Float64Array {
  const x = new Float64Array(ranges.lower.length);
  unknowns.forEach(({ constant, terms }, j) => {
    if (terms.size === 1 && terms.has(j)) x[j] = (values[j] - constant) / terms.get(j)!;
  });
  for (const definition of definitions) x[definition.column] = definition.value(x);
  return x;
}

/** The point of the formulation that the columns stand for. */
export const valuesOf = ({ unknowns }: Rewritten, x: ArrayLike<number>): Float64Array =>
  Float64Array.from(unknowns, (unknown) => valueAt(unknown, x));
