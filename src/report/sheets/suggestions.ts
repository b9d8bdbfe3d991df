/** The changes most worth making, a row for each cell that moves alone and for each group. */
import type { LeversResult, Suggestion } from '../../result/result';
import { headline } from '../headline';
import { objectiveFigure, objectiveInSentence } from '../phrases';
import type { ReportSheet } from '../report';
import { groupStep, SUGGESTION_KINDS } from '../suggestions';
import { asRate, nameAndCell, OWN_FORMAT, remarkColumn, titled } from './columns';
import { Page } from './page';

interface Row {
  readonly suggestion: Suggestion;
  readonly name: string;
  readonly cell: string;
  readonly format?: string;
  readonly value?: number;
  readonly to: number | string;
  /** The second cell of a pair. */
  readonly follows?: boolean;
}

function rowsOf(suggestion: Suggestion): Row[] {
  const { form, name, range = '', changes } = suggestion;
  if (form !== 'group') return changes.map((change, k) => ({ ...change, suggestion, follows: k > 0 }));
  const { rises, size } = groupStep(suggestion);
  return [{ suggestion, name, cell: range, to: `${size} ${rises ? 'higher' : 'lower'}` }];
}

export function suggestionsSheet(result: LeversResult, suggestions: readonly Suggestion[]): ReportSheet {
  const rows = suggestions.flatMap(rowsOf);
  const now = `${objectiveInSentence(result)}, now ${objectiveFigure(result, result.objective ?? 0)}`;
  const meaning = `Each effect is the change of ${now}, found by solving again with that change alone.`;
  return new Page('suggestions', titled('Suggestions', result))
    .list<Row>(
      `${headline(result)}. ${meaning}`,
      [
        {
          title: 'Kind',
          kind: 'aside',
          value: ({ suggestion, follows }) => (follows ? null : SUGGESTION_KINDS[suggestion.kind]),
        },
        ...nameAndCell('Number', rows),
        { title: 'From', kind: 'number', ...OWN_FORMAT, isRate: true, value: ({ value }) => value },
        { title: 'To', kind: 'number', ...OWN_FORMAT, isRate: true, value: ({ to }) => to },
        {
          title: 'Effect',
          kind: 'change',
          ...asRate(result),
          bold: true,
          value: ({ suggestion: { gain }, follows }) => (follows ? null : result.sense === 'max' ? gain : -gain),
        },
        ...remarkColumn(rows, ({ suggestion: { form, unproved }, follows }) => [
          form === 'pair' && (follows ? 'with the row above' : 'pays only with the row below'),
          unproved && !follows && 'not proved',
        ]),
      ],
      rows,
    )
    .finish();
}
