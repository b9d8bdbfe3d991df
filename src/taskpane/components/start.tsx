import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { loadSamples } from '../actions/late-code';
import { showSheet } from '../actions/moving';
import { addSheet, detectModel, startDraft } from '../actions/starting';
import { showFailure } from '../actions/turns';
import type { PaneState } from '../state/state';
import { Icon } from './controls/icon';
import { Section } from './controls/section';
import { Outlined } from './outlined';

interface WayProps {
  title: string;
  description?: string;
  onClick: () => void;
}

function Way({ title, description, onClick }: WayProps): JSX.Element {
  return (
    <li>
      <button type="button" class="way" onClick={onClick}>
        <span class="grow">
          <span class="title">{title}</span> {description && <span class="minor">{description}</span>}
        </span>
        <Icon name="next" />
      </button>
    </li>
  );
}

/** What a sheet without a model offers. */
export function Start({ state }: { state: PaneState }): JSX.Element {
  const { shown, modelSheets, activeIsReport, shownIsEmpty } = state;
  const [library, setLibrary] = useState<Awaited<ReturnType<typeof loadSamples>>>();
  const load = (): void => void loadSamples().then(setLibrary, (error: unknown) => showFailure(error, load));
  useEffect(load, []);
  const models = modelSheets.filter((name) => name !== shown?.name);
  const own = !activeIsReport && (
    <Section title={`“${shown?.name}” has no model yet`}>
      <ul class="ways">
        <Way
          title="Set it up as in Solver"
          description="Pick an objective, decision cells and constraints."
          onClick={() => startDraft('cells')}
        />
        <Way
          title="Detect a table"
          description="Finds a table with a column of ≤, ≥ or = in the selection."
          onClick={detectModel}
        />
        <Way
          title="Pick a table’s ranges"
          description="Costs, use per unit and limits, by hand."
          onClick={() => startDraft('table')}
        />
      </ul>
    </Section>
  );
  // On an empty sheet there is nothing to pick yet, so the samples come first.
  return (
    <div id="panel" class="panel" tabIndex={-1}>
      {state.outlined && <Outlined state={state} />}
      {models.length > 0 && (
        <Section title="Models in this workbook">
          <ul class="ways">
            {models.map((name) => (
              <Way key={name} title={name} onClick={() => showSheet(name)} />
            ))}
          </ul>
        </Section>
      )}
      {!shownIsEmpty && own}
      {library && (
        <>
          <Section title="Try a sample">
            <ul class="ways">
              {library.SAMPLES.map(({ key, title, description, sheet }) => (
                <Way key={key} title={title} description={description} onClick={() => addSheet(sheet)} />
              ))}
            </ul>
          </Section>
          <Section title="Start from a blank template">
            <ul class="ways">
              {library.TEMPLATES.map(({ key, title, description, sheet }) => (
                <Way key={key} title={title} description={description} onClick={() => addSheet(sheet, true)} />
              ))}
            </ul>
            <p class="minor">Samples and templates go on a new sheet.</p>
          </Section>
          {shownIsEmpty && own}
        </>
      )}
    </div>
  );
}
