/** Finds a list of inputs by its headings, such as Value, Lowest and Highest. */
import type { InputDefinition } from '../definition/definition';
import { MAX_INPUTS } from '../limits';
import type { Item, View } from './view';

const VALUE = /^((present|current|start(ing)?) )?(value|start|now|present|current)$/i;
const LOWER = /^(lowest|lower( (limit|bound))?|low|min(imum)?|at least|from)$/i;
const UPPER = /^(highest|upper( (limit|bound))?|high|max(imum)?|at most|to)$/i;

interface InputList {
  readonly inputs: readonly InputDefinition[];
  /** The headings, and the value and limits of each input. */
  readonly items: readonly Item[];
}

export function findInputList(view: View): InputList | undefined {
  for (const [headingLine, items] of view.lines) {
    const [value, lower, upper] = [VALUE, LOWER, UPPER].map((heading) => items.find(({ text }) => heading.test(text)));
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
