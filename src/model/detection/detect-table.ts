/** Detects a table layout that has no names, from its relation signs and labels, and says what it assumed. */
import { areaAddress, areaSize, quoteSheet, wholeSheet, type Area } from '../../formula/address';
import { CellStore } from '../../formula/cells/cell-store';
import { Fault } from '../../formula/fault';
import type { Cell, WorkbookSource } from '../../formula/snapshot';
import type { Detection } from '../definition/definition';
import { splitList } from '../definition/name-text';
import { readLayout } from '../definition/read-definition';
import { SheetNames } from '../definition/sheet-names';
import { MAX_DETECTION_CELLS } from '../limits';
import { listOf } from '../loading/notes';
import type { Note } from '../model';
import { noTable } from './constraint-lines';
import { aboutSense, aboutSigns, aboutUnusedFigures, hasLimitsFirst, signsReadFromLimits } from './doubts';
import { findTable } from './find-table';
import { findInputList } from './input-list';
import { findSense } from './stated-sense';
import { PARTS, rangesOf, type Ranges } from './table-ranges';
import { isSign, View } from './view';

function notesOn(sheet: string, ranges: Ranges): Note[] {
  const onSheet = (text: string): string[] => splitList(text).map((part) => `${quoteSheet(sheet)}!${part}`);
  const given = (Object.keys(PARTS) as (keyof Ranges)[]).filter((part) => ranges[part]);
  const parts = listOf(
    given.map((part) => `${ranges[part]} as ${PARTS[part]}`),
    given.length,
  );
  const notes: Note[] = [
    {
      code: 'detected-table',
      message: `No names describe a model on sheet ${sheet}, so its table was read with ${parts}.`,
      cells: given.flatMap((part) => onSheet(ranges[part])),
    },
  ];
  const bounds = `${ranges.lower ? '' : ' of at least 0'}${ranges.upper ? '' : ', with no upper limit of their own'}`;
  const message = `Decisions were taken to be any amounts${bounds}: not whole numbers, and not choices of yes or no.`;
  notes.push({ code: 'assumed-bounds', message, cells: [] });
  return notes;
}

function detectIn(names: SheetNames, cells: readonly Cell[], merges: readonly Area[]): Detection {
  const { sheet } = names;
  const saved = readLayout(names, 'table');
  const listIn = (turned: boolean): ReturnType<typeof findInputList> =>
    findInputList(new View(sheet, cells, { turned, mirrored: false }));
  const list = listIn(false) ?? listIn(true);
  const listed = new Set(list?.items.map(({ cell }) => cell));
  const table = findTable(sheet, list ? cells.filter((cell) => !listed.has(cell)) : cells, merges);
  const { view, constraints, roles } = table;
  const ranges = rangesOf(view, constraints, roles);

  const found = names.text('lp_sense') ? undefined : findSense(view, constraints, roles);
  const sense = found?.sense ?? saved.sense;
  const sureSense = typeof sense === 'string' && !found?.guessed ? sense : undefined;
  const limitsFirst = hasLimitsFirst(table) && signsReadFromLimits(table, sureSense);
  const remarks = [
    aboutUnusedFigures(table),
    ...(found ? [aboutSense(table, found)] : []),
    ...(hasLimitsFirst(table) ? [aboutSigns(table, limitsFirst)] : []),
  ];
  const notes = [...notesOn(sheet, ranges), ...remarks.flatMap((remark) => remark.notes)];

  const inputs = saved.inputs.length === 0 && list ? list.inputs : saved.inputs;
  if (inputs !== saved.inputs) {
    const addresses = inputs.map(({ cell }) => `${quoteSheet(sheet)}!${cell}`);
    const message = `The inputs are ${listOf(addresses)}, with the limits beside them.`;
    notes.push({ code: 'detected-inputs', message, cells: addresses });
  }
  return {
    definition: { ...saved, layout: 'table', sense, ...ranges, limitsFirst, inputs },
    notes,
    doubts: remarks.flatMap(({ doubts }) => doubts),
  };
}

/** Searches the area, or without one the whole sheet. */
export async function detectOnSheet(store: CellStore, sheet: string, within?: Area): Promise<Detection> {
  const area = store.clip(within ?? wholeSheet(sheet));
  if (!area)
    throw noTable(`No table was found on sheet ${sheet}, because ${within ? 'the selection' : 'it'} is empty.`);
  if (areaSize(area) > MAX_DETECTION_CELLS) {
    const message = `${areaAddress(area)} is too large to search for a table, which is done for at most ${MAX_DETECTION_CELLS.toLocaleString('en-US')} cells. Select just the table in the pane, or define its names.`;
    throw new Fault('too-large', message, [areaAddress(area)]);
  }
  await store.load([area]);
  const cells = store.within(area);
  const merges = cells.some(isSign) ? await store.source.merges?.(area) : [];
  return detectIn(new SheetNames(store.outline, area.sheet), cells, merges ?? []);
}

/** A single cell stands for its whole sheet. Where no table is found, the Fault `no-model` says why. */
export async function detectTable(source: WorkbookSource, area: Area): Promise<Detection> {
  return detectOnSheet(
    new CellStore(source, await source.outline()),
    area.sheet,
    areaSize(area) > 1 ? area : undefined,
  );
}
