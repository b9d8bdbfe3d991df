/** Gives the parts of a model the number formats of their cells, so that figures read as they do on the sheet. */
import { areaSize, type CellPosition } from '../../formula/address';
import type { WorkbookSource } from '../../formula/snapshot';
import type { Labelled, Model } from '../model';
import { boundsOf, cellCount, CellIndex, cellsOf, positionOf, rectanglesOf } from './ranges';

/** Of a longer list nobody reads single figures, and asking Excel for their formats would slow every check. */
const MOST_FORMATTED = 10_000;
/** Naming a range to Excel costs about as much as reading this many formats. */
const CELLS_PER_RANGE = 20;

type Formats = (cell: CellPosition) => string | undefined;

async function formatsOf(source: WorkbookSource, cells: readonly CellPosition[]): Promise<Formats> {
  const wanted = new CellIndex(cells).cells;
  const areas = boundsOf(wanted).flatMap((bounds) => {
    const parts = rectanglesOf(wanted.filter(({ sheet }) => sheet === bounds.sheet));
    return areaSize(bounds) <= cellCount(parts) + CELLS_PER_RANGE * parts.length ? [bounds] : parts;
  });
  const formats = areas.length > 0 ? ((await source.numberFormats?.(areas)) ?? []).flat() : [];
  const read = new CellIndex(cellsOf(areas));
  return (cell) => formats[read.indexOf(cell) ?? -1];
}

export async function withNumberFormats(source: WorkbookSource, model: Model): Promise<Model> {
  const { objective, variables, constraints, inputs, levers, watch } = model;
  // Without a plan cell a decision is known by the cell of its cost, and a group is a percentage of its cells.
  const lists: readonly (readonly Labelled[])[] = [
    [objective],
    variables.filter(({ planCell }) => planCell),
    constraints,
    inputs.filter(({ scaled }) => !scaled),
    levers,
    watch?.cells.filter(({ cell }) => cell) ?? [],
  ];
  const positions = new Map<Labelled, CellPosition>();
  for (const item of lists.flatMap((list) => (list.length <= MOST_FORMATTED ? list : []))) {
    const position = positionOf(item.cell);
    if (position) positions.set(item, position);
  }
  const formatAt = await formatsOf(source, [...positions.values()]);
  const formatted = <Item extends Labelled>(item: Item): Item => {
    const position = positions.get(item);
    const format = position && formatAt(position);
    return format && !/^(General|@)$/i.test(format) ? { ...item, format } : item;
  };
  return {
    ...model,
    objective: formatted(objective),
    variables: variables.map(formatted),
    constraints: constraints.map(formatted),
    inputs: inputs.map(formatted),
    levers: levers.map(formatted),
    ...(watch && { watch: { ...watch, cells: watch.cells.map(formatted) } }),
  };
}
