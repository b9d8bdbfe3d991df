import type { JSX } from 'preact';
import type { Labelled } from '../../../model/index';

/** The items whose label or address holds every word of the filter. */
export function filtered<Item extends Labelled>(items: readonly Item[], filter: string): readonly Item[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return items;
  // "week 1" does not mean week 12, nor the cell F31.
  const patterns = words.map((word) => (/^\d+$/.test(word) ? new RegExp(`(?:^|\\D)0*${word}(?!\\d)`) : undefined));
  return items.filter(({ name, cell }) => {
    const [label, address] = [name.toLowerCase(), cell.toLowerCase()];
    return words.every(
      (word, at) => patterns[at]?.test(label) ?? (label.includes(word) || address.endsWith(`!${word}`)),
    );
  });
}

interface FilterProps {
  label: string;
  value: string;
  onInput: (text: string) => void;
}

export function Filter({ label, value, onInput }: FilterProps): JSX.Element {
  return (
    <div class="box">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellcheck={false}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </div>
  );
}
