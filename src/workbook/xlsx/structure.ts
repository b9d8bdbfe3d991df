/** What a file says of itself outside its sheets: their order, the defined names, the tables and the settings. */
import { type DefinedName, parseArea, type Table } from '../../model/index';
import { type Package, ROOT } from './package';
import { decodeString } from './strings';
import { damaged, noWorkbook, otherFormat } from './wrong-file';
import { child, childrenNamed, isTrue, parseXml, textOf } from './xml';

interface SheetEntry {
  readonly name: string;
  /** No two tabs have the same. */
  readonly id: number;
  /** Absent where the tab has no cells, as a chart sheet. */
  readonly part?: string;
}

export interface Worksheet extends SheetEntry {
  readonly part: string;
}

interface TableEntry extends Table {
  readonly filtered: boolean;
}

export interface Structure {
  /** The name of the workbook's own part. */
  readonly part: string;
  /** All of them, since a name's scope is a position in this list. */
  readonly tabs: readonly SheetEntry[];
  readonly sheets: readonly Worksheet[];
  readonly names: readonly DefinedName[];
  readonly tables: readonly TableEntry[];
  /** The parts that hold the values of other workbooks, from `[1]` on. */
  readonly links: readonly (string | undefined)[];
  readonly manualCalculation: boolean;
  readonly iterativeCalculation: boolean;
  readonly calculatesOnOpening: boolean;
  /** Dates count from 1904, as in early Excel for the Mac. */
  readonly date1904: boolean;
  /** Sheets cannot be added. */
  readonly locked: boolean;
}

export function readStructure(file: Package): Structure {
  const part = findWorkbookPart(file);
  const xml = file.text(part);
  const root = parseXml(xml);
  if (root.name !== 'workbook') throw noWorkbook('another kind of Office document');

  const relationships = file.relationships(part);
  const worksheets = relationships.filter(({ kind }) => kind === 'worksheet');
  const targets = new Map(worksheets.map(({ id, target }) => [id, target]));
  const tabs = childrenNamed(child(root, 'sheets'), 'sheet').map(({ attributes: { name = '', sheetId, id = '' } }) => ({
    name: decodeString(name),
    id: Number(sheetId) || 0,
    part: targets.get(id),
  }));
  const sheets = tabs.filter((tab): tab is Worksheet => tab.part !== undefined);

  const names = childrenNamed(child(root, 'definedNames'), 'definedName').flatMap((element): DefinedName[] => {
    const { name = '', localSheetId } = element.attributes;
    const formula = decodeString(textOf(xml, element)).trim().replace(/^=/, '');
    if (localSheetId === undefined) return [{ name, formula }];
    const tab = tabs[Number(localSheetId)] as SheetEntry | undefined;
    return tab?.part === undefined ? [] : [{ name, sheet: tab.name, formula }];
  });

  const calculation = child(root, 'calcPr')?.attributes;
  return {
    part,
    tabs,
    sheets,
    names,
    tables: sheets.flatMap((sheet) => readTables(file, sheet)),
    links: childrenNamed(child(root, 'externalReferences'), 'externalReference').map(
      ({ attributes }) => relationships.find(({ id }) => id === attributes.id)?.target,
    ),
    manualCalculation: calculation?.calcMode === 'manual',
    iterativeCalculation: isTrue(calculation?.iterate),
    calculatesOnOpening: isTrue(calculation?.fullCalcOnLoad),
    date1904: isTrue(child(root, 'workbookPr')?.attributes.date1904),
    locked: isTrue(child(root, 'workbookProtection')?.attributes.lockStructure),
  };
}

function findWorkbookPart(file: Package): string {
  const part = file.related(ROOT, 'officeDocument')?.target;
  if (part?.toLowerCase().endsWith('.bin')) throw otherFormat('a binary workbook (.xlsb)');
  if (part !== undefined) return part;
  if (file.has('xl/workbook.xml')) throw damaged('its list of parts is missing');
  if (file.has('mimetype') && file.text('mimetype').includes('opendocument.spreadsheet')) {
    throw otherFormat('an OpenDocument spreadsheet (.ods)');
  }
  throw noWorkbook('a zip archive');
}

function readTables(file: Package, sheet: Worksheet): TableEntry[] {
  return file.relationships(sheet.part).flatMap(({ kind, target }) => {
    if (kind !== 'table' || !file.has(target)) return [];
    const table = parseXml(file.text(target));
    const { displayName, name = '', ref = '', headerRowCount = '1', totalsRowCount = '0' } = table.attributes;
    const area = parseArea(ref, sheet.name);
    if (!area) throw damaged(`the table ${name} has no range`);
    const columns = childrenNamed(child(table, 'tableColumns'), 'tableColumn');
    return {
      name: displayName ?? name,
      area,
      columns: columns.map(({ attributes }) => decodeString(attributes.name ?? '')),
      hasHeader: Number(headerRowCount) > 0,
      hasTotals: Number(totalsRowCount) > 0,
      filtered: child(child(table, 'autoFilter'), 'filterColumn') !== undefined,
    };
  });
}
