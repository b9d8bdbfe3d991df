/** Holds the joint search on a random formula against a grid, and lists the claims that fail. */
import { JointSearch } from '../../src/joint/search';
import { DEFAULT_OPTIONS, Fault, modelFromData } from '../../src/model/index';
import { formulate } from '../../src/rewrite/formulation';
import { Run } from '../../src/search/problem/run';
import { randomProblem, type Kind } from './random-formulas';

export function searchFormula(kind: Kind, seed: number, stepped: boolean, work: number) {
  const { data, valueAt, gridBest } = randomProblem(kind, seed, stepped);
  let model;
  try {
    model = modelFromData(data);
  } catch (error) {
    // A formula that is an error at the start is refused before any search.
    if (error instanceof Fault) return { refused: true, closed: false, failures: [] };
    throw error;
  }
  const size = (value: number) => Math.max(1, Math.abs(value));
  const search = new JointSearch(formulate(model), new Run(DEFAULT_OPTIONS, {}), { gap: 1e-6, size });
  search.search(work);
  const { best, bound, isClosed: closed } = search;
  const failures: string[] = [];
  if (bound > gridBest + 1e-5 * size(gridBest)) failures.push(`the bound ${bound} is beaten by ${gridBest}`);
  if (best) {
    // Excel compares to fifteen digits and plain arithmetic to the last bit, so on an edge either side may be meant.
    const around = data.inputs.reduce<number[][]>(
      (points, _, i) => points.flatMap((point) => [0, -1e-13, 1e-13].map((by) => [...point, best.values[i] + by])),
      [[]],
    );
    const truths = around.map((theta) => valueAt(theta, 1e-6));
    if (!truths.some((truth) => Math.abs(truth - best.value) <= 1e-6 * size(best.value))) {
      failures.push(`${best.value} is really ${truths[0]}`);
    }
    if (stepped && best.value < gridBest - 1e-6 * size(gridBest)) failures.push('the point is off its increments');
  }
  return { refused: false, closed, failures: failures.map((failure) => `${kind} ${seed}: ${failure}`) };
}
