/** Names for cells from the text to their left and above, as in Solver's reports: short, and distinct within a list. */
import { cellAddress, heightOf, localAddress, widthOf, type Area, type CellPosition } from '../../formula/address';
import type { CellStore } from '../../formula/cells/cell-store';
import { NearbyText } from './nearby-text';
import { hasOwnHeading } from './own-heading';

/**
 * Which text names a cell where that alone tells it from the others. `figure` is for a number that may lie anywhere:
 * both texts within a table, the left one beside a lone number or under a heading such as "Value".
 */
export type LabelStyle = 'left' | 'above' | 'both' | 'figure';

export interface LabelRequest {
  readonly cell: CellPosition;
  readonly style: LabelStyle;
  /** Used in place of the style's text, where the cell already has a name. */
  readonly known?: string;
}

/** For objectives without a label. */
export const GOAL_NAMES = ['Objective', 'Second objective'];

const BARE_HEADING = /^((present|current|start(ing)?|initial|input) )?(values?|inputs?|start|now|present|current)$/i;

/** What a label says of one unit, such as "Profit per unit", although the objective is the total. */
const PER_UNIT = /^unit | (per |\/ ?)\p{L}+.*$|\/\p{L}+$| ?\([^)]*(\/|per )[^)]*\)$| coeff\p{L}*\.?$/giu;
const BARE_OBJECTIVE = /^(obj(ective|\.)?( function)?|coeff\p{L}*\.?|max\p{L}*|min(imi[sz]e)?|[cz]j?|totals?)$/iu;

/** A column is named by its rows and a block by both; `row` says how a single row is. */
export const styleFor = (area: Area, row: LabelStyle): LabelStyle =>
  widthOf(area) === 1 ? 'left' : heightOf(area) === 1 ? row : 'both';

/** Leaves out a text that the other already says, as "Sales P4" does "P4". */
function joined(first = '', second = ''): string {
  if (!first || !second) return first || second;
  const a = ` ${first} `.toLowerCase();
  const b = ` ${second} `.toLowerCase();
  return a.includes(b) ? first : b.includes(a) ? second : `${first} ${second}`;
}

/** The left text of each cell. In a list such as origin, destination, amount, it takes two columns to name a row. */
export function leftTexts(nearby: NearbyText, cells: readonly CellPosition[]): (string | undefined)[] {
  const firstQualifiers = new Map<string, string>();
  const needQualifiers = new Set<string>();
  const found = cells.map((cell) => {
    const near = nearby.left(cell);
    const far = near && nearby.left({ ...cell, column: cell.column - near.distance });
    if (!near || far?.distance !== 1) return { text: near?.text };
    const column = `${cell.sheet}!${cell.column - near.distance}`;
    const key = `${column} ${near.text}`;
    if ((firstQualifiers.get(key) ?? far.text) !== far.text) needQualifiers.add(column);
    firstQualifiers.set(key, far.text);
    return { text: near.text, column, qualifier: far.text };
  });
  return found.map(({ text, column, qualifier }) =>
    column && needQualifiers.has(column) ? joined(qualifier, text) : text,
  );
}

/** Replaces each name that occurs more than once. */
export function distinguish(names: readonly string[], longer: (name: string, index: number) => string): string[] {
  if (new Set(names).size === names.length) return [...names];
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, index) => (counts.get(name) === 1 ? name : longer(name, index)));
}

/** Adds the address to names that are alike, and puts it in place of a missing one. */
export function withAddresses(names: readonly string[], cells: readonly CellPosition[], home: string): string[] {
  return distinguish(
    names.map((name, at) => name || cellAddress(cells[at])),
    (name, at) => `${name} (${cells[at].sheet === home ? localAddress(cells[at]) : cellAddress(cells[at])})`,
  );
}

/** One name for each request. No cell may be asked for twice. */
export function labelsFor(nearby: NearbyText, requests: readonly LabelRequest[], home: string): string[] {
  const cells = requests.map(({ cell }) => cell);
  const left = leftTexts(nearby, cells);
  const above = cells.map((cell) => nearby.above(cell)?.text);
  const short = requests.map(({ cell, style, known }, at) => {
    if (known !== undefined) return known;
    if (style === 'above') return above[at] ?? left[at] ?? '';
    const leftWillDo =
      style === 'left' || (style === 'figure' && (BARE_HEADING.test(above[at] ?? '') || nearby.standsAlone(cell)));
    return leftWillDo || !hasOwnHeading(nearby, cell) ? (left[at] ?? above[at] ?? '') : joined(left[at], above[at]);
  });
  const long = distinguish(short, (_, at) => joined(left[at], above[at]));
  return withAddresses(long, cells, home);
}

/** The names of numbers that may lie anywhere, as inputs and levers do. */
export async function figureLabels(store: CellStore, cells: readonly CellPosition[], home: string): Promise<string[]> {
  const requests = cells.map((cell): LabelRequest => ({ cell, style: 'figure' }));
  return labelsFor(await NearbyText.around(store, cells), requests, home);
}

/** The name of a total, from the label of its coefficients. */
export function totalName(label: string | undefined, fallback: string): string {
  const name = label?.replace(PER_UNIT, '').trim();
  return name && !BARE_OBJECTIVE.test(name) ? name[0].toUpperCase() + name.slice(1) : fallback;
}

/** A label right beside or above the cell is its own; one further left belongs to the row of coefficients. */
export function objectiveName(nearby: NearbyText, cell: CellPosition, fallback: string): string {
  const [left, above] = [nearby.left(cell), nearby.above(cell)];
  if (left?.distance === 1) return left.text;
  if (above?.distance === 1 && !BARE_OBJECTIVE.test(above.text)) return above.text;
  return totalName(left?.text, left ? fallback : totalName(above?.text, fallback));
}
