/** Holds each claim of an optimization against a reference solver, and lists those that fail. */
import type { Program } from '../../src/lp/index';
import type { OptimizeResult } from '../../src/tasks/index';
import { randomNumbers } from './random-models';

type Theta = readonly number[];
type Reference = (program: Program) => { status: string; objective?: number };

export function falseClaims(
  result: OptimizeResult,
  programAt: (theta: Theta) => Program,
  reference: Reference,
  looks = 36,
) {
  const failures: string[] = [];
  const sign = result.sense === 'max' ? -1 : 1;
  /** As a minimization, and Infinity without a plan. */
  const valueAt = (theta: Theta) => {
    const program = programAt(theta);
    const numbers = [...program.cost, ...program.matrix.value];
    if (!numbers.every(Number.isFinite)) return Infinity;
    const { status, objective } = reference(program);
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
  const everywhere = () => grid([0, 41, 9, 5, 4][inputs.length]);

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

  for (const { theta } of result.obstacles.filter(({ pole }) => pole)) {
    const end = inputs.map(({ value }) => value);
    const [far, near, nearer] = [1, 0.1, 0.01].map((t) => valueAt(theta.map((at, i) => at + t * (end[i] - at))));
    if (!(near < far && near - nearer > 0.5 * (far - near))) failures.push('the value does not run off at the pole');
  }
  if (Math.abs(best) > 1e5 * Math.max(100, Math.abs(result.startObjective!)) && result.method !== 'thesis')
    failures.push('a value from beside a pole is given as an answer');

  if (result.bound !== null || result.optimality === 'global') {
    const least = Math.min(...everywhere().map(valueAt));
    if (result.bound !== null && least < sign * result.bound - tolerance) failures.push('a grid point beats the bound');
    if (result.optimality === 'global' && least < best - 2 * tolerance)
      failures.push('a grid point beats the global optimum');
  }
  if (result.optimality === 'local') {
    const random = randomNumbers(1);
    const gainAlong = (way: Theta, length: number) =>
      best -
      valueAt(
        inputs.map(({ value, lower, upper }, i) => {
          const step = way[i] * length * (upper - lower);
          const inwards = value === lower ? Math.abs(step) : value === upper ? -Math.abs(step) : step;
          return Math.min(upper, Math.max(lower, value + inwards));
        }),
      );
    for (let k = 0; k < looks; k++) {
      const way = inputs.map(() => (random() < 0.2 ? 0 : (2 * random() - 1) * (random() < 0.3 ? 0.2 : 1)));
      const length = [1e-5, 1e-4, 1e-2][k % 3];
      // A gain further off counts only if it begins at the point itself, as one of a higher order does.
      const begins = () => length < 1e-3 || [1e-3, 1e-4].every((shorter) => gainAlong(way, shorter) > 0);
      if (gainAlong(way, length) > tolerance && begins())
        return [...failures, `a step of ${length} improves on the local optimum`];
    }
  }
  return failures;
}
