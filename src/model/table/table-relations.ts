/** The relation of each constraint of a table, as the sheet shows it. */
import { cellAddress, cellArea, type CellPosition } from '../../formula/address';
import type { TableDefinition } from '../definition/definition';
import { placeOf } from '../loading/block';
import { hiddenByMerges } from '../loading/merged-cells';
import { cellsOf } from '../loading/ranges';
import { titled, type Reading } from '../loading/reading';
import { relationAt } from '../loading/text-reader';
import type { Relation } from '../model';
import { positionIn, type TableBlocks } from './table-blocks';

const SEEN_FROM_THE_OTHER_SIDE: Readonly<Record<Relation, Relation>> = { '<=': '>=', '>=': '<=', '=': '=' };

/** The mark outlives the ranges that it was made for, so it counts only while the limits do stand first. */
function standFirst({ rhs, relations, transposed }: TableBlocks): boolean {
  const [limit, sign, along] = [rhs.cell(0), relations?.cell(0), transposed ? 'row' : 'column'] as const;
  return limit !== undefined && sign !== undefined && limit[along] < sign[along];
}

/** A sign in merged cells holds for all of them. The result throws where a constraint has no relation. */
export async function readRelations(
  reading: Reading,
  definition: TableDefinition,
  blocks: TableBlocks,
): Promise<(constraint: number) => Relation> {
  const { relations } = blocks;
  if (!relations) return () => '<=';
  const blanks = cellsOf(relations.areas).filter((_, at) => relations.value(at) === null);
  const shownIn = new Map<string, { value: unknown; first: CellPosition }>();
  for (const { cell, merged } of await hiddenByMerges(reading.store, blanks)) {
    const first = { sheet: merged.sheet, row: merged.top, column: merged.left };
    const value = (await reading.cells(reading.present, relations.title, [cellArea(first)])).value(0);
    shownIn.set(cellAddress(cell), { value, first });
  }
  const limitsFirst = definition.limitsFirst === true && standFirst(blocks);
  if (limitsFirst) {
    const message = `The signs in ${titled(relations)} are read with the limit on their left, so that 40 >= means at most 40. To read them the usual way, delete the name lp_limits_first.`;
    reading.notes.add('limits-first', undefined, () => message);
  }
  return (constraint) => {
    const at = positionIn(relations, constraint);
    const shown = shownIn.get(relations.place(at).cell ?? '');
    const relation = shown
      ? relationAt(shown.value, placeOf(shown.first))
      : relationAt(relations.value(at), relations.place(at));
    return limitsFirst ? SEEN_FROM_THE_OTHER_SIDE[relation] : relation;
  };
}
