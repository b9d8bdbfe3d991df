/** The columns and phrases that several sheets have. */
import type { Labelled } from '../../model/index';
import type { Heading, Range } from '../../result/result';
import { nameOf } from '../phrases';
import type { Column, Columns } from './table';

export const RELATION_SIGNS = { '<=': '≤', '>=': '≥', '=': '=', range: 'range to' } as const;
export const ONE_SIDED = 'rate may hold one way only';

/** For a column of figures that belong to each item's own cell. */
export const OWN_FORMAT = { format: ({ format }: Labelled): string | undefined => format };

/** For a column of values of the objective, or of changes of it. */
export const asObjective = ({ objectiveFormat }: Heading): Pick<Column<unknown>, 'format'> => ({
  format: () => objectiveFormat,
});

/** For a column of changes of the objective for each unit of something else. */
export const asRate = (heading: Heading): Pick<Column<unknown>, 'format' | 'isRate'> => ({
  ...asObjective(heading),
  isRate: true,
});

export function nameAndCell<Item extends Labelled>(title: string, items: readonly Item[]): Columns<Item> {
  const cell: Column<Item> = { title: 'Cell', kind: 'aside', value: (item) => item.cell };
  return [{ title, kind: 'name', value: nameOf }, items.some((item) => item.cell !== '') ? cell : null];
}

/** The two ends of a range, where any item has one. */
export function rangeColumns<Item>(
  items: readonly Item[],
  range: (item: Item) => Range | null,
  look: Pick<Column<Item>, 'format'> = {},
): Columns<Item> {
  if (!items.some(range)) return [null, null];
  const end = (title: string, side: keyof Range): Column<Item> => ({
    title,
    kind: 'number',
    ...look,
    value: (item) => (range(item) ? (range(item)?.[side] ?? 'no limit') : null),
  });
  return [end('Range from', 'low'), end('Range to', 'high')];
}

/** A last column of remarks, where any item has one. */
export function remarkColumn<Item>(
  items: readonly Item[],
  remarks: (item: Item) => (string | false | undefined)[],
): Columns<Item> {
  const value = (item: Item): string => remarks(item).filter(Boolean).join('; ');
  return items.some(value) ? [{ title: 'Remark', kind: 'mark', value }] : [];
}

/** A sheet's title, which says whose results these are, as a workbook may hold several models. */
export function titled(title: string, { sheet }: Heading): string {
  return sheet ? `${title}: ${sheet}` : title;
}
