/** Holds each claim of an optimization against a reference solver, and lists those that fail. */
import type { Program } from '../../src/lp/index';
import type { OptimizeResult } from '../../src/tasks/index';
import { randomNumbers } from './random-models';

type Theta = readonly number[];
type Reference = (program: Program) => { status: string; objective?: number };

export function falseClaims(result: OptimizeResult, programAt: (theta: Theta) => Program, reference: Reference) {
  const failures: string[] = [];
  const sign = result.sense === 'max' ? -1 : 1;
  /** As a minimization, and Infinity without a plan. */
  const valueAt = (theta: Theta) => {
    const { status, objective } = reference(programAt(theta));
    return status === 'optimal' ? sign * objective! : Infinity;
  };
  const { inputs, path } = result;
  const grid = (count: number) =>
    inputs.reduce<Theta[]>(
      (points, { lower, upper }) =>
        points.flatMap((point) =>
          Array.from({ length: count }, (_, k) => [...point, lower + ((upper - lower) * k) / (count - 1)]),
        ),
      [[]],
    );
  const everywhere = () => grid([0, 41, 9, 5][inputs.length]);

  if (result.status !== 'optimal') {
    if (valueAt(inputs.map(({ start }) => start)) < Infinity) failures.push(`the start is not ${result.status}`);
    const nearest = result.nearestFeasible;
    if (nearest && valueAt(nearest.theta) === Infinity) failures.push('the nearest inputs have no plan');
    if (nearest === null && everywhere().some((theta) => valueAt(theta) < Infinity))
      failures.push('feasible inputs were missed');
    return failures;
  }

  const best = sign * result.objective!;
  const tolerance = 1e-6 * Math.max(1, Math.abs(best));
  path.forEach(({ theta, objective, stability }, k) => {
    if (!(Math.abs(valueAt(theta) - sign * objective) <= 10 * tolerance)) failures.push(`point ${k} has another value`);
    if (k === 0) return;
    if (sign * (objective - path[k - 1].objective) > tolerance / 1000) failures.push(`point ${k} is worse`);
    if (stability === 'unstable') return;
    const along = (t: number) =>
      valueAt(theta.map((end, i) => path[k - 1].theta[i] + t * (end - path[k - 1].theta[i])));
    const count = Math.max(4, Math.ceil(32 / path.length));
    const values = Array.from({ length: count + 1 }, (_, step) => along(step / count));
    if (values.includes(Infinity)) return void failures.push(`${stability} segment ${k} is infeasible somewhere`);
    // The largest change is followed down to a tiny step, where it must have died away.
    const changes = values.slice(1).map((value, step) => Math.abs(value - values[step]));
    const steepest = changes.indexOf(Math.max(...changes));
    let [a, b, from, to] = [steepest / count, (steepest + 1) / count, values[steepest], values[steepest + 1]];
    for (let halving = 0; halving < 24 && Math.abs(to - from) > 1000 * tolerance; halving++) {
      const middle = along((a + b) / 2);
      if (Math.abs(middle - from) > Math.abs(to - middle)) [b, to] = [(a + b) / 2, middle];
      else [a, from] = [(a + b) / 2, middle];
    }
    if (!(Math.abs(to - from) <= 1000 * tolerance)) failures.push(`${stability} segment ${k} jumps at ${a}`);
  });

  if (result.bound !== null || result.optimality === 'global') {
    const least = Math.min(...everywhere().map(valueAt));
    if (result.bound !== null && least < sign * result.bound - tolerance) failures.push('a grid point beats the bound');
    if (result.optimality === 'global' && least < best - 2 * tolerance)
      failures.push('a grid point beats the global optimum');
  }
  if (result.optimality === 'local') {
    const random = randomNumbers(1);
    for (let k = 0; k < 24; k++) {
      const length = k % 2 ? 1e-4 : 1e-5;
      const near = inputs.map(({ value, lower, upper }) => {
        const step = random() < 0.3 ? 0 : (2 * random() - 1) * length * (upper - lower);
        return Math.min(upper, Math.max(lower, value + step));
      });
      if (valueAt(near) < best - tolerance) return [...failures, `a step of ${length} improves on the local optimum`];
    }
  }
  return failures;
}
