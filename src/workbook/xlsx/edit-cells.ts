/** Puts numbers into the XML of a sheet and takes saved values out of it, leaving all else as it is written. */
import { areaAddress, cellArea, enclosing, localAddress, parseArea, type Cell } from '../../model/index';
import { addTo } from './dependents';
import { cellKey } from './sheet-cells';
import { walkSheet, type WrittenCell, type WrittenRow } from './sheet-walk';
import { encodeString } from './strings';
import { damaged } from './wrong-file';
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

export interface NumberCell {
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

interface CellEdits {
  /** One for each cell, in the order of the sheet. */
  readonly numbers: readonly NumberCell[];
  /** Cells that lose their saved value. */
  readonly outdated: readonly Cell[];
  /** All that the sheet holds now. */
  readonly cells: readonly Cell[];
}

interface WrittenSheet {
  readonly xml: string;
  /** With its children and theirs, but not the cells. */
  readonly root: XmlElement;
  readonly rows: readonly WrittenRow[];
  readonly numberXml: (number: NumberCell, style: string | undefined) => string;
}

/** `check` is told the format of each cell that gets a number, and may throw. */
export function editCells(xml: string, wanted: CellEdits, check: (cell: NumberCell, style: number) => void): string {
  const rows: WrittenRow[] = [];
  walkSheet(xml, (row) => rows.push(row));
  const sheet: WrittenSheet = {
    xml,
    root: parseXml(xml, 2),
    rows,
    numberXml(number, style) {
      check(number, Number(style ?? 0));
      return tag('c', { r: localAddress(number), s: style }, `<v>${number.value}</v>`);
    },
  };
  const present = new Set(rows.flatMap((row) => row.cells.map(cellKey)));
  const missing = wanted.numbers.filter((number) => !present.has(cellKey(number)));
  return applyEdits(xml, [...changing(sheet, wanted), ...adding(sheet, missing), ...widenedDimension(sheet, missing)]);
}

function changing({ xml, root, rows, numberXml }: WrittenSheet, { numbers, outdated, cells }: CellEdits): Edit[] {
  const numberAt = new Map(numbers.map((number) => [cellKey(number), number]));
  const outdatedKeys = new Set(outdated.map(cellKey));
  const written = rows.flatMap((row) => row.cells);
  const groupOf = ({ formula }: WrittenCell): string | undefined =>
    formula?.attributes.t === 'shared' ? formula.attributes.si : undefined;

  // Where the cell that holds the text of a shared formula is overwritten, the others each get their own.
  const brokenGroups = new Set(
    written.filter((cell) => cell.formula?.text && numberAt.has(cellKey(cell))).flatMap((cell) => groupOf(cell) ?? []),
  );
  const formulas = new Map(brokenGroups.size > 0 ? cells.map((cell) => [cellKey(cell), cell.formula]) : []);

  return written.flatMap((cell): Edit[] => {
    const key = cellKey(cell);
    const number = numberAt.get(key);
    if (number)
      return [{ start: cell.start, end: cell.end, text: prefixedLike(xml, root, numberXml(number, cell.style)) }];
    const unshared = brokenGroups.has(groupOf(cell) ?? '');
    const ownFormula = unshared
      ? prefixedLike(xml, root, tag('f', {}, encodeString(formulas.get(key) ?? '')))
      : undefined;
    if (outdatedKeys.has(key)) return withoutValue(xml, cell, ownFormula);
    return cell.formula && ownFormula ? [{ start: cell.formula.start, end: cell.formula.end, text: ownFormula }] : [];
  });
}

/** A new cell takes the format that it showed while it was blank: that of its row, or else of its column. */
function adding({ xml, root, rows, numberXml }: WrittenSheet, numbers: readonly NumberCell[]): Edit[] {
  const edits: Edit[] = [];
  const insert = <Added, Present extends { readonly start: number }>(
    parent: WrittenRow | XmlElement,
    present: readonly Present[],
    added: readonly Added[],
    place: (item: Added | Present) => number,
    write: (item: Added) => string,
  ): void => {
    let next = 0;
    for (const item of present) {
      while (next < added.length && place(added[next]) < place(item)) {
        edits.push({ start: item.start, end: item.start, text: prefixedLike(xml, root, write(added[next++])) });
      }
    }
    if (next < added.length) edits.push(appending(xml, parent, added.slice(next).map(write).join('')));
  };
  const cellXml = (number: NumberCell, row?: WrittenRow): string =>
    numberXml(number, row?.style ?? columnStyle(root, number.column));

  const byRow = new Map<number, NumberCell[]>();
  for (const number of numbers) addTo(byRow, number.row, number);
  for (const row of rows) {
    const added = byRow.get(row.row);
    if (!added) continue;
    byRow.delete(row.row);
    edits.push(settingAttribute(xml, row, 'spans'));
    insert(
      row,
      row.cells,
      added,
      ({ column }) => column,
      (number) => cellXml(number, row),
    );
  }
  const sheetData = child(root, 'sheetData');
  if (!sheetData) throw damaged('one of its sheets has no place for cells');
  const newRows = [...byRow].map(([row, added]) => ({ row, content: added.map((number) => cellXml(number)).join('') }));
  insert(
    sheetData,
    rows,
    newRows,
    ({ row }) => row,
    ({ row, content }) => tag('row', { r: row + 1 }, content),
  );
  return edits;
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

function widenedDimension({ xml, root }: WrittenSheet, added: readonly NumberCell[]): Edit[] {
  const dimension = child(root, 'dimension');
  const stated = parseArea(dimension?.attributes.ref ?? '', 'any');
  if (!dimension || !stated || added.length === 0) return [];
  const all = added.map((number) => cellArea({ ...number, sheet: stated.sheet })).reduce(enclosing, stated);
  return [settingAttribute(xml, dimension, 'ref', areaAddress(all).replace(/.*!/, ''))];
}
