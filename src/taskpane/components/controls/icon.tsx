import type { JSX } from 'preact';

const RING = 'M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13z';

/** Strokes on a 16 px grid. */
const PATHS = {
  good: `${RING}M5.2 8.2l2 2 3.7-4.1`,
  neutral: `${RING}M8 7.5V11M8 5v.2`,
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.5v.2',
  error: `${RING}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  add: 'M8 3v10M3 8h10',
  check: 'M3 8.5l3.2 3.2L13 4.5',
  close: 'M3.5 3.5l9 9M12.5 3.5l-9 9',
  edit: 'M2.5 13.5l.8-3.3 7.5-7.5 2.5 2.5-7.5 7.5zM9.3 4.2l2.5 2.5',
  pick: 'M13.5 6.5v-4h-11v11h4M2.5 6h11M6 2.5v11M9 9l5.5 2-2.4 1.1-1.1 2.4z',
  next: 'M6 3.5L10.5 8 6 12.5',
  back: 'M10 3.5L5.5 8l4.5 4.5',
  arrow: 'M2.5 8h11M10 4.5L13.5 8 10 11.5',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
