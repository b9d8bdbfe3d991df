import type { Input } from '../model/index';
import type { Result } from '../result/result';

/** The cells that an input sets when it takes a value. A group's products lose the digits that Excel does not keep. */
export function cellsSetBy(
  { cell, scaled }: Pick<Input, 'cell' | 'scaled'>,
  value: number,
): { cell: string; value: number }[] {
  if (!scaled) return [{ cell, value }];
  return scaled.map((one) => ({ cell: one.cell, value: Number((one.value * (1 + value / 100)).toPrecision(15)) }));
}

/**
 * What keeping a result writes into the model: the inputs that changed, and the whole plan. An input that stays as it
 * is keeps its cell, which may hold a formula. A result without a plan changes nothing.
 */
export function keptChanges(result: Result): { readonly cell: string; readonly value: number }[] {
  if ((result.kind !== 'solve' && result.kind !== 'optimize') || result.objective === null) return [];
  const inputs = result.kind === 'optimize' ? result.inputs.filter(({ start, value }) => value !== start) : [];
  const plan = result.variables.map(({ planCell = '', value }) => ({ cell: planCell, value }));
  // Adding zero turns a negative zero into a plain one.
  return [...inputs.flatMap((input) => cellsSetBy(input, input.value)), ...plan]
    .filter(({ cell }) => cell !== '')
    .map(({ cell, value }) => ({ cell, value: value + 0 }));
}
