/** Points to descend from, for a sheet that may start blank, infeasible or at an error. */
import type { Unknown } from '../../rewrite/formulation';

/** The first is in the middle, and the others are spread by multiples of irrational numbers, the same every time. */
export function spreadPoint(unknowns: readonly Unknown[], count: number): Float64Array {
  return Float64Array.from(unknowns, ({ lower, upper }, j) => {
    const share = (0.5 + count * Math.sqrt(2 + j * Math.PI)) % 1;
    if (upper - lower < Infinity) return lower + share * (upper - lower);
    const reach = 1000 ** (2 * share - 1);
    if (lower > -Infinity) return lower + reach * Math.max(1, Math.abs(lower));
    return upper < Infinity ? upper - reach * Math.max(1, Math.abs(upper)) : (count + j) % 3 === 2 ? -reach : reach;
  });
}
