/** Adding and removing inputs, and setting their limits and terms. */
import { termsOf, type Input, type InputDefinition } from '../../model/index';
import type { Loosening, Suggestion } from '../../result/result';
import { shownSheet } from '../state/state';
import { getState, update } from '../state/store';
import { editDefinition, editOrRefuse, editOrSay, localAddress, type Edit } from './defining';
import { areasIn, holds, keyOf, movedAreas } from './input-cells';
import { showFailure } from './turns';

/** The inputs' cells are full addresses. One that an input moves already is left out. Groups stay last, as saved. */
export function adding(inputs: readonly InputDefinition[]): Edit {
  return (definition) => {
    const moved = movedAreas(definition);
    const added = inputs.flatMap((input) => {
      const cell = areasIn(input.cell).map((area) => localAddress(area, definition.sheet));
      return cell.length > 0 && !holds(moved, input.cell) ? [{ ...input, cell: cell.join(',') }] : [];
    });
    const all = [...definition.inputs, ...added];
    return { ...definition, inputs: [...all.filter(({ scale }) => !scale), ...all.filter(({ scale }) => scale)] };
  };
}

const removing =
  (keys: readonly string[]): Edit =>
  (definition) => ({
    ...definition,
    inputs: definition.inputs.filter((input) => !keys.includes(keyOf(input, definition.sheet))),
  });

/** Rejects with what is wrong with the new limit or term, and then saves nothing. */
export function changeInput(key: string, change: Partial<InputDefinition>): Promise<void> {
  return editOrRefuse((definition) => ({
    ...definition,
    inputs: definition.inputs.map((input) =>
      keyOf(input, definition.sheet) === key ? { ...input, ...change } : input,
    ),
  }));
}

/** Prices take trouble to find, so the pane offers to bring back inputs that had any. */
export function removeInputs(keys: readonly string[], name: string): void {
  const { definition } = shownSheet(getState());
  if (!definition) return;
  const removed = definition.inputs
    .map((input) => ({ ...input, cell: keyOf(input, definition.sheet) }))
    .filter(({ cell }) => keys.includes(cell));
  if (removed.length === 0) {
    return update({ message: { tone: 'neutral', text: `${name} moves with a group. Remove that group instead.` } });
  }
  const hadTerms = removed.some((input) => Object.keys(termsOf(input)).length > 0);
  const choice = { label: 'Undo', act: () => editOrSay(adding(removed)) };
  editDefinition(removing(keys)).then(
    () => hadTerms && update({ message: { tone: 'neutral', text: `Removed ${name}.`, choice } }),
    (error: unknown) => showFailure(error, () => removeInputs(keys, name)),
  );
}

export const asInputs = (changes: readonly Loosening[]): InputDefinition[] =>
  changes.map(({ cell, lower, upper, increment }) => ({ cell, lower, upper, increment }));

/** Like cells become one group, unless some of them are inputs already. */
export function takeSuggestion({ changes, range, percent }: Suggestion): void {
  editOrSay((definition) => {
    const moved = movedAreas(definition);
    const asGroup = range && percent && !changes.some(({ cell }) => holds(moved, cell));
    const inputs = asGroup ? [{ cell: range, scale: true, lower: percent.lower, upper: percent.upper }] : undefined;
    return adding(inputs ?? asInputs(changes))(definition);
  });
}

export function dropSuggestion({ changes, range = '', name }: Suggestion): void {
  removeInputs([range, ...changes.map(({ cell }) => cell)], name);
}

/** Each cell keeps the reach that the group gave it. A price for one per cent of all says nothing of theirs. */
export function splitGroup({ cell: key, lower, upper, scaled = [] }: Input): void {
  const singles = scaled.map(({ cell, value }) => {
    const ends = [lower, upper].map((percent) => Number((value * (1 + percent / 100)).toPrecision(15)));
    const [low, high] = (value < 0 ? ends.reverse() : ends).map((end) => (Number.isFinite(end) ? end : undefined));
    return { cell, lower: low, upper: high };
  });
  editOrSay((definition) => adding(singles)(removing([key])(definition)));
}
