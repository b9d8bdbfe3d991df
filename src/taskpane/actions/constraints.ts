/** Adding, changing and removing the constraints of the cell layout. */
import { Fault, type ConstraintDefinition, type ModelDefinition } from '../../model/index';
import { isMark } from '../../model/definition/read-definition';
import { update } from '../state/store';
import { editDefinition, editIfSound, editOrSay, newFault, type Edit } from './defining';
import { showFailure } from './turns';
import { isUnreadable, notANumber, typedFormula, typedLimit } from './typed-text';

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

/** What is wrong with one side of a constraint. */
export class ConstraintFault extends Fault {
  constructor(
    readonly side: 'left' | 'right',
    message: string,
  ) {
    super('bad-constraint', message);
  }
}

/** Stands in for decisions that have not been picked yet. */
const SPARE_CELL = 'XFD1048576';

function notUnderstood(side: 'left' | 'right', text: string): string {
  if (side === 'right') return notANumber(text);
  return /[-+*/^(]/.test(text.replace(/'[^']*'/g, ''))
    ? `“${text}” is a formula, and a constraint is on cells. Put the formula in a cell, and pick that cell.`
    : `“${text}” is not a range of cells or a name in this workbook. Select the cells and press the button in the field.`;
}

/** Tries the constraint alone, so that no other fault of the model hides its own, and its cells before its limit. */
async function vet(constraint: ConstraintDefinition, saved: ModelDefinition): Promise<void> {
  if (saved.layout !== 'cells') return;
  const bare = { ...saved, objective: '', second: '', decisions: saved.decisions || SPARE_CELL, constraints: [] };
  const faultOf = (tried: ConstraintDefinition): Promise<Fault | undefined> =>
    newFault(bare, { ...bare, constraints: [tried] });
  const fault = await faultOf(constraint);
  if (!fault) return;
  const ofCells = isMark(constraint.relation) ? fault : await faultOf({ ...constraint, right: '0' });
  const [side, found] = ofCells ? (['left', ofCells] as const) : (['right', fault] as const);
  throw new ConstraintFault(side, isUnreadable(found) ? notUnderstood(side, constraint[side]) : found.message);
}

/** `draft` is as typed. Rejects with what is wrong with it, and then saves nothing. */
export async function saveConstraint(draft: ConstraintDefinition, original?: ConstraintDefinition): Promise<void> {
  const { relation } = draft;
  const left = typedFormula(draft.left);
  const right = isMark(relation) ? '' : String(typedLimit(draft.right) ?? '');
  if (left === '') throw new ConstraintFault('left', 'Give the cells that are constrained, such as I15:I34.');
  if (right === '' && !isMark(relation)) {
    throw new ConstraintFault('right', 'Give the limit: a number, or the cells that hold it.');
  }
  const constraint = { left, relation, right };
  await editIfSound(replacing(original, [constraint]), (saved) => vet(constraint, saved));
}

/** Excel's Undo does not reach an add-in's names, so the pane offers its own. */
export function removeConstraint(constraint: ConstraintDefinition, wording: string): void {
  const choice = { label: 'Undo', act: () => editOrSay(replacing(undefined, [constraint])) };
  editDefinition(replacing(constraint, [])).then(
    () => update({ message: { tone: 'neutral', text: `Removed the constraint ${wording}.`, choice } }),
    (error: unknown) => showFailure(error, () => removeConstraint(constraint, wording)),
  );
}
