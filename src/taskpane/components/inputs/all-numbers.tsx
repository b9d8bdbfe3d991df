import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Area, Note } from '../../../model/index';
import { formatChange, formatNumber, roughly } from '../../../report/numbers';
import { improves, objectiveInSentence } from '../../../report/phrases';
import type { Lever, LeversResult } from '../../../result/result';
import { editOrSay } from '../../actions/defining';
import { holds } from '../../actions/input-cells';
import { adding, removeInputs } from '../../actions/inputs';
import { offerLimits } from '../../actions/limit-offer';
import { writeReport } from '../../actions/reporting';
import { Button } from '../controls/button';
import { CellLink } from '../controls/cell-link';
import { Filter, filtered } from '../controls/filter';
import { Notes } from '../controls/notice';
import { Paged } from '../controls/paged';
import { TickRow } from './tick-row';

const PAGE = 8;

interface AllNumbersProps {
  result: LeversResult;
  moved: readonly Area[];
  /** Those that the Model tab does not have. */
  notes: readonly Note[];
  canReport: boolean;
}

/** Every typed number that feeds the model, by what a small change of it is worth. */
export function AllNumbers({ result, moved, notes, canReport }: AllNumbersProps): JSX.Element {
  const [filter, setFilter] = useState('');
  const levers = useMemo(() => filtered(result.levers, filter), [result, filter]);

  function row({ name, cell, format, value, marginal, perPercent, oneSided }: Lever): JSX.Element {
    // One per cent of zero is nothing, so such a cell is rated by the unit.
    const gain = Math.abs(value === 0 ? marginal : perPercent) * (result.sense === 'max' ? 1 : -1);
    const move = `${improves(result, marginal) ? 'Raise' : 'Lower'} ${formatNumber(value, format)} by ${value === 0 ? '1' : '1%'}`;
    return (
      <TickRow
        key={cell}
        name={name}
        gain={
          formatChange(roughly(gain, result.objectiveFormat), result.objectiveFormat) +
          (oneSided && gain !== 0 ? '*' : '')
        }
        checked={holds(moved, cell)}
        onChange={(on) => (on ? editOrSay(adding([{ cell, ...offerLimits(value) }])) : removeInputs([cell], name))}
      >
        {gain === 0 ? `A small change of ${formatNumber(value, format)} does nothing` : move} <CellLink cell={cell} />
      </TickRow>
    );
  }

  return (
    <section class="stack tight" aria-label="All numbers">
      <p class="minor">
        About what a very small change of each number does to {objectiveInSentence(result)}. A larger change may bring
        less.{' '}
        <Button
          look="link"
          label="Report all numbers on a sheet"
          unavailable={!canReport}
          onClick={() => void writeReport(result, undefined, true)}
        >
          Report
        </Button>
      </p>
      {result.levers.length > PAGE && <Filter label="Find a number" value={filter} onInput={setFilter} />}
      <Paged key={filter} items={levers} size={PAGE} noun="numbers">
        {(page) => (
          <>
            {page.length > 0 ? <ul>{page.map(row)}</ul> : <p class="minor">No number was found.</p>}
            {page.some(({ oneSided, marginal }) => oneSided && marginal !== 0) && (
              <p class="minor">* At most. Changed alone, it may bring nothing.</p>
            )}
          </>
        )}
      </Paged>
      <Notes notes={notes} />
    </section>
  );
}
