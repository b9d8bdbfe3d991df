/** Terms that a call gives by an input's cell, its name or the range of its group. */
import { cellAddress, type Area } from '../../formula/address';
import { Fault } from '../../formula/fault';
import { sameName } from '../definition/name-text';
import type { Labelled } from '../model';
import type { TermRequest } from './request';
import { TERM_TITLES, termsOf, type Term } from '../terms/terms';
import type { Inputs } from './input-cells';
import { statedTerms, type Settings } from './input-settings';
import { listOf } from './notes';
import { cellCount, cellsOf } from './ranges';
import type { Reading } from './reading';

const keyOf = (areas: readonly Area[]): string => [...new Set(cellsOf(areas).map(cellAddress))].sort().join();

/** The group that has just these cells, or else their inputs if each of them is one. */
function inputsIn(areas: readonly Area[], { cells, groups }: Inputs): Settings[] {
  const count = cellCount(areas);
  const group = groups.find((one) => cellCount(one.areas) === count && keyOf(one.areas) === keyOf(areas));
  if (group) return [group];
  if (count > cells.length) return [];
  const byAddress = new Map(cells.map((input) => [cellAddress(input), input]));
  const found = cellsOf(areas).flatMap((cell) => byAddress.get(cellAddress(cell)) ?? []);
  return found.length === count ? found : [];
}

/** Puts the terms on the inputs that they name. `labels` are those of the cells, then of the groups. */
export async function addRequestedTerms(
  reading: Reading,
  requests: readonly TermRequest[],
  inputs: Inputs,
  labels: readonly Labelled[],
): Promise<void> {
  const all: Settings[] = [...inputs.cells, ...inputs.groups];
  for (const request of requests) {
    const text = request.cell.trim();
    const inCells = inputsIn(await reading.areasIfAny(text), inputs);
    const meant = inCells.length > 0 ? inCells : all.filter((_, at) => sameName(labels[at].name, text));
    if (meant.length === 0) {
      const [term = 'price'] = Object.keys(termsOf(request)) as Term[];
      const known =
        all.length > 0 ? `The inputs are ${listOf(labels.map(({ cell }) => cell))}.` : 'The model has none.';
      const message = `The ${TERM_TITLES[term]} for "${text}" belongs to no input. ${known} Make it an input, or correct the cell.`;
      throw new Fault('bad-term', message).at({ name: term, input: text });
    }
    for (const input of meant) {
      // A new price stands for both directions, whatever was saved for a decrease.
      const kept = request.price === undefined ? input.terms : termsOf({ ...input.terms, priceDown: undefined });
      input.terms = { ...kept, ...statedTerms(request) };
    }
  }
}
