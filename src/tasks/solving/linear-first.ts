/** A model whose operations need no binaries is answered as the linear model that it is. */
import type { Model } from '../../model/index';
import { Tape } from '../../model/parametric';
import type { Result } from '../../result/result';
import { linearized } from '../../rewrite/linearized/index';
import { BINDING } from '../../search/tolerances';

/** Whether the plan meets a limit on a ratio only as 0 / 0, which Excel shows as an error. */
function dividesByZero({ graph, inputs, linearized: rewritten }: Model, result: Result): boolean {
  if (!rewritten?.divisors.size || !('variables' in result) || result.variables.length === 0) return false;
  const divisors = [...rewritten.divisors.values()];
  const theta = result.kind === 'optimize' ? result.inputs.map(({ value }) => value) : inputs.map(({ start }) => start);
  const values = new Tape(graph, [divisors]).evaluate([...theta, ...result.variables.map(({ value }) => value)]);
  return divisors.some((node) => values[node] <= BINDING);
}

export function linearFirst<R extends Result>(model: Model, answer: (model: Model) => R): R {
  // Whole numbers have no shadow prices to gain, and an empty group would pass for one that meets its average.
  const withRatios = !model.variables.some(({ integer }) => integer);
  const linear = model.operations && linearized(model, withRatios);
  const result = linear && answer(linear);
  return result && !dividesByZero(linear, result) ? result : answer(model);
}
