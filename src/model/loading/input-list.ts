/** The inputs as a Model holds them: named, with checked limits and terms. */
import { cellAddress } from '../../formula/address';
import { figureLabels } from '../labels/labels';
import type { Input, Labelled } from '../model';
import type { ModelRequest } from './request';
import { checkTerms } from '../terms/terms';
import type { Inputs } from './input-cells';
import { groupLabel, groupPlace } from './input-groups';
import { checkLimits, type Implied, type Limit } from './input-limits';
import type { Settings } from './input-settings';
import type { Reading } from './reading';
import { addRequestedTerms } from './requested-terms';

function finishInput(label: Labelled, start: number, given: Settings, implied: Implied, anyStart = false): Input {
  let [lower, upper]: (Limit | undefined)[] = [given.lower ?? implied.lower, given.upper ?? implied.upper];
  if (implied.mark === 'bin' && !(lower && lower.value >= 0)) lower = { value: 0 };
  if (implied.mark === 'bin' && !(upper && upper.value <= 1)) upper = { value: 1 };
  const place = { text: label.cell, cell: label.cell };
  const range = checkLimits(place, start, { lower, upper }, anyStart);
  const terms = checkTerms(place, given.terms, range.upper - range.lower);
  return { ...label, ...range, ...terms, ...(implied.mark && { whole: true }) };
}

/** `implied` has what the model's own constraints say of each single cell. */
export async function listInputs(
  reading: Reading,
  inputs: Inputs,
  implied: readonly Implied[],
  { terms = [], anyStart }: ModelRequest,
): Promise<Input[]> {
  const { cells, groups } = inputs;
  const names = await figureLabels(reading.store, cells, reading.sheet);
  const labels = cells.map((cell, at): Labelled => ({ name: names[at], cell: cellAddress(cell) }));
  for (const group of groups) labels.push({ name: await groupLabel(reading, group), cell: groupPlace(group).cell });
  await addRequestedTerms(reading, terms, inputs, labels);
  return [
    ...cells.map((cell, at) => finishInput(labels[at], cell.value, cell, implied[at], anyStart)),
    ...groups.map((group, at) => ({
      ...finishInput(labels[cells.length + at], 0, group, {}, anyStart),
      scaled: group.cells.map((cell) => ({ cell: cellAddress(cell), value: cell.value })),
    })),
  ];
}
