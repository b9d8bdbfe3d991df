/** Whether the text above a figure heads it, or belongs to a table that the figure merely stands under. */
import type { CellPosition } from '../../formula/address';
import type { Cell } from '../../formula/snapshot';
import { readRelation } from '../typed/typed-words';
import type { NearbyText } from './nearby-text';

/** So many columns to either side, and rows up and down, show what kind of table a figure is in. */
const [COLUMNS_AROUND, ROWS_AROUND] = [8, 40];
const TOTAL = /\bSUM(PRODUCT|IFS?)?\(/i;

/**
 * The first figure under the heading shows the table's pattern. A later row has left the table if it has its label, a
 * sign or a total where the pattern has figures, or if it follows an empty row and its block leaves some of their columns empty.
 */
export function hasOwnHeading(nearby: NearbyText, cell: CellPosition): boolean {
  const [above, left] = [nearby.above(cell), nearby.left(cell)];
  if (!above || !left) return true;
  const at = (row: number, column: number): Cell | undefined => nearby.store.get({ sheet: cell.sheet, row, column });
  const isFigure = (row: number, column: number): boolean => {
    const found = column < 0 ? undefined : at(row, column);
    return found !== undefined && typeof found.value !== 'string';
  };
  let first = cell.row - above.distance + 1;
  while (first < cell.row && !isFigure(first, cell.column)) first++;
  if (first === cell.row) return true;

  const label = cell.column - left.distance;
  const pattern = [cell.column];
  for (const step of [-1, 1]) {
    for (let away = 1; away <= COLUMNS_AROUND && isFigure(first, cell.column + step * away); away++)
      pattern.push(cell.column + step * away);
  }
  const isTotal = (column: number): boolean =>
    !at(first, column)?.formula && TOTAL.test(at(cell.row, column)?.formula ?? '');
  const breaksPattern = (column: number): boolean =>
    readRelation(at(cell.row, column)?.value) !== undefined || isTotal(column);
  if (pattern.some((column) => column === label || (column <= cell.column && breaksPattern(column)))) return false;

  if (pattern.every((column) => isFigure(cell.row, column))) return true;

  const isEmpty = (row: number): boolean => !at(row, label) && !pattern.some((column) => at(row, column));
  const lacking = new Set(pattern);
  for (const step of [-1, 1]) {
    for (let row = cell.row; !isEmpty(row); row += step) {
      for (const column of lacking) if (isFigure(row, column)) lacking.delete(column);
      if (lacking.size === 0 || Math.abs(row - cell.row) > ROWS_AROUND) return true;
    }
  }
  return false;
}
