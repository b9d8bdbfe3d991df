/** Collects what a load assumes or notices, so that a thousand like cells make one note. */
import type { Note } from '../note';

const LISTED_IN_A_SENTENCE = 4;
const CELLS_IN_A_NOTE = 100;

/** "A", "A and B", or "A, B, C, D and 7 more". */
export function listOf(items: readonly string[], most = LISTED_IN_A_SENTENCE): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** Where a value comes from: `text` goes into a sentence, and `cell` is its address if it has one. */
export interface Place {
  readonly text: string;
  readonly cell?: string;
}

export const cellsAt = (...places: readonly Place[]): string[] => [
  ...new Set(places.flatMap(({ cell }) => cell ?? [])),
];

type Sentence = (list: string) => string;

export class Notes {
  private readonly groups = new Map<
    string,
    { code: string; sentence: Sentence; caveat?: string; places: Map<string, Place> }
  >();

  /** Places under the same code and sentence are listed together. */
  add(code: string, place: Place | undefined, sentence: Sentence, caveat?: string): void {
    const key = `${code} ${sentence('')}`;
    const group = this.groups.get(key) ?? { code, sentence, caveat, places: new Map() };
    this.groups.set(key, group);
    if (place) group.places.set(place.text, place);
  }

  forget(...codes: readonly string[]): void {
    for (const [key, { code }] of this.groups) if (codes.includes(code)) this.groups.delete(key);
  }

  list(): Note[] {
    return [...this.groups.values()].map(({ code, sentence, caveat, places }) => ({
      code,
      message: sentence(listOf([...places.keys()])),
      cells: cellsAt(...[...places.values()].slice(0, CELLS_IN_A_NOTE)),
      ...(caveat && { caveat }),
    }));
  }
}
