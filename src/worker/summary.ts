/** What the pane needs to know of a model, which itself never leaves the worker. */
import type { Input, Labelled, Model, Note, Objective } from '../model/index';
import { fingerprint } from './fingerprint';

export interface ModelSummary {
  readonly objective: Labelled & Pick<Objective, 'sense'>;
  readonly decisions: number;
  readonly wholeNumbers: number;
  readonly constraints: number;
  /** The user's labels of the first constraints, by cell. */
  readonly labels: Readonly<Record<string, string>>;
  readonly inputs: readonly Input[];
  readonly notes: readonly Note[];
  /** Changes with anything that a result depends on. Loading with `levers` changes it too. */
  readonly fingerprint: string;
}

/** More than anyone lists one by one in Solver's dialog. */
const MOST_LABELS = 1000;

export function summarize(model: Model): ModelSummary {
  const { name, cell, sense } = model.objective;
  return {
    objective: { name, cell, sense },
    decisions: model.variables.length,
    wholeNumbers: model.variables.filter((variable) => variable.integer).length,
    constraints: model.constraints.length,
    labels: Object.fromEntries(model.constraints.slice(0, MOST_LABELS).map((each) => [each.cell, each.name])),
    inputs: model.inputs,
    notes: model.notes,
    fingerprint: fingerprint(model),
  };
}
