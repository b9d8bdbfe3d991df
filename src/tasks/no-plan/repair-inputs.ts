/** A repair needs no inputs from the user: without any, the typed numbers behind the limits in conflict serve. */
import { DEFAULT_OPTIONS, loadModel, overridden } from '../../model/index';
import type { Model, ModelRequest, Options, WorkbookSource } from '../../model/index';
import { Run } from '../../search/problem/run';
import { loosenings } from './loosening';

export async function loadToOptimize(
  source: WorkbookSource,
  request: ModelRequest,
  given: Partial<Options>,
): Promise<Model> {
  const model = await loadModel(source, request);
  const options = { ...DEFAULT_OPTIONS, ...overridden(model.options, given) };
  if (!options.repair || model.inputs.length > 0) return model;
  const found = loosenings(await loadModel(source, { ...request, levers: true }), new Run(options, {}));
  if (found.length === 0) return model;
  const inputs = found.map(({ cell, lower, upper, increment }) => ({ cell, lower, upper, increment }));
  const repairable = await loadModel(source, { ...request, inputs });
  const message = 'The model has no inputs, so the numbers behind the limits in conflict were allowed to change.';
  return { ...repairable, notes: [...repairable.notes, { code: 'inputs-from-conflict', message, cells: [] }] };
}
