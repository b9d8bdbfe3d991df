/** Text for a terminal: harmless, wrapped and aligned. */
import { formatNumber } from '../report/index';

/** Control characters can move the cursor or retitle the window, and direction marks can reorder the figures. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const NO_WIDTH = /[\p{Mn}\p{Cf}]/gu;
const DOUBLE_WIDTH = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/gu;
const WIDEST_CELL = 48;
const INDENT = '  ';

export const printable = (text: string): string => text.replace(UNPRINTABLE, ' ');

/** JSON.stringify escapes only the first 32 of them. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value).replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);

const widthOf = (text: string): number => [...text.replace(NO_WIDTH, '').replace(DOUBLE_WIDTH, '  ')].length;

/** The first line starts with `lead`, and the others hang under its end. */
export function wrap(text: string, width: number, lead = ''): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(' ').filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && widthOf(`${lines[last]} ${word}`) <= width) lines[last] += ` ${word}`;
    else lines.push((last < 0 ? lead : ' '.repeat(lead.length)) + word);
  }
  return lines;
}

export type Column<Item> = readonly [
  title: string,
  value: (item: Item) => string | number | null | undefined | false,
  written?: (value: number, item: Item) => string,
];

/** Numbers line up on their decimal points, and a column with nothing in it is left out. */
export function table<Item>(items: readonly Item[], columns: readonly Column<Item>[]): string[] {
  const filled = columns.flatMap(([title, valueOf, written = (value: number): string => formatNumber(value)]) => {
    const values = items.map(valueOf);
    const numeric = values.some((value) => typeof value === 'number');
    const texts = values.map((value, at) =>
      typeof value === 'number' ? written(value, items[at]) : shortened(value || ''),
    );
    if (!texts.some(Boolean)) return [];
    const cells = [shortened(title), ...(numeric ? padDecimals(texts) : texts)];
    const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), 0);
    const padding = (cell: string): string => ' '.repeat(width - widthOf(cell));
    return [cells.map((cell) => (numeric ? padding(cell) + cell : cell + padding(cell)))];
  });
  return (filled[0] ?? []).map((_, row) => (INDENT + filled.map((cells) => cells[row]).join('  ')).trimEnd());
}

function shortened(text: string): string {
  const letters = [...printable(text).trim()];
  if (letters.length <= WIDEST_CELL) return letters.join('');
  const half = WIDEST_CELL / 2;
  // Labels made of a row's and a column's headings often differ only at the end.
  return [...letters.slice(0, half), '…', ...letters.slice(1 - half)].join('');
}

function padDecimals(numbers: readonly string[]): string[] {
  const decimals = numbers.map((text) => /(\.|e[-\d]).*$/.exec(text)?.[0].length ?? 0);
  const most = decimals.reduce((a, b) => Math.max(a, b), 0);
  return numbers.map((text, at) => text + ' '.repeat(most - decimals[at]));
}
