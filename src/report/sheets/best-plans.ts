/** The best different plans side by side, with the decisions in which they differ. */
import type { SolveResult } from '../../result/result';
import { aboutOtherPlans, type PlansRow, plansSideBySide } from '../other-plans';
import { textsOf } from '../phrases';
import type { ReportSheet } from '../report';
import { nameAndCell, OWN_FORMAT, titled } from './columns';
import { Page } from './page';
import type { Column } from './table';

/** Up to so many figures share their decimals across the columns. */
const MOST_PEERS = 2000;

export function bestPlansSheet(result: SolveResult): ReportSheet {
  const { variables, plans = [] } = result;
  const lines = plansSideBySide(result);
  const alike = variables.length - (lines.length - 1);
  const remark = [
    ...textsOf(aboutOtherPlans(result)).slice(-1),
    alike > 0 ? 'Decisions that are the same in all of them are on the Plan sheet.' : '',
  ];
  const peers = plans.length * lines.length <= MOST_PEERS ? lines.flatMap(({ values }) => values) : [];
  const columns = plans.map((_, at): Column<PlansRow> => ({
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
