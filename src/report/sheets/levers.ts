/** The numbers of a model, ranked by what a change of 1% is worth. */
import type { Lever, LeversResult } from '../../result/result';
import { findings } from '../findings';
import { headline } from '../headline';
import { formatNumber } from '../numbers';
import { improves, objectiveInSentence, textsOf } from '../phrases';
import type { ReportSheet } from '../report';
import { nameAndCell, ONE_SIDED, remarkColumn, titled } from './columns';
import { Page } from './page';

export function leversSheet(result: LeversResult): ReportSheet {
  const { levers, objective } = result;
  const page = new Page('levers', titled('Levers', result));
  if (objective === null) page.text(`${headline(result)}.`).section('Why', textsOf(findings(result)));
  else {
    const meaning = `Effects are changes of ${objectiveInSentence(result)}, now ${formatNumber(objective)}, and hold for small changes of one number at a time.`;
    page.list<Lever>(
      `${headline(result)}. ${meaning}`,
      [
        ...nameAndCell('Number', levers),
        { title: 'Value', kind: 'number', value: ({ value }) => value },
        { title: 'Effect of 1% more', kind: 'change', bold: true, value: ({ perPercent }) => perPercent },
        { title: 'Effect of one unit more', kind: 'change', value: ({ marginal }) => marginal },
        {
          title: 'Better if',
          kind: 'mark',
          value: ({ marginal }) => (marginal === 0 ? null : improves(result, marginal) ? 'higher' : 'lower'),
        },
        ...remarkColumn(levers, ({ isInput, isFormula, oneSided }) => [
          isInput && 'an input',
          isFormula && 'typed as a formula',
          oneSided && ONE_SIDED,
        ]),
      ],
      levers,
    );
  }
  return page.notes(result).finish();
}
