/** Merged cells show one value, that of their first cell, and hide the others. */
import { areaAddress, cellAddress, overlap, type Area, type CellPosition } from '../../formula/address';
import type { CellStore } from '../../formula/cells/cell-store';
import { Fault } from '../../formula/fault';
import type { Variable } from '../model';
import { listOf } from './notes';
import { boundsOf, CellIndex, cellsOf } from './ranges';

export interface HiddenCell {
  readonly cell: CellPosition;
  readonly merged: Area;
}

/** Those of the cells that a merge hides. */
export async function hiddenByMerges({ source }: CellStore, cells: readonly CellPosition[]): Promise<HiddenCell[]> {
  const hidden: HiddenCell[] = [];
  for (const bounds of boundsOf(cells)) {
    const merges = (await source.merges?.(bounds)) ?? [];
    const wanted = new CellIndex(merges.length > 0 ? cells : []);
    for (const merged of merges) {
      for (const cell of cellsOf([overlap(bounds, merged) ?? []].flat())) {
        if (wanted.has(cell) && (cell.row > merged.top || cell.column > merged.left)) hidden.push({ cell, merged });
      }
    }
  }
  return hidden;
}

/** Excel takes no value into a hidden cell. An empty column of a table is among `cells`, but is no variable. */
export async function refuseHiddenDecisions(
  store: CellStore,
  cells: readonly CellPosition[],
  variables: readonly Variable[],
): Promise<void> {
  const found = await hiddenByMerges(store, cells);
  const written = new Set(found.length > 0 ? variables.map(({ planCell }) => planCell) : []);
  const hidden = found.filter(({ cell }) => written.has(cellAddress(cell)));
  if (hidden.length === 0) return;
  const addresses = hidden.map(({ cell }) => cellAddress(cell));
  const [lies, it] = hidden.length > 1 ? ['lie', 'them'] : ['lies', 'it'];
  const merges = listOf([...new Set(hidden.map(({ merged }) => areaAddress(merged)))]);
  throw new Fault(
    'hidden-in-merge',
    `${listOf(addresses)} ${lies} hidden in the merged cells ${merges}, where no value can be entered or seen. Unmerge them, or leave ${it} out of the decisions.`,
    addresses,
  );
}
