import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from './button';

interface PagedProps<Item> {
  items: readonly Item[];
  size: number;
  /** What the items are, in the plural. */
  noun: string;
  /** Turns to the last page when the list grows, so that what the user added is in view. */
  followEnd?: boolean;
  children: (page: readonly Item[], offset: number) => ComponentChildren;
}

/** Shows a long list one page at a time, so that its length never slows the pane. */
export function Paged<Item>({ items, size, noun, followEnd, children }: PagedProps<Item>): JSX.Element {
  const [turned, setTurned] = useState({ page: 0, length: items.length });
  const last = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = followEnd && items.length > turned.length ? last : Math.min(turned.page, last);
  const turn = (step: number): void => setTurned({ page: page + step, length: items.length });
  const offset = page * size;
  const [from, to, all] = [offset + 1, Math.min(items.length, offset + size), items.length].map((count) =>
    count.toLocaleString('en-US'),
  );
  return (
    <>
      {children(items.slice(offset, offset + size), offset)}
      {last > 0 && (
        <div class="pager">
          <span class="minor" aria-live="polite">
            {from}–{to} of {all}
          </span>
          <Button icon="back" label={`Previous ${noun}`} unavailable={page === 0} onClick={() => turn(-1)} />
          <Button icon="next" label={`Next ${noun}`} unavailable={page === last} onClick={() => turn(1)} />
        </div>
      )}
    </>
  );
}
