/** The sheets that list a plan's decisions and constraints, or the limits that leave no plan. */
import type {
  ConstraintResult,
  LeversResult,
  Limit,
  OptimizeResult,
  SolveResult,
  VariableResult,
} from '../../result/result';
import { describeConflict } from '../findings';
import { objectiveInSentence } from '../phrases';
import type { ReportSheet } from '../report';
import {
  asRate,
  nameAndCell,
  ONE_SIDED,
  OWN_FORMAT,
  rangeColumns,
  RELATION_SIGNS,
  remarkColumn,
  titled,
} from './columns';
import { withBlocks } from './blocks';
import { Page } from './page';

type Solved = SolveResult | OptimizeResult;

export function planSheet(result: Solved): ReportSheet {
  const { variables } = result;
  const compared = variables.some(({ start }) => start !== undefined);
  const priced = variables.some(({ reducedCost }) => reducedCost !== null);
  const objective = objectiveInSentence(result);
  const remark = [
    compared ? 'The best plan before and after the inputs change.' : 'The value of each decision.',
    result.blocks && 'To the right, the plan has the shape that it has in the model.',
    priced &&
      `The reduced cost is the change of ${objective} per unit by which a decision is pushed up from its bound.`,
    variables.some(({ costRange }) => costRange) &&
      'The plan stays the best while any one coefficient moves within its range.',
  ];
  const page = new Page('plan', titled('Plan', result)).list<VariableResult>(
    remark.filter(Boolean).join(' '),
    [
      ...nameAndCell('Decision', variables),
      compared ? { title: 'Before', kind: 'number', ...OWN_FORMAT, value: ({ start }) => start } : null,
      { title: compared ? 'After' : 'Value', kind: 'number', ...OWN_FORMAT, bold: true, value: ({ value }) => value },
      compared
        ? { title: 'Change', kind: 'change', ...OWN_FORMAT, value: ({ start = NaN, value }) => value - start }
        : null,
      priced
        ? { title: 'Reduced cost', kind: 'number', ...asRate(result), value: ({ reducedCost }) => reducedCost }
        : null,
      { title: 'Objective coefficient', kind: 'number', value: ({ cost }) => cost },
      ...rangeColumns(variables, ({ costRange }) => costRange),
      ...remarkColumn(variables, ({ integer }) => [integer && 'whole number']),
    ],
    variables,
  );
  return withBlocks(page, result).finish();
}

export function constraintsSheet(result: Solved): ReportSheet {
  const { constraints } = result;
  const priced = constraints.some(({ shadowPrice }) => shadowPrice !== null);
  const remark = [
    result.kind === 'optimize' && 'After the inputs change.',
    'Slack is the room left, and a binding constraint has none.',
    priced && `The shadow price is the change of ${objectiveInSentence(result)} per unit by which the limit rises.`,
    constraints.some(({ limitRange }) => limitRange) && 'It holds while that one limit moves within its range.',
    !priced && constraints.length > 0 && 'A model with whole numbers has no shadow prices.',
  ];
  return new Page('constraints', titled('Constraints', result))
    .list<ConstraintResult>(
      remark.filter(Boolean).join(' '),
      [
        ...nameAndCell('Constraint', constraints),
        { title: 'Value', kind: 'number', ...OWN_FORMAT, value: ({ value }) => value },
        { title: 'Relation', kind: 'mark', value: ({ relation }) => RELATION_SIGNS[relation] },
        { title: 'Limit', kind: 'number', ...OWN_FORMAT, value: ({ limit }) => limit },
        { title: 'Slack', kind: 'number', ...OWN_FORMAT, value: ({ slack }) => slack },
        { title: 'Status', kind: 'mark', value: ({ binding }) => (binding ? 'binding' : null) },
        priced
          ? {
              title: 'Shadow price',
              kind: 'number',
              ...asRate(result),
              bold: true,
              value: ({ shadowPrice }) => shadowPrice,
            }
          : null,
        ...rangeColumns(constraints, ({ limitRange }) => limitRange, OWN_FORMAT),
        ...remarkColumn(constraints, ({ oneSided }) => [oneSided && ONE_SIDED]),
      ],
      constraints,
    )
    .finish();
}

export function conflictSheet(result: Solved | LeversResult, conflict: readonly Limit[]): ReportSheet {
  return new Page('conflict', titled('Conflict', result))
    .list<Limit>(
      describeConflict(conflict, result.conflictMinimal),
      [
        ...nameAndCell('Constraint or decision', conflict),
        {
          title: 'Kind',
          kind: 'aside',
          value: ({ kind }) => (kind === 'bound' ? 'bound on a decision' : 'constraint'),
        },
        { title: 'Relation', kind: 'mark', value: ({ relation }) => RELATION_SIGNS[relation] },
        {
          title: 'Limit',
          kind: 'number',
          ...OWN_FORMAT,
          bold: true,
          value: ({ limit, limitVaries }) => (limitVaries ? 'depends on the plan' : limit),
        },
      ],
      conflict,
    )
    .finish();
}
