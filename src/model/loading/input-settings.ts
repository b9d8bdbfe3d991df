/** The limits and terms of the inputs, from the names that list one value for each. */
import type { Area } from '../../formula/address';
import { Fault } from '../../formula/fault';
import { LIST_NAMES, listedLimits, SIDES, type Listed } from '../definition/saved-inputs';
import { TERM_TITLES, TERMS, termsOf, type StatedTerm, type Terms } from '../terms/terms';
import { readNotGiven } from '../typed/typed-words';
import type { Block } from './block';
import type { Limits } from './input-limits';
import { counted } from './notes';
import { addressesOf } from './ranges';
import { titled, type Reading } from './reading';

/** What the user gave. */
export interface Settings extends Limits {
  terms: Terms<StatedTerm>;
}

/** Terms that are given in the call. */
export const statedTerms = (terms: Terms): Terms<StatedTerm> =>
  Object.fromEntries(Object.entries(termsOf(terms)).map(([term, value]) => [term, { value }]));

const isSide = (key: Listed): key is 'lower' | 'upper' => key === 'lower' || key === 'upper';

function valueIn(block: Block, at: number, key: Listed): StatedTerm | undefined {
  const value = isSide(key) ? block.limit(at, key) : readNotGiven(block.value(at)) ? null : block.quantity(at);
  return typeof value === 'number' && Number.isFinite(value) ? { value, place: block.place(at) } : undefined;
}

async function savedList(
  reading: Reading,
  key: Listed,
  cells: readonly Area[],
  count: number,
): Promise<(StatedTerm | undefined)[]> {
  const title = LIST_NAMES[key];
  const formula = reading.names.text(title);
  if (!formula) return [];
  // An array constant or CHOOSE may be localized, and is taken apart here. The compiler reads all else.
  const listed = reading.names.areas(formula) ? undefined : listedLimits(reading.names, formula, count);
  const blocks: Block[] = [];
  for (const part of listed ?? [formula]) blocks.push(await reading.block(reading.present, title, part));
  const size = blocks.reduce((sum, block) => sum + block.size, 0);
  if (size !== count && size !== 1) {
    const areas = listed ? [] : blocks[0].areas;
    const inputs = reading.names.text('theta_scale1')
      ? `the model has ${counted(count, 'input')}`
      : `${titled({ title: 'theta_cells', areas: cells })} has ${counted(count, 'cell')}`;
    throw new Fault(
      'unequal-sizes',
      `${titled({ title, areas })} has ${counted(size, 'value')}, but ${inputs}. Give one ${isSide(key) ? 'limit' : TERM_TITLES[key]} for each input.`,
      addressesOf([...areas, ...cells]),
    );
  }
  const values = blocks.flatMap((block) => Array.from({ length: block.size }, (_, at) => valueIn(block, at, key)));
  return size === 1 ? Array(count).fill(values[0]) : values;
}

/** For `count` inputs: the single `cells` first, then the groups. */
export async function savedSettings(reading: Reading, cells: readonly Area[], count: number): Promise<Settings[]> {
  const lists: (StatedTerm | undefined)[][] = [];
  for (const key of [...SIDES, ...TERMS]) lists.push(await savedList(reading, key, cells, count));
  const [lower, upper, ...terms] = lists;
  return Array.from({ length: count }, (_, at) => ({
    lower: lower[at],
    upper: upper[at],
    terms: termsOf(Object.fromEntries(TERMS.map((term, k) => [term, terms[k][at]]))),
  }));
}
