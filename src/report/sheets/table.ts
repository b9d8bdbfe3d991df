/** The cells of a table, column by column, with the width that each column needs. */
import { HEADER, MUTED, RULE } from '../look';
import { columnFormat, ownFormat } from '../numbers';
import type { SheetCell, Style } from '../report';
import { textWidth } from '../text-size';

/**
 * `name` is a label of the user's, `aside` is text of less weight, and `mark` is a sign or a word or two. An
 * `amount` is money, or the objective, for a reader who wants no more digits than matter.
 */
type Kind = 'name' | 'aside' | 'mark' | 'number' | 'amount' | 'change' | 'percent';

export interface Column<Item> {
  readonly title: string;
  readonly kind: Kind;
  readonly value: (item: Item, index: number) => string | number | null | undefined;
  readonly bold?: boolean;
  /** The number format of the cell that the figure belongs to. It wins over the digits that the column would share. */
  readonly format?: (item: Item) => string | undefined;
  /** The figure is a change of that cell for each unit of something else. */
  readonly isRate?: boolean;
  /** The numbers beside it that it should have the same decimals as. */
  readonly peers?: readonly (number | null)[];
}

/** A column that a run does not use is null. It stays, too narrow to notice, so that the others keep their letters. */
export type Columns<Item> = readonly (Column<Item> | null)[];

interface LaidColumn {
  readonly header: SheetCell;
  readonly cells: readonly SheetCell[];
  readonly width: number;
}

const UNUSED_WIDTH = 0.3;
const PADDING = 3;
const NARROWEST = 8;
/** Longer text is wrapped. */
const WIDEST = 56;
/** A longer title is wrapped, where the column's content is narrower. */
const WIDEST_TITLE = 16;
/** Each row with a height of its own costs Excel a call, so long text in a longer table is cut off instead. */
const MOST_WRAPPED_ROWS = 500;
const PERCENT_FORMAT = '+0.0%;-0.0%;0.0%';
const SMALL_PERCENT_FORMAT = '+0.000%;-0.000%;0.0%';

const ALIGNMENT: Readonly<Record<Kind, Style['align']>> = {
  name: 'left',
  aside: 'left',
  mark: 'center',
  number: 'right',
  amount: 'right',
  change: 'right',
  percent: 'right',
};

/** From this size on, cents are noise in a column of amounts. */
const WHOLE_AMOUNTS_FROM = 1000;

export function amountFormat(values: readonly (number | null)[]): (value: number) => string {
  return values.some((value) => Math.abs(value ?? 0) >= WHOLE_AMOUNTS_FROM) ? () => '#,##0' : columnFormat(values);
}

/** About how many characters Excel shows for a number. */
export function shownWidth(value: number, format: string): number {
  if (format.includes('E+')) return 10;
  const texts = format.split(';')[0].match(/"[^"]*"/g) ?? [];
  const digits = Math.max(Math.floor(Math.log10(Math.abs(value) * (format.includes('%') ? 100 : 1))) + 1, 1);
  return (
    texts.reduce((sum, text) => sum + text.length - 2, 1) +
    Math.ceil((digits * 4) / 3) +
    (/\.0+%?/.exec(format)?.[0].length ?? 0)
  );
}

export function layColumn<Item>(column: Column<Item> | null, items: readonly Item[]): LaidColumn {
  if (!column) {
    const blank = { value: null, style: { underline: RULE } };
    return { header: { value: null, style: HEADER }, cells: items.map(() => blank), width: UNUSED_WIDTH };
  }
  const { title, kind, bold, peers = [] } = column;
  const align = ALIGNMENT[kind];
  const values = items.map((item, index) => {
    const value = column.value(item, index) ?? null;
    return value === '' || (typeof value === 'number' && !Number.isFinite(value)) ? null : value;
  });
  const numbers = [...values.filter((value) => typeof value === 'number'), ...peers];
  const formatOf =
    kind === 'percent'
      ? (value: number) => (Math.abs(value) < 0.001 ? SMALL_PERCENT_FORMAT : PERCENT_FORMAT)
      : kind === 'amount'
        ? amountFormat(numbers)
        : columnFormat(numbers, kind === 'change');

  const text: Style = { align, underline: RULE, ...(kind === 'aside' || align === 'right' ? { color: MUTED } : {}) };
  const wrapped: Style = items.length <= MOST_WRAPPED_ROWS ? { ...text, wrap: true } : text;
  const numberStyles = new Map<string, Style>();
  const longestWord = Math.max(...title.split(' ').map((word) => textWidth(word, HEADER)));
  const titleWidth = textWidth(title, HEADER);
  let width = Math.max(
    NARROWEST,
    longestWord,
    titleWidth <= WIDEST_TITLE ? titleWidth : Math.min(titleWidth / 2 + 1, WIDEST_TITLE),
  );
  const cells = values.map((value, index): SheetCell => {
    if (typeof value !== 'number') {
      const needed = textWidth(value ?? '');
      width = Math.max(width, needed);
      return { value, style: needed > WIDEST ? wrapped : text };
    }
    const how = { signed: kind === 'change', isRate: column.isRate };
    const format = ownFormat(value, column.format?.(items[index]), how) ?? formatOf(value);
    width = Math.max(width, shownWidth(value, format));
    if (!numberStyles.has(format)) numberStyles.set(format, { align, underline: RULE, format, ...(bold && { bold }) });
    // Adding zero turns a negative zero into a plain one.
    return { value: value + 0, style: numberStyles.get(format) };
  });
  return {
    header: { value: title, style: { ...HEADER, align } },
    cells,
    width: Math.ceil(Math.min(width, WIDEST)) + PADDING,
  };
}
