import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { compare, totals, type ComparedRow, type SavedResult } from '../../../report/comparison';
import { formatNumber, objectiveLabel } from '../../../report/index';
import { Filter, filtered } from '../controls/filter';
import { Paged } from '../controls/paged';
import { Fold, Section } from '../controls/section';

const PAGE = 8;

interface RowsProps {
  noun: string;
  results: readonly SavedResult[];
  rows: readonly ComparedRow[];
}

/** A label has a line of its own, above its figures, so that three columns of them fit. */
function Rows({ noun, results, rows }: RowsProps): JSX.Element {
  const [filter, setFilter] = useState('');
  return (
    <>
      {rows.length > PAGE && <Filter label={`Find among the ${noun}`} value={filter} onInput={setFilter} />}
      <Paged key={filter} items={filtered(rows, filter)} size={PAGE} noun={noun}>
        {(page) => (
          <table class="compared">
            <thead>
              <tr>
                {results.map(({ name }) => (
                  <th scope="col">{name}</th>
                ))}
              </tr>
            </thead>
            {page.map(({ name, cell, format, values }) => (
              <tbody>
                <tr>
                  <th scope="rowgroup" colSpan={results.length}>
                    {name} {cell !== name && <span class="minor">{cell}</span>}
                  </th>
                </tr>
                <tr>
                  {values.map((value) => (
                    <td>{value === null ? '–' : formatNumber(value, format)}</td>
                  ))}
                </tr>
              </tbody>
            ))}
          </table>
        )}
      </Paged>
    </>
  );
}

export function SideBySide({ results }: { results: readonly SavedResult[] }): JSX.Element {
  const { numbers, decisions, alike } = useMemo(() => compare(results), [results]);
  const section = (title: string, noun: string, rows: readonly ComparedRow[]): JSX.Element | false =>
    rows.length > 0 && (
      <Section title={title}>
        <Rows noun={noun} results={results} rows={rows} />
      </Section>
    );
  return (
    <>
      {section('Side by side', 'totals', totals(results, objectiveLabel(results[results.length - 1])))}
      {section('Numbers that differ', 'numbers', numbers)}
      {section('Decisions that differ', 'decisions', decisions)}
      {numbers.length + decisions.length === 0 && <p class="empty">They have the same numbers and the same plan.</p>}
      {alike.length > 0 && (
        <div class="folds">
          <Fold title="The same in all" aside={formatNumber(alike.length)}>
            <Rows noun="others" results={results} rows={alike} />
          </Fold>
        </div>
      )}
    </>
  );
}
