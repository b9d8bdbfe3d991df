/** Every decision and every typed number of a model, by which a saved result finds its cells again. */
import type { Labelled, Model, Variable } from '../model/index';

export interface Inventory {
  readonly objectiveCell: string;
  readonly decisions: readonly Pick<Variable, 'name' | 'cell' | 'planCell'>[];
  readonly numbers: readonly (Labelled & { readonly value: number; readonly isInput: boolean })[];
}

/** The model must have been loaded with `levers`. */
export function inventoryOf({ objective, variables, inputs, levers, graph }: Model): Inventory {
  const moved = inputs.flatMap(({ name, cell, start, scaled }) =>
    scaled ? scaled.map((one) => ({ ...one, name: '' })) : [{ name, cell, value: start }],
  );
  const names = new Map(levers.map(({ name, cell }) => [cell, name]));
  const inputCells = new Set(moved.map(({ cell }) => cell));
  return {
    objectiveCell: objective.cell,
    decisions: variables.map(({ name, cell, planCell }) => ({ name, cell, planCell })),
    numbers: [
      ...moved.map(({ name, cell, value }) => ({
        name: name || (names.get(cell) ?? cell),
        cell,
        value,
        isInput: true,
      })),
      ...levers
        .filter(({ cell }) => !inputCells.has(cell))
        .map(({ name, cell, node }) => ({ name, cell, value: graph.value[node], isInput: false })),
    ],
  };
}
