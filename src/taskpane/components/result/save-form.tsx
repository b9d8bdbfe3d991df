import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { unreachable } from '../../../model/offline';
import { moneyFigure } from '../../../report/phrases';
import { asFault } from '../../actions/turns';
import type { RunResult } from '../../state/state';
import { Button } from '../controls/button';
import { Field } from '../controls/fields';

function offeredName(result: RunResult): string {
  if (result.kind !== 'optimize') return 'As it is';
  return result.spend ? `Spend ${moneyFigure(result, result.spend)}` : 'Best inputs';
}

/** Asks for the name under which a result is saved. */
export function SaveForm({ result, onDone }: { result: RunResult; onDone: () => void }): JSX.Element {
  const [name, setName] = useState(offeredName(result));
  const [refusal, setRefusal] = useState<string>();
  const [saving, setSaving] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    const input = form.current?.querySelector('input');
    input?.focus();
    input?.select();
    form.current?.scrollIntoView({ block: 'nearest' });
  }, []);

  function submit(event: Event): void {
    event.preventDefault();
    if (saving) return;
    setSaving(true);
    import(/* webpackChunkName: "saved" */ '../../actions/saving')
      .catch(unreachable)
      .then(({ saveResult }) => saveResult(name))
      .then(onDone, (failure: unknown) => (setSaving(false), setRefusal(asFault(failure).message)));
  }

  return (
    <form
      ref={form}
      class="card stack"
      aria-label="Save the result"
      aria-busy={saving}
      onSubmit={submit}
      onKeyDown={({ key }) => key === 'Escape' && onDone()}
    >
      <Field
        label="Name of this result"
        hint="It is saved in the workbook. No cell changes."
        value={name}
        refusal={refusal}
        onInput={(text) => (setName(text), setRefusal(undefined))}
      />
      <div class="buttons">
        <Button look="primary" unavailable={saving}>
          Save result
        </Button>
        <Button onClick={onDone}>Cancel</Button>
      </div>
    </form>
  );
}
