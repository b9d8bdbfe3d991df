import type { ComponentChildren, JSX } from 'preact';
import type { Note } from '../../../model/index';
import type { Statement } from '../../../report/index';
import type { Tone } from '../../state/state';
import { Button } from './button';
import { CellLinks } from './cell-link';
import { Icon } from './icon';
import { Paged } from './paged';

interface NoticeProps {
  tone: Tone;
  text: string;
  cells?: readonly string[];
  onDismiss?: () => void;
  /** Buttons. */
  children?: ComponentChildren;
}

export function Notice({ tone, text, cells, onDismiss, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`}>
      <Icon name={tone} />
      <div class="grow">
        <p>
          {text} <CellLinks cells={cells} />
        </p>
        {children && <div class="buttons">{children}</div>}
      </div>
      {onDismiss && <Button icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

/** The first sentence is for skimming; the rest explains it. */
function Said({ text, cells }: Statement): JSX.Element {
  const [, first = text, rest] = /^(.{20,}?\.) (\p{Lu}.*)$/su.exec(text) ?? [];
  return (
    <li>
      <p>
        {first} <CellLinks cells={cells} />
      </p>
      {rest && <p class="minor">{rest}</p>}
    </li>
  );
}

export function Statements({ items }: { items: readonly Statement[] }): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <ul class="statements">
      {items.map((item) => (
        <Said {...item} />
      ))}
    </ul>
  );
}

export function Notes({ notes }: { notes: readonly Note[] }): JSX.Element {
  return (
    <Paged items={notes} size={6} noun="notes">
      {(page) => <Statements items={page.map(({ message, cells }) => ({ text: message, cells }))} />}
    </Paged>
  );
}

export function Working({ text, children }: { text: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="working">
      <span class="spinner" />
      <span class="grow">{text}…</span>
      {children}
    </div>
  );
}
