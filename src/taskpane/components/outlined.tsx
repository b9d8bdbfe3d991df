import type { JSX } from 'preact';
import { showOutlines } from '../actions/showing';
import { shownSheet, type PaneState } from '../state/state';
import { Button } from './controls/button';

/** On every screen, since the outlines stay in the workbook until they are removed. */
export function Outlined({ state }: { state: PaneState }): JSX.Element {
  const unavailable = !!state.busy;
  return (
    <p class="aside">
      A model is outlined on the sheet.{' '}
      <Button
        look="link"
        heir={state.tab === 'model'}
        label="Remove the outlines"
        unavailable={unavailable}
        onClick={() => showOutlines(false)}
      >
        Remove
      </Button>
      {shownSheet(state).definition && (
        <>
          {' · '}
          <Button look="link" label="Redraw the outlines" unavailable={unavailable} onClick={() => showOutlines(true)}>
            Redraw
          </Button>
        </>
      )}
    </p>
  );
}
