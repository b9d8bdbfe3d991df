/** Inputs from the cells that are selected in Excel. */
import {
  areaAddress,
  areaSize,
  cellAddress,
  Fault,
  type Area,
  type InputDefinition,
  type ModelDefinition,
} from '../../model/index';
import { selectedAreas } from '../../workbook/excel/navigation';
import { runJob } from '../../worker/index';
import { getSheet, update } from '../state/store';
import { newFault, saveEdit } from './defining';
import { definitionOf, lookAgain } from './following';
import { holds, movedAreas } from './input-cells';
import { adding } from './inputs';
import { GROUP_LIMITS, offerLimits } from './limit-offer';
import { findSheet, perform, workbook } from './turns';

/** More inputs than anyone gives limits and prices to, one by one. */
export const MOST_PICKED_CELLS = 200;

/** Tries the cells as inputs, to learn their values and the limits that Solver's bounds already give them. */
async function withOfferedLimits(definition: ModelDefinition, cells: readonly string[]): Promise<InputDefinition[]> {
  const draft = adding(cells.map((cell) => ({ cell })))(definition);
  const request = { sheet: definition.sheet, definition: draft };
  const { inputs } = await runJob({ task: 'check', source: workbook, request });
  return inputs
    .filter(({ cell }) => cells.includes(cell))
    .map(({ cell, start, lower, upper }) => {
      const offer = offerLimits(start);
      return {
        cell,
        lower: Number.isFinite(lower) ? undefined : offer.lower,
        upper: Number.isFinite(upper) ? undefined : offer.upper,
      };
    });
}

function cellsIn(areas: readonly Area[]): string[] {
  const cells = new Set<string>();
  for (const { sheet, top, left, bottom, right } of areas) {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        if (cells.add(cellAddress({ sheet, row, column })).size <= MOST_PICKED_CELLS) continue;
        throw new Fault('too-many-cells', `Select at most ${MOST_PICKED_CELLS} cells to add as inputs.`);
      }
    }
  }
  return [...cells];
}

async function addAreas(areas: readonly Area[], asGroup: boolean): Promise<void> {
  const sheet = await findSheet();
  const definition = definitionOf(await workbook.outline(), sheet);
  if (!definition) return;
  const cells = asGroup ? areas.map((area) => areaAddress(area)) : cellsIn(areas);
  const moved = movedAreas(definition);
  if (cells.every((cell) => holds(moved, cell))) {
    const text = asGroup || cells.length > 1 ? 'These cells are inputs already.' : 'This cell is an input already.';
    return update({ message: { tone: 'neutral', text, cells } });
  }
  let inputs: InputDefinition[] = [{ cell: cells.join(','), scale: true, ...GROUP_LIMITS }];
  if (asGroup) {
    const fault = await newFault(definition, adding(inputs)(definition));
    if (fault) throw fault;
  } else {
    inputs = await withOfferedLimits(definition, cells).catch((error: unknown) => {
      // New inputs may not spoil a sound model, but may be one step of several in mending a faulty one.
      if (getSheet(sheet.id).summary) throw error;
      return cells.map((cell) => ({ cell }));
    });
  }
  await saveEdit(adding(inputs), sheet);
  update({ tab: 'inputs' });
  await lookAgain();
}

/** A range may be meant as many inputs or as one, so the user is asked. */
export function addSelectedInputs(): void {
  void perform('Adding inputs', async () => {
    const areas = await selectedAreas();
    if (areas.every((area) => areaSize(area) === 1)) return addAreas(areas, false);
    const answer = (asGroup: boolean) => () => void perform('Adding inputs', () => addAreas(areas, asGroup));
    const few = areas.reduce((count, area) => count + areaSize(area), 0) <= MOST_PICKED_CELLS;
    update({
      question: {
        title: 'How do these cells change?',
        text: few
          ? 'Each can have its own limits and price. Or all move together, as when every price rises by 5%.'
          : `More than ${MOST_PICKED_CELLS} cells can only move together, as when every price rises by 5%.`,
        cells: areas.map((area) => areaAddress(area)),
        choices: [
          ...(few ? [{ label: 'Each on its own', act: answer(false) }] : []),
          { label: 'All by one percentage', act: answer(true) },
        ],
      },
    });
  });
}
