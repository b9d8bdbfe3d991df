import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { selectionText } from '../../actions/defining';
import { setPicking } from '../../actions/moving';
import { asFault, showFailure } from '../../actions/turns';
import { Button } from './button';
import { track } from './committing';

interface FieldProps {
  label: string;
  /** The name, where the label leans on its surroundings. */
  fullLabel?: string;
  /** Beside the label. */
  aside?: string;
  hint?: string;
  placeholder?: string;
  /** Offers to take the text from Excel's selection. */
  pickable?: boolean;
  /** Says what the field is for, so that the user can be led to it. */
  name?: string;
  value: string;
  /** What its form found wrong with it. */
  refusal?: string;
  onInput?: (text: string) => void;
  /** On Enter, on leaving the field, and after picking. What it throws is shown under the field. */
  onCommit?: (text: string) => Promise<void>;
}

export function Field(props: FieldProps): JSX.Element {
  const { label, fullLabel, aside, hint, placeholder, pickable, name, value, refusal, onInput, onCommit } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  // What was typed outlives a failure to save it, so that it can be corrected.
  const [typed, setTyped] = useState<string>();
  const [failure, setError] = useState<string>();
  const error = failure ?? refusal;
  useLayoutEffect(() => {
    if (!failure) setTyped(undefined);
  }, [value]);

  function type(text: string): void {
    setTyped(text);
    setError(undefined);
    onInput?.(text);
  }

  async function commit(source: string | Promise<string>): Promise<void> {
    let text: string | undefined;
    try {
      // Typed text takes its turn at once, ahead of the click that made the field lose the focus.
      text = typeof source === 'string' ? source : await source;
      type(text);
      await onCommit?.(text);
      setTyped((now) => (now === text ? undefined : now));
    } catch (thrown) {
      // By the time that Excel answers, the user may have left the tab.
      if (!input.current) return showFailure(thrown, undefined, `${fullLabel ?? label} was not saved. `);
      setTyped(text);
      setError(asFault(thrown).message);
    }
  }

  function onKeyDown({ key, currentTarget }: TargetedKeyboardEvent<HTMLInputElement>): void {
    if (key === 'Enter' && failure) track(commit(currentTarget.value));
    if (key !== 'Escape') return;
    setTyped(undefined);
    setError(undefined);
  }

  return (
    <div class="field">
      <div class="label">
        <label for={id}>{label}</label>
        {aside && <strong>{aside}</strong>}
      </div>
      <div class={error ? 'box invalid' : 'box'}>
        <input
          ref={input}
          id={id}
          name={name}
          type="text"
          value={typed ?? value}
          placeholder={placeholder}
          spellcheck={false}
          autocomplete="off"
          aria-label={fullLabel}
          aria-invalid={error ? true : undefined}
          aria-describedby={(error ?? hint) && `${id}-note`}
          onInput={(event) => type(event.currentTarget.value)}
          onChange={(event) => track(commit(event.currentTarget.value))}
          onKeyDown={onKeyDown}
          onFocus={() => pickable && setPicking(true)}
          // A form waits for selections until it is closed.
          onBlur={({ currentTarget }) => document.hasFocus() && !currentTarget.form && setPicking(false)}
        />
        {pickable && (
          <Button
            icon="pick"
            label={`Use the selection for ${fullLabel ?? label}`}
            onClick={() => track(commit(selectionText()))}
          />
        )}
      </div>
      {error ? (
        <p key="error" id={`${id}-note`} class="minor wrong" role="alert">
          {error}
        </p>
      ) : (
        hint && (
          <p id={`${id}-note`} class="minor">
            {hint}
          </p>
        )
      )}
    </div>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  hint?: string;
  value: Value;
  choices: Readonly<Partial<Record<Value, string>>>;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  label,
  hint,
  value,
  choices,
  onChange,
}: SelectProps<Value>): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <div class="label">
        <label for={id}>{label}</label>
      </div>
      <div class="box">
        <select
          id={id}
          value={value}
          aria-describedby={hint && `${id}-note`}
          onChange={(event) => onChange(event.currentTarget.value as Value)}
        >
          {Object.entries(choices).map(([key, text]) => (
            <option key={key} value={key}>
              {String(text)}
            </option>
          ))}
        </select>
      </div>
      {hint && (
        <p id={`${id}-note`} class="minor">
          {hint}
        </p>
      )}
    </div>
  );
}

interface CheckboxProps {
  label: string;
  hint?: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, checked, disabled, onChange }: CheckboxProps): JSX.Element {
  const id = useId();
  return (
    <div class="checkbox">
      <input
        id={id}
        type="checkbox"
        checked={checked}
        disabled={disabled}
        aria-describedby={hint && `${id}-note`}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <div class="grow">
        <label for={id}>{label}</label>
        {hint && (
          <p id={`${id}-note`} class="minor">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}
