/** Which cells a range, a table reference or a name means at a place. */
import { overlap, SHEET_COLUMNS, SHEET_ROWS, spanning, type Area } from '../address';
import { linkNumber } from '../cells/cell-store';
import type { Place } from '../context';
import type { DefinedName, Table } from '../snapshot';
import { ErrorValue, NAME_ERROR, REFERENCE_ERROR, VALUE_ERROR } from '../values/scalar';
import { findName } from './names';
import type { Coordinate, ExternalSyntax, NameSyntax, RangeSyntax, TableSyntax } from './syntax';

/** A relative reference in a name wraps round the edge of the sheet. */
const locate = ({ at, relative }: Coordinate, own: number, size: number): number =>
  relative ? (at + own + size) % size : at;

function sheetsOf({ store, sheet }: Place, name: string | undefined): string[] {
  if (name === undefined) return sheet ? [sheet.name] : [];
  const ends = name.split(':').map((end) => store.sheetName(end));
  if (ends.includes(undefined)) return [];
  if (ends.length === 1) return [ends[0]!];
  const names = store.outline.sheets.map((outline) => outline.name);
  const [first, last] = ends.map((end) => names.indexOf(end!));
  return names.slice(Math.min(first, last), Math.max(first, last) + 1);
}

function areaOn(sheet: string, place: Place, syntax: RangeSyntax): Area {
  const rows = [syntax.top, syntax.bottom].map((row) => locate(row, place.row, SHEET_ROWS));
  const columns = [syntax.left, syntax.right].map((column) => locate(column, place.column, SHEET_COLUMNS));
  return spanning(sheet, rows, columns);
}

/** One area for each sheet that the range goes through; none if the sheet is missing. */
export function areasOfRange(place: Place, syntax: RangeSyntax): Area[] {
  return sheetsOf(place, syntax.sheet).map((sheet) => areaOn(sheet, place, syntax));
}

/** The cells of another workbook, provided that the file has saved values for them. */
export function linkedArea(place: Place, { target }: ExternalSyntax): Area | undefined {
  if (target?.sheet === undefined) return undefined;
  const { store } = place;
  const area =
    target.kind === 'range'
      ? areaOn(target.sheet, place, target)
      : store.outline.links?.[linkNumber(target.sheet) - 1]?.names[target.name.toLowerCase()];
  const saved = area && store.clip(area);
  return saved && { ...area, sheet: saved.sheet };
}

const sameHeading = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

export function findTable({ store, caller }: Place, name: string): Table | undefined {
  return store.outline.tables.find((table) =>
    name ? sameHeading(table.name, name) : caller?.sheet === table.area.sheet && overlap(caller, table.area),
  );
}

/** Two headings may differ by a space alone, so the exact spelling comes first. */
const columnOf = ({ columns }: Table, name: string): number =>
  columns.includes(name) ? columns.indexOf(name) : columns.findIndex((column) => sameHeading(column, name));

export function areaOfTable(place: Place, syntax: TableSyntax): Area | ErrorValue {
  const table = findTable(place, syntax.table);
  if (!table) return syntax.table ? NAME_ERROR : REFERENCE_ERROR;
  const { area, hasHeader, hasTotals } = table;
  const [first, last] = [area.top + Number(hasHeader), area.bottom - Number(hasTotals)];
  const { sections } = syntax;
  if (sections.includes('this row') && (place.row < first || place.row > last)) return VALUE_ERROR;
  const rowsOf: Record<string, number[]> = {
    all: [area.top, area.bottom],
    data: [first, last],
    headers: hasHeader ? [area.top] : [],
    totals: hasTotals ? [area.bottom] : [],
    'this row': [place.row],
  };
  const rows = (sections.length > 0 ? sections : ['data']).flatMap((section) => rowsOf[section] ?? []);
  const positions = syntax.columns.map((name) => columnOf(table, name));
  if (rows.length === 0 || positions.includes(-1)) return REFERENCE_ERROR;
  const columns = positions.length > 0 ? positions.map((position) => area.left + position) : [area.left, area.right];
  return spanning(area.sheet, rows, columns);
}

/** A table's name stands for its data. */
export const asTable = ({ name }: NameSyntax): TableSyntax => ({
  kind: 'table',
  table: name,
  columns: [],
  sections: [],
});

export function definitionOf({ store, sheet, names }: Place, syntax: NameSyntax): DefinedName | undefined {
  const { outline } = store;
  if (syntax.sheet !== undefined) return findName(outline, syntax.name, syntax.sheet);
  const outer = names.at(-1);
  return (outer && findName(outline, syntax.name, outer.sheet)) ?? findName(outline, syntax.name, sheet?.name);
}

/** Whether a name that is not defined here has a file before it, as in `Prices.xlsx!rate`. */
export const isExternalName = ({ store }: Place, { sheet }: NameSyntax): boolean =>
  sheet !== undefined && store.sheetName(sheet) === undefined;
