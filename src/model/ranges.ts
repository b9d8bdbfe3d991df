/** Lists of areas, read in the workbook format's order: areas in turn, each row by row. */
import type { Area, CellPosition } from '../formula/address';

export const heightOf = (area: Area): number => area.bottom - area.top + 1;
export const widthOf = (area: Area): number => area.right - area.left + 1;

export const cellCount = (areas: readonly Area[]): number =>
  areas.reduce((count, area) => count + heightOf(area) * widthOf(area), 0);

export function cellsOf(areas: readonly Area[]): CellPosition[] {
  const cells: CellPosition[] = [];
  for (const { sheet, top, left, bottom, right } of areas) {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) cells.push({ sheet, row, column });
    }
  }
  return cells;
}

export const areaOf = ({ sheet, row, column }: CellPosition): Area => ({
  sheet,
  top: row,
  left: column,
  bottom: row,
  right: column,
});
