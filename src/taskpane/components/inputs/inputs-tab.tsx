import type { JSX } from 'preact';
import type { Input, InputDefinition, ModelDefinition } from '../../../model/index';
import { formatNumber } from '../../../report/index';
import { editDefinition } from '../../actions/defining';
import { addSelectedInputs, changingInput, fullAddress, removeInput } from '../../actions/inputs';
import { editableNumber, typedLimit } from '../../actions/typed-text';
import type { SheetState } from '../../state/state';
import { Button } from '../controls/button';
import { Named } from '../controls/cell-link';
import { Field } from '../controls/fields';
import { LeverList } from './lever-list';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';

interface InputProps {
  cell: string;
  saved: InputDefinition;
  /** As the last check found it. */
  found?: Input;
  name: string;
}

function InputCard({ cell, saved, found, name }: InputProps): JSX.Element {
  function limit(side: 'lower' | 'upper', label: string): JSX.Element {
    const setting = saved[side] ?? '';
    const worth = found && Number.isFinite(found[side]) ? formatNumber(found[side]) : undefined;
    return (
      <Field
        label={label}
        fullLabel={`${label} value of ${name}`}
        pickable
        value={typeof setting === 'number' ? editableNumber(setting) : setting}
        aside={typeof setting === 'string' && setting !== '' ? worth : undefined}
        placeholder={worth ?? 'Not set'}
        onCommit={(text) => editDefinition(changingInput(cell, { [side]: typedLimit(text) }))}
      />
    );
  }
  return (
    <li class="card input">
      <div class="heading">
        <p>
          <Named name={name} cell={cell} /> {found && <span class="minor now">now {formatNumber(found.start)}</span>}
        </p>
        <Button icon="close" label={`Remove ${name}`} onClick={() => removeInput(cell)} />
      </div>
      <div class="pair">
        {limit('lower', 'Lowest')}
        {limit('upper', 'Highest')}
      </div>
      {found && (found.start < found.lower || found.start > found.upper) && (
        <p class="minor wrong">To optimize, the limits must include the present value.</p>
      )}
    </li>
  );
}

interface InputsProps {
  definition: ModelDefinition;
  sheet: SheetState;
  busy: boolean;
}

export function InputsTab({ definition, sheet, busy }: InputsProps): JSX.Element {
  const cells = definition.inputs.map(({ cell }) => fullAddress(cell, definition.sheet));
  const found = new Map(sheet.summary?.inputs.map((input) => [input.cell, input]));
  const nameOf = (cell: string): string =>
    found.get(cell)?.name ?? sheet.levers?.result?.levers.find((lever) => lever.cell === cell)?.name ?? cell;
  return (
    <>
      <Section
        title="Inputs you can change"
        aside={
          <Button
            look="subtle"
            icon="pick"
            label="Add selection as inputs"
            unavailable={busy}
            onClick={addSelectedInputs}
          >
            Add selection
          </Button>
        }
      >
        {cells.length === 0 ? (
          <p class="empty">
            An input is a number that you could change, such as a capacity, a rate or a price.{' '}
            {sheet.summary ? 'Choose from the list below, or select' : 'Select'} a cell and add it.
          </p>
        ) : (
          <Paged items={cells} size={10} noun="inputs" followEnd>
            {(page, offset) => (
              <ul class="stack tight">
                {page.map((cell, index) => (
                  <InputCard
                    key={cell}
                    cell={cell}
                    saved={definition.inputs[offset + index]}
                    found={found.get(cell)}
                    name={nameOf(cell)}
                  />
                ))}
              </ul>
            )}
          </Paged>
        )}
      </Section>
      {sheet.summary && <LeverList summary={sheet.summary} levers={sheet.levers} inputs={new Set(cells)} busy={busy} />}
    </>
  );
}
