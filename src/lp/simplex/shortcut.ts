/**
 * Where shared resources tie many products or periods together, the basis inverse is dense and the simplex method needs
 * tens of thousands of slow pivots, while a first-order estimate converges in a few thousand products with the matrix.
 * Other programs are the other way round. So once pivoting has proved costly the two take turns: the estimate gets a
 * small share of the work, or all of it while it converges fast. If it arrives first, the simplex method jumps there.
 */
import type { Solution } from '../program';
import { ESTIMATE_ARRIVED } from '../tolerances';
import { crossOver } from './crossover';
import { Estimate } from './estimate';
import type { Start } from './phases';
import type { Progress } from './progress';
import { scaledProgram } from './scaled-program';
import type { Vertex } from './vertex';

/** With fewer rows the simplex method is quick whatever the structure. */
const LEAST_ROWS = 1000;
/** A nonzero of a pivot's vectors takes about as long as this many entries of the matrix do in the estimate. */
const PIVOT_EFFORT = 5;
/**
 * The simplex method's lead, in iterations of the estimate. From an earlier optimum it is more likely to be nearly
 * done.
 */
const LEAD_WHEN_FAR = 100;
const LEAD_WHEN_NEAR = 250;
const SMALL_SHARE = 0.1;
/**
 * An estimate converges fast if, with an error that falls like 1/k², it will arrive in so many iterations a row. Near
 * an earlier optimum the basis is dense already, so the pivots that it saves are costlier.
 */
const FAST_WHEN_FAR = 0.7;
const FAST_WHEN_NEAR = 1.2;
const ITERATIONS_A_TURN = 25;

/** One attempt at a verdict, with the estimate as a rival where the program is large. */
export function runWithShortcut<Outcome>(
  vertex: Vertex,
  attempt: (start: Start) => Outcome,
  progress: Progress,
  start: Start,
): Outcome | Solution {
  if (vertex.rows < LEAST_ROWS || progress.pivotsMatter) return attempt(start);
  const effortOfIteration = (vertex.matrix.value.length + vertex.variables) / PIVOT_EFFORT;
  let work = -(start === 'far' ? LEAD_WHEN_FAR : LEAD_WHEN_NEAR);
  const arrived = Math.max(ESTIMATE_ARRIVED.least, ESTIMATE_ARRIVED.overSquaredRows / vertex.rows ** 2);
  const fast = arrived * ((start === 'far' ? FAST_WHEN_FAR : FAST_WHEN_NEAR) * vertex.rows) ** 2;
  let estimate: Estimate | undefined;
  let error = Infinity;
  progress.rival = () => {
    work += (vertex.column.count + vertex.inverseRow.count + vertex.tableauRow.count) / effortOfIteration;
    if (work <= 0) return false;
    estimate ??= new Estimate(scaledProgram(vertex));
    while (estimate.iterations < SMALL_SHARE * work || error * estimate.iterations ** 2 < fast) {
      error = estimate.improve(ITERATIONS_A_TURN);
      if (error <= arrived || progress.askToStop()) return true;
    }
    return false;
  };
  const solution = attempt(start);
  progress.rival = undefined;
  if (!estimate || !(error <= arrived)) return solution;
  vertex.loadBounds();
  return crossOver(vertex, estimate, progress) ?? attempt('near');
}
