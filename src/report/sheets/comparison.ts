/** Saved results side by side: their totals, what differs, and then what they share. */
import { compare, totals, type ComparedRow, type SavedResult } from '../comparison';
import { objectiveLabel } from '../phrases';
import type { ReportSheet } from '../report';
import { OWN_FORMAT } from './columns';
import { Page } from './page';
import type { Columns } from './table';

export function comparisonSheet(results: readonly SavedResult[], sheet: string): ReportSheet {
  const { numbers, decisions, alike } = compare(results);
  const page = new Page('comparison', `Comparison: ${sheet}`);
  const table = (title: string, rows: readonly ComparedRow[]): Page => {
    const peers = rows.flatMap(({ values }) => values);
    const columns: Columns<ComparedRow> = [
      { title, kind: 'name', value: ({ name }) => name },
      { title: rows.some(({ cell }) => cell) ? 'Cell' : '', kind: 'aside', value: ({ cell }) => cell },
      ...results.map(({ name }, at) => ({
        title: name,
        kind: 'number' as const,
        peers,
        ...OWN_FORMAT,
        value: ({ values }: ComparedRow) => values[at],
      })),
    ];
    return page.table(columns, rows);
  };
  const section = (heading: string, title: string, rows: readonly ComparedRow[]): void => {
    if (rows.length === 0) return;
    page.heading(heading);
    table(title, rows);
  };

  page.remark('The saved results side by side, with their differences first.').gap();
  table('Result', totals(results, objectiveLabel(results[results.length - 1])));
  section('Numbers that differ', 'Number', numbers);
  section('Decisions that differ', 'Decision', decisions);
  section('The same in all', 'Input or decision', alike);
  page.section(
    'What each result said',
    results.map(({ name, headline, verdict }) => `${name}: ${headline}. ${verdict}.`),
  );
  return page.finish();
}
