/** Which cells a definition's inputs stand for. An input is known by its key: its full address, as results give it. */
import { areaAddress, parseArea, type Area, type InputDefinition, type ModelDefinition } from '../../model/index';
import { splitList } from '../../model/definition/name-text';

/** None where the text is a name or a formula. */
export const areasIn = (text: string, sheet?: string): Area[] =>
  splitList(text).flatMap((part) => parseArea(part, sheet) ?? []);

export const keyOf = ({ cell }: InputDefinition, sheet: string): string =>
  areasIn(cell, sheet)
    .map((area) => areaAddress(area))
    .join(',') || cell;

export function holds(areas: readonly Area[], cell: string): boolean {
  const at = parseArea(cell);
  return areas.some(
    ({ sheet, top, left, bottom, right }) =>
      at?.sheet === sheet && at.top >= top && at.bottom <= bottom && at.left >= left && at.right <= right,
  );
}

/** The cells that some input moves, alone or in a group. */
export const movedAreas = ({ inputs, sheet }: ModelDefinition): Area[] =>
  inputs.flatMap(({ cell }) => areasIn(cell, sheet));
