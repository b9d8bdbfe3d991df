import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';

interface TickRowProps {
  name: string;
  /** What it does to the objective. */
  gain: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
  /** At the end of the row. */
  action?: ComponentChildren;
  /** The change that the gain is for. */
  children: ComponentChildren;
}

/** Something that could change, with what that is worth. A tick makes it an input. */
export function TickRow({ name, gain, checked, onChange, action, children }: TickRowProps): JSX.Element {
  const id = useId();
  return (
    <li class="checkbox tick">
      <input
        id={id}
        type="checkbox"
        checked={checked}
        aria-describedby={`${id}-change`}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <div class="grow">
        <label for={id}>
          <span class="name">{name}</span> <strong class="gain">{gain}</strong>
        </label>
        <div id={`${id}-change`} class="minor">
          {children}
        </div>
      </div>
      {action}
    </li>
  );
}
