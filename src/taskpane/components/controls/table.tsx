import type { ComponentChildren, JSX } from 'preact';
import type { Labelled } from '../../../model/index';
import { Named } from './cell-link';
import { Paged } from './paged';

interface TableProps<Item> {
  /** What the items are, in the plural. */
  noun: string;
  /** Of the first column. */
  title: string;
  items: readonly Item[];
  size?: number;
  columns: Readonly<Record<string, (item: Item) => ComponentChildren>>;
}

/** A row for each item, under its label. */
export function Table<Item extends Labelled>(props: TableProps<Item>): JSX.Element {
  const { noun, title, items, size = 15, columns } = props;
  return (
    <Paged items={items} size={size} noun={noun}>
      {(page) => (
        <table>
          <thead>
            <tr>
              {[title, ...Object.keys(columns)].map((heading) => (
                <th scope="col">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {page.map((item) => (
              <tr>
                <th scope="row">
                  <Named name={item.name} cell={item.cell} />
                </th>
                {Object.values(columns).map((column) => (
                  <td>{column(item)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Paged>
  );
}
