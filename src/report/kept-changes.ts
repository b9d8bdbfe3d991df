import type { Result } from '../result/result';

/**
 * What keeping a result writes into the model: the inputs that changed, and the whole plan. An input that stays as it
 * is keeps its cell, which may hold a formula. A result without a plan changes nothing.
 */
export function keptChanges(result: Result): { readonly cell: string; readonly value: number }[] {
  if (result.kind === 'levers' || result.kind === 'sweep' || result.objective === null) return [];
  const inputs = result.kind === 'optimize' ? result.inputs.filter(({ start, value }) => value !== start) : [];
  const plan = result.variables.map(({ planCell = '', value }) => ({ cell: planCell, value }));
  // Adding zero turns a negative zero into a plain one.
  return [...inputs, ...plan].filter(({ cell }) => cell !== '').map(({ cell, value }) => ({ cell, value: value + 0 }));
}
