/** Puts numbers into the XML of a sheet and takes saved values out of it, leaving all else as it is written. */
import { type Area, areaAddress, type Cell, columnLetters, parseArea } from '../../model/index';
import { addTo } from './dependents';
import { enclosing } from './formula-areas';
import { cellKey } from './sheet-cells';
import { walkSheet, type WrittenCell, type WrittenRow } from './sheet-walk';
import { encodeString } from './strings';
import {
  appending,
  applyEdits,
  child,
  childrenNamed,
  type Edit,
  parseXml,
  prefixedLike,
  settingAttribute,
  tag,
  type XmlElement,
} from './xml';
import { damaged } from './wrong-file';

export interface NumberCell {
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

export interface CellEdits {
  /** One for each cell, in the order of the sheet. */
  readonly numbers: readonly NumberCell[];
  /** Cells that lose their saved value. */
  readonly outdated: readonly Cell[];
  /** All that the sheet holds now. */
  readonly cells: readonly Cell[];
}

/** `check` is told the format of each cell that gets a number, and may throw. */
export function editCells(
  xml: string,
  { numbers, outdated, cells }: CellEdits,
  check: (cell: NumberCell, style: number) => void,
): string {
  const root = parseXml(xml, 2);
  const sheetData = child(root, 'sheetData');
  if (!sheetData) throw damaged('one of its sheets has no place for cells');
  const numberAt = new Map(numbers.map((number) => [cellKey(number), number]));
  const outdatedKeys = new Set(outdated.map(cellKey));
  const edits: Edit[] = [];
  const put = (start: number, end: number, text: string): number =>
    edits.push({ start, end, text: prefixedLike(xml, root, text) });
  const numberXml = (number: NumberCell, style: string | undefined): string => {
    check(number, Number(style ?? 0));
    return tag('c', { r: `${columnLetters(number.column)}${number.row + 1}`, s: style }, `<v>${number.value}</v>`);
  };

  // The cells that share a formula with one that is overwritten each get their own.
  const written: WrittenRow[] = [];
  const brokenGroups = new Set<string | undefined>();
  walkSheet(xml, (row) => {
    written.push(row);
    for (const { formula, ...cell } of row.cells) {
      if (formula?.attributes.t === 'shared' && formula.text && numberAt.has(cellKey(cell)))
        brokenGroups.add(formula.attributes.si);
    }
  });
  const formulas = new Map(brokenGroups.size > 0 ? cells.map((cell) => [cellKey(cell), cell.formula]) : []);

  for (const cell of written.flatMap((row) => row.cells)) {
    const key = cellKey(cell);
    const number = numberAt.get(key);
    const { formula } = cell;
    const unshared = formula?.attributes.t === 'shared' && brokenGroups.has(formula.attributes.si);
    const ownFormula = unshared
      ? prefixedLike(xml, root, tag('f', {}, encodeString(formulas.get(key) ?? '')))
      : undefined;
    if (number) put(cell.start, cell.end, numberXml(number, cell.style));
    else if (outdatedKeys.has(key)) edits.push(...withoutValue(xml, cell, ownFormula));
    else if (formula && ownFormula) edits.push({ start: formula.start, end: formula.end, text: ownFormula });
    numberAt.delete(key);
  }

  const missing = new Map<number, NumberCell[]>();
  for (const number of numberAt.values()) addTo(missing, number.row, number);
  const newCell = (number: NumberCell, row?: WrittenRow): string =>
    numberXml(number, row?.style ?? columnStyle(root, number.column));
  for (const row of written) {
    const added = missing.get(row.row);
    if (!added) continue;
    missing.delete(row.row);
    const last = insertInOrder(
      added,
      row.cells,
      ({ column }) => column,
      (number, at) => put(at, at, newCell(number, row)),
    );
    edits.push(settingAttribute(xml, row, 'spans'));
    if (last.length > 0) edits.push(appending(xml, row, last.map((number) => newCell(number, row)).join('')));
  }
  const newRows = [...missing].map(([row, added]) => ({
    row,
    xml: tag('row', { r: row + 1 }, added.map((number) => newCell(number)).join('')),
  }));
  const lastRows = insertInOrder(
    newRows,
    written,
    ({ row }) => row,
    (row, at) => put(at, at, row.xml),
  );
  if (lastRows.length > 0) edits.push(appending(xml, sheetData, lastRows.map((row) => row.xml).join('')));
  return applyEdits(xml, [...edits, ...widenedDimension(xml, root, [...numberAt.values()])]);
}

/** Inserts each of `added` before the first of `present` that follows it, and returns those that none follows. */
function insertInOrder<Added, Present extends { readonly start: number }>(
  added: readonly Added[],
  present: readonly Present[],
  place: (item: Added | Present) => number,
  insert: (item: Added, at: number) => void,
): Added[] {
  let next = 0;
  for (const item of present)
    while (next < added.length && place(added[next]) < place(item)) insert(added[next++], item.start);
  return added.slice(next);
}

function withoutValue(xml: string, cell: WrittenCell, ownFormula: string | undefined): Edit[] {
  if (cell.contentStart === cell.end) return [];
  const formula = ownFormula ?? (cell.formula ? xml.slice(cell.formula.start, cell.formula.end) : '');
  const content = { start: cell.contentStart, end: xml.lastIndexOf('<', cell.end - 1), text: formula };
  return [settingAttribute(xml, cell, 't'), settingAttribute(xml, cell, 'vm'), content];
}

function columnStyle(root: XmlElement, column: number): string | undefined {
  const covers = ({ attributes: { min, max } }: XmlElement): boolean =>
    Number(min) <= column + 1 && column < Number(max);
  return childrenNamed(child(root, 'cols'), 'col').find(covers)?.attributes.style;
}

function widenedDimension(xml: string, root: XmlElement, added: readonly NumberCell[]): Edit[] {
  const dimension = child(root, 'dimension');
  const stated = parseArea(dimension?.attributes.ref ?? '', 'any');
  if (!dimension || !stated || added.length === 0) return [];
  const all = added.reduce<Area>(
    (area, { row, column }) => enclosing(area, { ...area, top: row, left: column, bottom: row, right: column }),
    stated,
  );
  return [settingAttribute(xml, dimension, 'ref', areaAddress(all).replace(/.*!/, ''))];
}
