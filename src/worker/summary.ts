/** What the pane needs to know of a model, which itself never leaves the worker. */
import { GOAL_OPTIONS } from '../model/index';
import type { GoalOptions, Input, Labelled, Model, Note, Objective } from '../model/index';
import { withoutRelation } from '../model/labels/relation-words';
import { fingerprint } from './fingerprint';
import { kindOf } from './kind';

export interface ModelSummary {
  readonly objective: Labelled & Pick<Objective, 'sense'> & { readonly target?: number };
  /** One line, such as "A linear model with whole numbers". */
  readonly kind: string;
  readonly decisions: number;
  readonly wholeNumbers: number;
  readonly constraints: number;
  /** The user's labels of the first constraints, by cell. One cell may have several, so no label says a relation. */
  readonly labels: Readonly<Record<string, string>>;
  readonly inputs: readonly Input[];
  /** The saved question, with the numbers that cells give. */
  readonly question: GoalOptions;
  readonly notes: readonly Note[];
  /** Changes with anything that a result depends on. Loading with `levers` changes it too. */
  readonly fingerprint: string;
}

/** More than anyone lists one by one in Solver's dialog. */
const MOST_LABELS = 1000;

export function summarize(model: Model): ModelSummary {
  const { name, cell, format, sense, target } = model.objective;
  return {
    objective: { name, cell, format, sense, target: target?.value },
    kind: kindOf(model),
    decisions: model.variables.length,
    wholeNumbers: model.variables.filter((variable) => variable.integer).length,
    // A value to reach is a row of the model, but the user set it as the goal.
    constraints: model.constraints.length - (target ? 1 : 0),
    labels: Object.fromEntries(
      model.constraints.slice(0, MOST_LABELS).map((each) => [each.cell, withoutRelation(each.name)]),
    ),
    inputs: model.inputs,
    question: Object.fromEntries(
      GOAL_OPTIONS.flatMap((key) => (key in model.options ? [[key, model.options[key]]] : [])),
    ),
    notes: model.notes,
    fingerprint: fingerprint(model),
  };
}
