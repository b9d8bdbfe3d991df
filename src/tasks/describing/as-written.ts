/** A plan of a model that was rewritten to a linear one, in terms of the formulas that the user wrote. */
import { Tape } from '../../model/parametric';
import type { Theta } from '../../search/problem/box';
import type { Problem } from '../../search/problem/problem';

export interface Written {
  /** With the true value of each hidden column, which may have had room to spare. */
  readonly x: Float64Array;
  readonly rowValues: Float64Array;
  /** By row, what it was multiplied by. */
  readonly divisors: ReadonlyMap<number, number>;
}

export function asWritten(problem: Problem, solved: Omit<Written, 'divisors'> & { readonly theta: Theta }): Written {
  const { graph, linearized } = problem.model;
  if (!linearized) return { x: solved.x, rowValues: solved.rowValues, divisors: new Map() };
  const { hidden, divisors } = linearized;
  const tape = new Tape(graph, [hidden.map(({ node }) => node), [...divisors.values()]]);
  const nodes = tape.evaluate([...solved.theta, ...solved.x]);
  const values = problem.valuesAt(solved.theta);
  const [x, rowValues] = [solved.x.slice(), solved.rowValues.slice()];
  const { start, row, node } = problem.matrix;
  for (const { column, node: own } of hidden) {
    x[column] = nodes[own] || 0;
    for (let k = start[column]; k < start[column + 1]; k++)
      rowValues[row[k]] += values[node[k]] * (x[column] - solved.x[column]);
  }
  return { x, rowValues, divisors: new Map([...divisors].map(([index, divisor]) => [index, nodes[divisor]])) };
}
