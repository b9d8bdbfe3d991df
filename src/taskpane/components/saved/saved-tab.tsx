import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { StoredResult } from '../../../workbook/excel/saved-results';
import { deleteResult, findSaved, keepSaved, reportComparison } from '../../actions/saving';
import { shownSheet, type PaneState } from '../../state/state';
import { Button } from '../controls/button';
import { Checkbox } from '../controls/fields';
import { Working } from '../controls/notice';
import { Section } from '../controls/section';
import { SideBySide } from './side-by-side';

/** As many columns of figures as fit in the pane. The sheet has them all. */
const MOST_COMPARED = 3;

export function SavedTab({ state }: { state: PaneState }): JSX.Element {
  const { saved, fault } = shownSheet(state);
  const busy = !!state.busy;
  const [ticked, setTicked] = useState<readonly number[]>();
  useLayoutEffect(findSaved, []);
  const readable = saved?.filter(({ result }) => result) ?? [];
  const chosen = ticked
    ? readable.filter(({ id }) => ticked.includes(id))
    : readable.filter((_, at) => at === 0 || at > readable.length - MOST_COMPARED);
  const ids = chosen.map(({ id }) => id);
  const compared = useMemo(() => chosen.flatMap(({ result }) => result ?? []), [ids.join()]);
  if (!saved) return <Working text="Looking for saved results" />;

  function row(stored: StoredResult): JSX.Element {
    const { id, result } = stored;
    const name = result?.name ?? 'A result that cannot be read';
    return (
      <li key={id}>
        <div class="grow">
          <Checkbox
            label={name}
            hint={result ? `${result.headline}.` : 'It is damaged, or a newer version of Thetapath saved it.'}
            checked={ids.includes(id)}
            disabled={!result}
            onChange={(on) => setTicked(on ? [...ids.slice(1 - MOST_COMPARED), id] : ids.filter((each) => each !== id))}
          />
        </div>
        {result && (
          <Button
            look="subtle"
            label={`Keep ${name}`}
            hint="Put its numbers and its plan into your cells. Restore undoes it."
            unavailable={busy || !!fault}
            onClick={() => keepSaved(result)}
          >
            Keep
          </Button>
        )}
        <Button icon="close" label={`Delete ${name}`} unavailable={busy} onClick={() => deleteResult(stored)} />
      </li>
    );
  }

  const report = readable.length > 0 && (
    <Button
      look="subtle"
      label="Report all saved results on a sheet"
      unavailable={busy}
      onClick={() => reportComparison(readable.flatMap(({ result }) => result ?? []))}
    >
      Report
    </Button>
  );
  return (
    <>
      <Section title="Saved results" aside={report}>
        {saved.length === 0 ? (
          <p class="empty">
            None yet. After a run, choose <strong>Save</strong> to give its result a name. Saved results stay in the
            workbook, and are compared here side by side.
          </p>
        ) : (
          <ul class="rows saved">{saved.map(row)}</ul>
        )}
        {readable.length === 1 && <p class="minor">Change something, run again and save that too, to compare.</p>}
        {readable.length > MOST_COMPARED && <p class="minor">Tick up to three. The report compares them all.</p>}
      </Section>
      {compared.length > 1 && <SideBySide results={compared} />}
    </>
  );
}
