/** Adding, changing and removing the constraints of the cell layout. */
import { Fault, type ConstraintDefinition } from '../../model/index';
import { isMark } from '../../model/definition/read-definition';
import { update } from '../state/store';
import { editDefinition, editOrSay, type Edit } from './defining';
import { showFailure } from './turns';
import { typedFormula, typedLimit } from './typed-text';

/** Constraints are found by what they say, since Solver may have renumbered them since they were shown. */
function replacing(original: ConstraintDefinition | undefined, replacements: readonly ConstraintDefinition[]): Edit {
  return (definition) => {
    if (definition.layout !== 'cells') return definition;
    const constraints = [...definition.constraints];
    const at = constraints.findIndex(
      ({ left, relation, right }) =>
        left === original?.left && relation === original.relation && right === original.right,
    );
    constraints.splice(at < 0 ? constraints.length : at, 1, ...replacements);
    return { ...definition, constraints };
  };
}

/** `draft` is as typed. Rejects with what is wrong with it. */
export async function saveConstraint(draft: ConstraintDefinition, original?: ConstraintDefinition): Promise<void> {
  const { relation } = draft;
  const left = typedFormula(draft.left);
  const right = isMark(relation) ? '' : String(typedLimit(draft.right) ?? '');
  if (left === '') throw new Fault('incomplete-constraint', 'Give the cells that are constrained, such as I15:I34.');
  if (right === '' && !isMark(relation)) {
    throw new Fault('incomplete-constraint', 'Give the limit: a number, or the cells that hold it.');
  }
  await editDefinition(replacing(original, [{ left, relation, right }]));
}

/** Excel's Undo does not reach an add-in's names, so the pane offers its own. */
export function removeConstraint(constraint: ConstraintDefinition, wording: string): void {
  const choice = { label: 'Undo', act: () => editOrSay(replacing(undefined, [constraint])) };
  editDefinition(replacing(constraint, [])).then(
    () => update({ message: { tone: 'neutral', text: `Removed the constraint ${wording}.`, choice } }),
    (error: unknown) => showFailure(error, () => removeConstraint(constraint, wording)),
  );
}
