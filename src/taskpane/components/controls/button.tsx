import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon';

interface ButtonProps {
  look?: 'primary' | 'plain' | 'subtle' | 'link';
  icon?: IconName;
  /** The name, where the content does not give it in full. */
  label?: string;
  /** What it does, as a tooltip. */
  hint?: string;
  /** Unlike a disabled button, an unavailable one keeps the keyboard's focus. */
  unavailable?: boolean;
  /** Takes the focus when the control that had it goes away. */
  heir?: boolean;
  /** Without it, the button submits its form. */
  onClick?: () => void;
  children?: ComponentChildren;
}

export function Button(props: ButtonProps): JSX.Element {
  const { look = 'plain', icon, label, hint, unavailable, heir, onClick, children } = props;
  return (
    <button
      type={onClick ? 'button' : 'submit'}
      class={children ? `button ${look}` : 'button subtle square'}
      aria-label={label}
      title={hint ?? label}
      aria-disabled={unavailable || undefined}
      data-heir={heir || undefined}
      onClick={(event) => (unavailable ? event.preventDefault() : onClick?.())}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
