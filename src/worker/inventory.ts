/** Every decision and every typed number of a model, by which a saved result finds its cells again. */
import type { Labelled, Model, Variable } from '../model/index';

export interface Inventory {
  readonly objectiveCell: string;
  readonly decisions: readonly Pick<Variable, 'name' | 'cell' | 'planCell'>[];
  readonly numbers: readonly (Labelled & { readonly value: number; readonly isInput: boolean })[];
}

/** The model must have been loaded with `levers`. */
export function inventoryOf({ objective, variables, inputs, levers, graph }: Model): Inventory {
  const typed = new Map(levers.map((lever) => [lever.cell, lever]));
  const moved = inputs.flatMap(({ name, cell, format, start, scaled }) =>
    scaled
      ? scaled.map((one) => ({ ...one, name: typed.get(one.cell)?.name ?? one.cell }))
      : [{ name, cell, format, value: start }],
  );
  for (const { cell } of moved) typed.delete(cell);
  return {
    objectiveCell: objective.cell,
    decisions: variables.map(({ name, cell, planCell }) => ({ name, cell, planCell })),
    numbers: [
      ...moved.map((number) => ({ ...number, isInput: true })),
      ...[...typed.values()].map(({ name, cell, format, node }) => ({
        name,
        cell,
        format,
        value: graph.value[node],
        isInput: false,
      })),
    ],
  };
}
