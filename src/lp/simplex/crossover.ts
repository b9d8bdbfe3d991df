/**
 * From an estimate of the optimum to a basis near it (Megiddo, 1991; Bixby and Saltzman, 1994). The variables clear of
 * their bounds are basic as far as they are independent, and logical variables fill the rest. Then each basic variable
 * whose reduced cost is not zero is pushed there, or out of the basis, by one dual step; and each nonbasic variable off
 * its bounds is pushed to one, or into the basis, by one primal step.
 */
import { BasisStatus, type Solution, type Undecided } from '../program';
import { CROSSOVER_PIVOT, CROSSOVER_SLACK } from '../tolerances';
import { writeBasis } from './basis';
import { DualRatioTest } from './dual-ratio-test';
import { DualSimplex } from './dual-simplex';
import type { Estimate } from './estimate';
import { PrimalSimplex } from './primal-simplex';
import type { Progress } from './progress';
import type { Vertex } from './vertex';

/** Needs the bounds loaded. Returns nothing on reaching a feasible vertex. */
export function crossOver(vertex: Vertex, estimate: Estimate, progress: Progress): Solution | undefined {
  const { lower, upper, reducedCost, direction, placeOf, variables, columns } = vertex;
  const point = estimate.values;
  reducedCost.set(estimate.reducedCosts);
  const status = new Uint8Array(variables);
  for (let j = 0; j < variables; j++) {
    const room = Math.min(point[j] - lower[j], upper[j] - point[j]);
    const sign = point[j] - lower[j] <= upper[j] - point[j] ? 1 : -1;
    if (room * estimate.balance > Math.abs(reducedCost[j]) && room > CROSSOVER_SLACK) reducedCost[j] = 0;
    else {
      status[j] = sign > 0 ? BasisStatus.AtLower : BasisStatus.AtUpper;
      if (lower[j] < upper[j] && sign * reducedCost[j] < 0) reducedCost[j] = 0;
    }
  }
  writeBasis(vertex, { columns: status.subarray(0, columns), rows: status.subarray(columns) });
  vertex.factorize();
  vertex.rest();
  const isLoose = (j: number): boolean => status[j] === BasisStatus.Basic && placeOf[j] < 0;
  for (let j = 0; j < variables; j++) if (isLoose(j)) direction[j] = 0;
  progress.allowAttempt(vertex);
  const stopped = pushDuals(vertex, progress);
  // Equivalent to the true costs but for the estimate's errors, which the basis would magnify.
  vertex.cost.set(reducedCost);
  const loose: number[] = [];
  for (let j = 0; j < variables; j++) {
    if (!isLoose(j)) continue;
    loose.push(j);
    vertex.value[j] = point[j];
  }
  const verdict = stopped ?? new PrimalSimplex(vertex).push(loose, progress);
  vertex.rest();
  if (verdict) return verdict;
  vertex.computeValues();
  return new DualSimplex(vertex).run(progress, true, Infinity);
}

function pushDuals(vertex: Vertex, progress: Progress): Undecided | undefined {
  const { reducedCost, placeOf, column, factors } = vertex;
  const ratioTest = new DualRatioTest(vertex);
  for (const variable of vertex.basic.slice()) {
    const excess = reducedCost[variable];
    if (Math.abs(excess) <= CROSSOVER_SLACK) continue;
    const status = progress.interruption(vertex);
    if (status) return { status };
    if (factors.worn) vertex.factorize();
    const place = placeOf[variable];
    if (place < 0) continue;
    vertex.computeInverseRow(place);
    vertex.tableauRow.compute(vertex.inverseRow);
    // The least of violations, so that no variable is flipped.
    const entering = ratioTest.choose(Math.sign(excess) * Number.MIN_VALUE, CROSSOVER_PIVOT, CROSSOVER_SLACK);
    const share = entering < 0 ? 1 : Math.min(Math.max(reducedCost[entering] / ratioTest.pivot / excess, 0), 1);
    vertex.updateReducedCosts(variable, share * excess);
    reducedCost[variable] += excess;
    if (share === 1) continue;
    vertex.computeColumn(entering);
    if (Math.abs(column.value[place]) < CROSSOVER_PIVOT / 2) continue;
    vertex.exchange(place, entering, 0, Math.sign(excess));
    progress.record(vertex, 'crossover', entering, variable);
  }
  return undefined;
}
