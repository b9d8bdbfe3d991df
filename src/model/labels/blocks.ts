/** The decisions that stand in a rectangle, with the headings of its rows and columns. */
import { areaAddress, columnLetters, heightOf, widthOf, type CellPosition } from '../../formula/address';
import type { CellStore } from '../../formula/cells/cell-store';
import { CellIndex, cellsOf, rectanglesOf } from '../loading/ranges';
import type { DecisionBlock } from '../model';
import { leftTexts } from './labels';
import { NearbyText } from './nearby-text';

/** `cells` are those of the variables, in their order. */
export async function decisionBlocks(store: CellStore, cells: readonly CellPosition[]): Promise<DecisionBlock[]> {
  const areas = rectanglesOf(cells).filter((area) => heightOf(area) > 1 && widthOf(area) > 1);
  if (areas.length === 0) return [];
  const sides = areas.map((area) => cellsOf([{ ...area, right: area.left }]));
  const tops = areas.map((area) => cellsOf([{ ...area, bottom: area.top }]));
  const nearby = await NearbyText.around(store, [...sides, ...tops].flat());
  const index = new CellIndex(cells);
  /** Weeks, years and sizes head a block as numbers, which are no labels elsewhere. */
  const numbersBeside = (edge: readonly CellPosition[], down: number, across: number): string[] | undefined => {
    const beside = edge.map((cell) => ({ ...cell, row: cell.row - down, column: cell.column - across }));
    const values = beside.map((cell) =>
      cell.row < 0 || cell.column < 0 || index.has(cell) ? null : store.get(cell)?.value,
    );
    const step = Number(values[1]) - Number(values[0]);
    const counts = values.every((value, at) => Number.isInteger(value) && value === Number(values[0]) + at * step);
    return counts && (step === 1 || (step > 0 && values.length > 2)) ? values.map(String) : undefined;
  };
  const areDistinct = (texts: readonly (string | undefined)[]): texts is string[] =>
    new Set(texts.filter(Boolean)).size === texts.length;
  return areas.map((area, at) => {
    const [left, above] = [leftTexts(nearby, sides[at]), tops[at].map((cell) => nearby.above(cell)?.text)];
    const corner = { sheet: area.sheet, row: area.top - 1, column: area.left - 1 };
    const title = corner.row >= 0 && corner.column >= 0 ? store.get(corner)?.value : undefined;
    return {
      name: typeof title === 'string' ? title.trim() : '',
      cell: areaAddress(area),
      rows: areDistinct(left)
        ? left
        : (numbersBeside(sides[at], 0, 1) ?? left.map((text, row) => text ?? `Row ${area.top + row + 1}`)),
      columns: areDistinct(above)
        ? above
        : (numbersBeside(tops[at], 1, 0) ??
          above.map((text, column) => text ?? `Column ${columnLetters(area.left + column)}`)),
      variables: cellsOf([area]).map((cell) => index.indexOf(cell)!),
    };
  });
}
