import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ModelDefinition } from '../../../model/index';
import type { ModelSummary } from '../../../worker/index';
import { hasPrices } from '../../actions/asking';
import { movedAreas } from '../../actions/input-cells';
import { findLevers, stopLevers } from '../../actions/levers';
import { leadTo } from '../../actions/moving';
import type { SheetState } from '../../state/state';
import { Button } from '../controls/button';
import { Notice, Working } from '../controls/notice';
import { Section } from '../controls/section';
import { AllNumbers, WithoutPlan } from '../late-screens';
import { SuggestionList } from './suggestion-list';

interface SuggestionsProps {
  definition: ModelDefinition;
  summary: ModelSummary;
  sheet: SheetState;
  busy: boolean;
}

/** What is worth changing. It starts closed where the inputs are chosen already, and stays as it is while they are. */
export function Suggestions({ definition, summary, sheet, busy }: SuggestionsProps): JSX.Element {
  const { result, fault, working } = sheet.levers ?? {};
  const [open, setOpen] = useState(definition.inputs.length === 0);
  const [showsAll, setShowsAll] = useState(false);
  const moved = movedAreas(definition);
  if (result?.objective === null) {
    const brief = definition.inputs.length > 0;
    return <WithoutPlan result={result} brief={brief} repairing={brief && !!definition.options.repair} busy={busy} />;
  }
  const outdated = !working && sheet.levers?.fingerprint !== summary.fingerprint;
  const toggle = (
    <Button look="subtle" label={`${open ? 'Hide' : 'Show'} the suggestions`} onClick={() => setOpen(!open)}>
      {open ? 'Hide' : 'Show'}
    </Button>
  );
  return (
    <div aria-busy={working} data-found={result && !outdated ? '' : undefined}>
      <Section title="What is worth changing" aside={toggle}>
        {open && working && (
          <div class={result && 'delayed'}>
            <Working text={result ? 'Trying the changes again' : 'Trying changes'}>
              <Button look="subtle" onClick={stopLevers}>
                Stop
              </Button>
            </Working>
          </div>
        )}
        {open && fault && <Notice tone="error" text={fault.message} cells={fault.cells} />}
        {open && !working && (!result || outdated) && (
          <p class="aside">
            {result ? 'The model has changed since these were found.' : 'This takes a few solves of the model.'}{' '}
            <Button look="link" onClick={() => void findLevers()}>
              Find suggestions
            </Button>
          </p>
        )}
        {open && result && (
          <>
            {result.suggestions && <SuggestionList result={result} moved={moved} dismissed={sheet.dismissed} />}
            <p class="minor">
              <Button look="link" onClick={() => setShowsAll(!showsAll)}>
                {showsAll ? 'Hide the other numbers' : 'See all numbers'}
              </Button>
            </p>
            {showsAll && (
              <AllNumbers
                result={result}
                moved={moved}
                notes={result.notes.filter(({ code }) => !summary.notes.some((note) => note.code === code))}
                canReport={!busy && !working && !outdated}
              />
            )}
            {definition.inputs.length > 0 && !hasPrices(definition) && (
              <div class="onward">
                <Button onClick={() => leadTo('price')}>
                  Give{' '}
                  {definition.inputs.length > 1 ? `the ${definition.inputs.length} inputs prices` : 'the input a price'}
                </Button>
              </div>
            )}
          </>
        )}
      </Section>
    </div>
  );
}
