import { createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { parseArea, type Labelled } from '../../../model/index';
import { localAddress } from '../../actions/defining';
import { showCells } from '../../actions/moving';

/** The sheet whose name goes without saying. */
export const HomeSheet = createContext('');

const MOST_LINKS = 8;

/** Selects the cell when clicked. */
export function CellLink({ cell }: { cell: string }): JSX.Element | null {
  const home = useContext(HomeSheet);
  const area = parseArea(cell);
  if (!area) return null;
  const text = localAddress(area, home);
  return (
    <button
      type="button"
      class="cell"
      aria-label={`Select ${text}`}
      title={`Select ${text}`}
      onClick={() => showCells(cell)}
    >
      {text}
    </button>
  );
}

export function CellLinks({ cells = [] }: { cells?: readonly string[] }): JSX.Element | null {
  if (cells.length === 0) return null;
  return (
    <span class="cells">
      {cells.slice(0, MOST_LINKS).map((cell) => (
        <CellLink cell={cell} />
      ))}
      {cells.length > MOST_LINKS && (
        <span class="minor">and {(cells.length - MOST_LINKS).toLocaleString('en-US')} more</span>
      )}
    </span>
  );
}

/** A group's label ends in its range, which the link beside it says too. */
export function withoutRange({ name, cell }: Labelled): string {
  const [, words, range] = /^(.+) \(([^()]+:[^()]+)\)$/.exec(name) ?? [];
  return range && cell.endsWith(range) ? words[0].toUpperCase() + words.slice(1) : name;
}

/** The user's label with a link to its cell, or the link alone where the address is all the label there is. */
export function Named({ name, cell }: Labelled): JSX.Element {
  const labelled = !parseArea(cell) || (name !== cell && !cell.endsWith(`!${name}`));
  return (
    <span class="named">
      {labelled && <span class="name">{withoutRange({ name, cell })} </span>}
      <CellLink cell={cell} />
    </span>
  );
}
