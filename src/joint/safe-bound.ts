/**
 * An LP is called optimal while small reduced costs still point the wrong way, and over a wide range those add up. So
 * the costs are priced again by the duals, and each column goes to its most favourable bound (Neumaier and Shcherbina,
 * Safe bounds in linear and mixed-integer programming, 2004).
 */
import type { Optimum, Program } from '../lp/index';
import { COST_NOISE, COST_TOLERANCE } from './tolerances';

/** For a minimization. */
export function safeBound(program: Program, { objective, x, rowDuals }: Optimum): number {
  const { cost, matrix, rowLower, rowUpper, columnLower, columnUpper } = program;
  const { start, row, value } = matrix;
  let bound = objective;
  for (let j = 0; j < cost.length; j++) {
    let [reduced, size] = [cost[j], Math.abs(cost[j])];
    for (let k = start[j]; k < start[j + 1]; k++) {
      const dual = rowDuals[row[k]];
      if (dual === 0 || (dual > 0 ? rowLower[row[k]] === -Infinity : rowUpper[row[k]] === Infinity)) continue;
      reduced -= dual * value[k];
      size += Math.abs(dual * value[k]);
    }
    const room = (reduced > 0 ? columnLower[j] : columnUpper[j]) - x[j];
    const noise = Number.isFinite(room) ? COST_NOISE * size : COST_TOLERANCE * (size + COST_TOLERANCE);
    if (Math.abs(reduced) > noise) bound += Math.min(0, reduced * room);
  }
  return bound;
}
