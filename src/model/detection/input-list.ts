/** Finds a list of inputs by its headings, such as Value, Lowest and Highest. */
import type { InputDefinition } from '../definition/definition';
import { MAX_INPUTS } from '../limits';
import { plainText } from '../typed/typed-words';
import type { Item, View } from './view';
import { headsHighest, headsLowest, headsValues } from './vocabulary';

interface InputList {
  readonly inputs: readonly InputDefinition[];
  /** The headings, and the value and limits of each input. */
  readonly items: readonly Item[];
}

export function findInputList(view: View): InputList | undefined {
  for (const headingLine of view.linesWith(({ value }) => typeof value === 'string' && headsValues(plainText(value)))) {
    const items = view.items(headingLine);
    const [value, lower, upper] = [headsValues, headsLowest, headsHighest].map((heads) =>
      items.find(({ text }) => heads(text)),
    );
    if (!value || !lower || !upper) continue;
    const lines: number[] = [];
    for (let line = headingLine + 1; view.at(line, value.position)?.kind === 'number'; line++) lines.push(line);
    if (lines.length === 0 || lines.length > MAX_INPUTS) continue;
    const cell = (line: number, { position }: Item): string => view.range([line], [position, position]);
    return {
      inputs: lines.map((line) => ({ cell: cell(line, value), lower: cell(line, lower), upper: cell(line, upper) })),
      items: [headingLine, ...lines].flatMap((line) =>
        [value, lower, upper].flatMap(({ position }) => view.at(line, position) ?? []),
      ),
    };
  }
  return undefined;
}
