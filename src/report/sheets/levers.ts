/** The numbers of a model, ranked by what a change of 1% is worth. */
import type { Lever, LeversResult } from '../../result/result';
import { findings } from '../findings';
import { headline } from '../headline';
import { counted, improves, listOf, nameOf, objectiveFigure, objectiveInSentence, textsOf } from '../phrases';
import type { ReportSheet } from '../report';
import { asRate, nameAndCell, ONE_SIDED, OWN_FORMAT, remarkColumn, titled } from './columns';
import { Page } from './page';

const MOST_IDLE_NAMED = 12;

export function leversSheet(result: LeversResult): ReportSheet {
  const { objective } = result;
  const levers = result.levers.filter(({ marginal }) => marginal !== 0);
  const idle = result.levers.filter(({ marginal }) => marginal === 0);
  const page = new Page('levers', titled('Levers', result));
  if (objective === null) page.text(`${headline(result)}.`).section('Why', textsOf(findings(result)));
  else {
    const meaning = `Effects are changes of ${objectiveInSentence(result)}, now ${objectiveFigure(result, objective)}, and hold for small changes of one number at a time.`;
    page.list<Lever>(
      `${headline(result)}. ${meaning}`,
      [
        ...nameAndCell('Number', levers),
        { title: 'Value', kind: 'number', ...OWN_FORMAT, value: ({ value }) => value },
        {
          title: 'Effect of 1% more',
          kind: 'change',
          ...asRate(result),
          bold: true,
          value: ({ perPercent }) => perPercent,
        },
        { title: 'Effect of one unit more', kind: 'change', ...asRate(result), value: ({ marginal }) => marginal },
        {
          title: 'Better if',
          kind: 'mark',
          value: ({ marginal }) => (improves(result, marginal) ? 'higher' : 'lower'),
        },
        ...remarkColumn(levers, ({ isInput, isFormula, oneSided }) => [
          isInput && 'an input',
          isFormula && 'typed as a formula',
          oneSided && ONE_SIDED,
        ]),
      ],
      levers,
    );
    const perhaps = idle.some(({ oneSided }) => oneSided) ? ' Some may have one in the other direction.' : '';
    const list = `${counted(idle.length, 'number')}: ${listOf(idle.map(nameOf), MOST_IDLE_NAMED)}.${perhaps}`;
    page.section('No effect at the margin', idle.length > 0 ? [list] : []);
  }
  return page.notes(result).finish();
}
