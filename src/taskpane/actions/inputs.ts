/** Adding, limiting and removing inputs. */
import { cellAddress, Fault, parseArea, type InputDefinition, type ModelDefinition } from '../../model/index';
import type { Lever } from '../../result/result';
import { selectedAreas } from '../../workbook/excel/navigation';
import { runJob } from '../../worker/index';
import { getSheet, update } from '../state/store';
import { editOrSay, localAddress, saveEdit, type Edit } from './defining';
import { definitionOf, lookAgain } from './following';
import { offerLimits } from './limit-offer';
import { findSheet, perform, workbook } from './turns';

/** A larger selection is a slip, such as a whole column. */
const MOST_PICKED_CELLS = 200;

/** The address with its sheet, as results give it, of a cell named in a definition. */
export function fullAddress(text: string, sheet: string): string {
  const area = parseArea(text, sheet);
  return area ? cellAddress({ sheet: area.sheet, row: area.top, column: area.left }) : text;
}

function adding(inputs: readonly InputDefinition[]): Edit {
  return (definition) => {
    const { sheet } = definition;
    const present = new Set(definition.inputs.map(({ cell }) => fullAddress(cell, sheet)));
    const added = inputs.flatMap((input) => {
      const area = parseArea(input.cell);
      return area && !present.has(input.cell) ? [{ ...input, cell: localAddress(area, sheet) }] : [];
    });
    return { ...definition, inputs: [...definition.inputs, ...added] };
  };
}

/** `cell` is a full address. */
export function changingInput(cell: string, limits: Partial<InputDefinition>): Edit {
  return (definition) => ({
    ...definition,
    inputs: definition.inputs.map((input) =>
      fullAddress(input.cell, definition.sheet) === cell ? { ...input, ...limits } : input,
    ),
  });
}

export function removeInput(cell: string): void {
  editOrSay((definition) => ({
    ...definition,
    inputs: definition.inputs.filter((input) => fullAddress(input.cell, definition.sheet) !== cell),
  }));
}

export function addLever({ cell, value }: Lever): void {
  editOrSay(adding([{ cell, ...offerLimits(value) }]));
}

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

async function addCells(cells: readonly string[]): Promise<void> {
  const sheet = await findSheet();
  const definition = definitionOf(await workbook.outline(), sheet);
  if (!definition) return;
  if (cells.every((cell) => definition.inputs.some((input) => fullAddress(input.cell, sheet.name) === cell))) {
    const text = cells.length > 1 ? 'These cells are inputs already.' : 'This cell is an input already.';
    return update({ message: { tone: 'neutral', text, cells } });
  }
  const inputs = await withOfferedLimits(definition, cells).catch((error: unknown) => {
    // New inputs may not spoil a sound model, but may be one step of several in mending a faulty one.
    if (getSheet(sheet.id).summary) throw error;
    return cells.map((cell) => ({ cell }));
  });
  await saveEdit(adding(inputs), sheet);
  update({ tab: 'inputs' });
  await lookAgain();
}

export function addSelectedInputs(): void {
  void perform('Adding inputs', async () => {
    const cells = new Set<string>();
    for (const { sheet, top, left, bottom, right } of await selectedAreas()) {
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          if (cells.add(cellAddress({ sheet, row, column })).size <= MOST_PICKED_CELLS) continue;
          throw new Fault('too-many-cells', `Select at most ${MOST_PICKED_CELLS} cells to add as inputs.`);
        }
      }
    }
    await addCells([...cells]);
  });
}
