/** Results that were saved under a name, and what tells them apart. */
import { parseArea, type Labelled } from '../model/index';
import type { Heading } from '../result/result';
import { formatNumber } from './numbers';

/** `cell` is as it would be typed on the model's sheet, so that it outlives a renaming. */
export interface Figure extends Labelled {
  readonly value: number;
}

/** Saved in workbooks: a change of its meaning needs a new version of the format. */
export interface SavedResult extends Pick<Heading, 'sense' | 'objectiveName' | 'objectiveCell' | 'objectiveFormat'> {
  readonly name: string;
  readonly headline: string;
  /** How sure the result is, in a few words. */
  readonly verdict: string;
  readonly objective: number;
  /** Where an input had a price. */
  readonly spend?: number;
  /** The inputs as the result has them. */
  readonly inputs: readonly Figure[];
  /** The model's other typed numbers at the time, unless they were too many to save. */
  readonly numbers: readonly Figure[];
  readonly plan: readonly Figure[];
}

export interface ComparedRow extends Labelled {
  /** By result; null where one does not have this cell. */
  readonly values: readonly (number | null)[];
}

export interface Comparison {
  readonly numbers: readonly ComparedRow[];
  readonly decisions: readonly ComparedRow[];
  /** The inputs and the decisions in use on which all results agree. */
  readonly alike: readonly ComparedRow[];
}

const isLabelled = ({ name }: Labelled): boolean => !parseArea(name, 'Sheet');

/** The position of each key that occurs once. */
function uniquePositions(keys: readonly string[]): Map<string, number | undefined> {
  const positions = new Map<string, number | undefined>();
  keys.forEach((key, at) => positions.set(key, positions.has(key) ? undefined : at));
  return positions;
}

/**
 * Where each of `earlier` is among `later`, after rows may have moved or labels changed. Where all are at their
 * addresses, that decides. Where some have moved, only a label that is found just once on either side does.
 */
export function align(earlier: readonly Labelled[], later: readonly Labelled[]): (number | undefined)[] {
  const byCell = uniquePositions(later.map(({ cell }) => cell));
  const [ownName, byName] = [earlier, later].map((items) => uniquePositions(items.map(({ name }) => name)));
  const moved = (item: Labelled): number | undefined =>
    isLabelled(item) && ownName.get(item.name) !== undefined ? byName.get(item.name) : undefined;
  const stayed = (item: Labelled): boolean => {
    const at = byCell.get(item.cell);
    return at !== undefined && (moved(item) ?? at) === at;
  };
  if (earlier.every(stayed)) return earlier.map(({ cell }) => byCell.get(cell));
  const somethingMoved = earlier.some((item) => (later[moved(item) ?? -1]?.cell ?? item.cell) !== item.cell);
  return earlier.map((item) => {
    const at = byCell.get(item.cell);
    // Once cells are known to have moved, an address is no proof of identity.
    return !somethingMoved && at !== undefined && later[at].name === item.name ? at : moved(item);
  });
}

/** The last list gives the labels and the order, as it is the nearest to what the sheet shows now. */
function sideBySide(lists: readonly (readonly Figure[])[]): ComparedRow[] {
  const rows: (Labelled & { values: (number | null)[] })[] = [];
  for (let column = lists.length - 1; column >= 0; column--) {
    const places = align(lists[column], rows);
    lists[column].forEach(({ name, cell, format, value }, at) => {
      const row = places[at] ?? rows.push({ name, cell, format, values: lists.map(() => null) }) - 1;
      rows[row].values[column] = value;
    });
  }
  return rows;
}

/** As they are shown, so that a solver's rounding is no difference. */
const differ = (values: readonly (number | null)[]): boolean =>
  new Set(values.flatMap((value) => (value === null ? [] : formatNumber(value)))).size > 1;

/** A decision that only some results have differs if they use it. */
const planDiffers = ({ values }: ComparedRow): boolean => differ(values.map((value) => value ?? 0));

export function compare(results: readonly SavedResult[]): Comparison {
  const numbers = sideBySide(results.map(({ inputs, numbers }) => [...inputs, ...numbers]));
  const decisions = sideBySide(results.map(({ plan }) => plan));
  const inputCells = new Set(results.at(-1)?.inputs.map(({ cell }) => cell));
  // An input counts also where another result has no record of it.
  const numberDiffers = ({ cell, values }: ComparedRow): boolean =>
    differ(values) || (inputCells.has(cell) && values.includes(null));
  return {
    numbers: numbers.filter(numberDiffers),
    decisions: decisions.filter(planDiffers),
    alike: [
      ...numbers.filter((row) => inputCells.has(row.cell) && !numberDiffers(row)),
      ...decisions.filter((row) => !planDiffers(row) && differ([0, ...row.values])),
    ],
  };
}

/** The figures that sum each result up. The objective's format need not be one of money, so the spend has none. */
export function totals(results: readonly SavedResult[], objectiveLabel: string): ComparedRow[] {
  const row = (name: string, value: (result: SavedResult, at: number) => number | null): ComparedRow => ({
    name,
    cell: '',
    format: results.at(-1)?.objectiveFormat,
    values: results.map(value),
  });
  const [first] = results;
  return [
    row(objectiveLabel, ({ objective }) => objective),
    ...(results.length > 1
      ? [row(`Difference from “${first.name}”`, ({ objective }, at) => (at > 0 ? objective - first.objective : null))]
      : []),
    ...(results.some(({ spend }) => spend !== undefined)
      ? [{ ...row('Spend', ({ spend }) => spend ?? null), format: undefined }]
      : []),
  ];
}
