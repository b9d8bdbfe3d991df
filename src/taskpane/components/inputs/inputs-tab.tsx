import type { JSX } from 'preact';
import type { ModelDefinition } from '../../../model/index';
import { keyOf } from '../../actions/input-cells';
import { addSelectedInputs } from '../../actions/picking';
import type { SheetState } from '../../state/state';
import { Button } from '../controls/button';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';
import { InputCard } from './input-card';
import { Questions } from './questions';
import { Suggestions } from './suggestions';

interface InputsProps {
  definition: ModelDefinition;
  sheet: SheetState;
  busy: boolean;
}

/** From top to bottom: what could change, on what terms, and what is to be found out. */
export function InputsTab({ definition, sheet, busy }: InputsProps): JSX.Element {
  const { summary, levers } = sheet;
  const keys = definition.inputs.map((input) => keyOf(input, definition.sheet));
  const found = new Map(summary?.inputs.map((input) => [input.cell, input]));
  const nameOf = (key: string): string =>
    found.get(key)?.name ?? levers?.result?.levers.find(({ cell }) => cell === key)?.name ?? key;
  return (
    <>
      {summary && <Suggestions definition={definition} summary={summary} sheet={sheet} busy={busy} />}
      <Section
        title="Inputs and their prices"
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
        {keys.length === 0 ? (
          <p class="empty">
            An input is a number that you could change, such as a capacity, a rate or a price.{' '}
            {levers?.result?.suggestions?.length ? 'Tick one above, or select' : 'Select'} cells and add them.
          </p>
        ) : (
          <Paged items={keys} size={10} noun="inputs" followEnd>
            {(page, offset) => (
              <ul class="stack tight">
                {page.map((key, index) => (
                  <InputCard
                    key={key}
                    cell={key}
                    saved={definition.inputs[offset + index]}
                    found={found.get(key)}
                    name={nameOf(key)}
                  />
                ))}
              </ul>
            )}
          </Paged>
        )}
      </Section>
      {keys.length > 0 && <Questions definition={definition} sheet={sheet} />}
    </>
  );
}
