/** The best different plans side by side, with the decisions in which they differ. */
import type { Labelled } from '../../model/index';
import type { SolveResult } from '../../result/result';
import { aboutOtherPlans, differingDecisions } from '../other-plans';
import { objectiveLabel, textsOf } from '../phrases';
import type { ReportSheet } from '../report';
import { nameAndCell, OWN_FORMAT, titled } from './columns';
import { Page } from './page';
import type { Column } from './table';

interface Line extends Labelled {
  readonly values: readonly number[];
}

/** Up to so many figures share their decimals across the columns. */
const MOST_PEERS = 2000;

export function bestPlansSheet(result: SolveResult): ReportSheet {
  const { variables, plans = [], objectiveCell: cell, objectiveFormat: format } = result;
  const lineOf = (j: number): Line => ({ ...variables[j], values: plans.map(({ values }) => values[j]) });
  const differing = differingDecisions(result);
  const lines = [
    { name: objectiveLabel(result), cell, format, values: plans.map(({ objective }) => objective) },
    ...differing.map(lineOf),
  ];
  const alike = variables.length - differing.length;
  const remark = [
    ...textsOf(aboutOtherPlans(result)).slice(-1),
    alike > 0 ? 'Decisions that are the same in all of them are on the Plan sheet.' : '',
  ];
  const peers = plans.length * lines.length <= MOST_PEERS ? lines.flatMap(({ values }) => values) : [];
  const columns = plans.map((_, at): Column<Line> => ({
    title: `Plan ${at + 1}`,
    kind: 'number',
    ...OWN_FORMAT,
    peers,
    bold: at === 0,
    value: ({ values }) => values[at],
  }));
  return new Page('plans', titled('Best plans', result))
    .list(remark.join(' ').trim(), [...nameAndCell('Objective and decisions', lines), ...columns], lines)
    .finish();
}
