/** Groups: ranges whose numbers all move by one percentage. */
import { cellAddress, type Area, type CellPosition } from '../../formula/address';
import type { NumberCell } from '../../formula/compilation';
import { Fault } from '../../formula/fault';
import { figureLabels } from '../labels/labels';
import { sharedLabel, someOf } from '../labels/shared-label';
import { NearbyText } from '../labels/nearby-text';
import { typedText } from '../definition/name-text';
import type { Settings } from './input-settings';
import type { Place } from './notes';
import { addressesOf, CellIndex, cellsOf } from './ranges';
import type { Reading } from './reading';

export interface ListedGroup extends Settings {
  readonly areas: readonly Area[];
}

export interface InputGroup extends ListedGroup {
  /** Those that hold a number other than 0, which no percentage changes. */
  readonly cells: readonly NumberCell[];
}

export function groupPlace({ areas }: ListedGroup): Required<Place> {
  const cell = addressesOf(areas).join(',');
  return { text: cell, cell };
}

function refuse(group: ListedGroup, message: string, cell?: CellPosition): never {
  const range = groupPlace(group).cell;
  throw new Fault('bad-input', message, [cell ? cellAddress(cell) : range]).at({ name: 'cell', input: range });
}

/** No cell may be moved by two inputs, and none that the plan sets. */
export function refuseOverlaps(
  groups: readonly ListedGroup[],
  inputs: readonly CellPosition[],
  decisions: readonly CellPosition[],
): void {
  if (groups.length === 0) return;
  const [single, deciding, grouped] = [new CellIndex(inputs), new CellIndex(decisions), new CellIndex()];
  const owners: ListedGroup[] = [];
  for (const group of groups) {
    const range = groupPlace(group).text;
    for (const cell of cellsOf(group.areas)) {
      const [address, owner] = [cellAddress(cell), (owners[grouped.add(cell)] ??= group)];
      if (owner !== group)
        refuse(group, `${address} is in two groups, ${groupPlace(owner).text} and ${range}. Keep it in one.`, cell);
      if (single.has(cell))
        refuse(
          group,
          `${address} is an input of its own and also in the group ${range}. Keep it as one of the two.`,
          cell,
        );
      if (deciding.has(cell))
        refuse(
          group,
          `${address} is a decision, so the group ${range} cannot scale it. Choose cells that hold given numbers.`,
          cell,
        );
    }
  }
}

/** Blanks and headings within the range stay as they are. */
export async function readGroup(reading: Reading, group: ListedGroup): Promise<InputGroup> {
  await reading.store.load(group.areas);
  const block = await reading.cells(reading.present, 'the group', group.areas);
  const seen = new CellIndex();
  const cells = cellsOf(group.areas).flatMap((cell, at) => {
    if (seen.has(cell) || typeof block.value(at) === 'boolean' || block.lacksNumber(at)) return [];
    seen.add(cell);
    const value = Number(block.quantity(at));
    return value === 0 ? [] : [{ ...cell, value }];
  });
  if (cells.length > 0) return { ...group, cells };
  return refuse(
    group,
    `${groupPlace(group).text} holds no number other than 0, so a percentage changes nothing there. Choose other cells.`,
  );
}

export async function groupLabel(reading: Reading, group: InputGroup): Promise<string> {
  const labels = await figureLabels(reading.store, someOf(group.cells), reading.sheet);
  return sharedLabel(
    labels,
    typedText(groupPlace(group).text, reading.sheet),
    await cornerText(reading, group.areas[0]),
  );
}

/** The title of a table, which stands where its row of headings meets its column of labels. */
async function cornerText({ store }: Reading, { sheet, top, left }: Area): Promise<string | undefined> {
  const heading = { sheet, row: top - 1, column: left };
  const found = top > 0 ? (await NearbyText.around(store, [heading])).left(heading) : undefined;
  return found?.distance === 1 && typeof store.get(heading)?.value === 'string' ? found.text : undefined;
}
