/** Small .xlsx files for tests, written without the product's writer. */
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { type Cell, type CellValue, columnLetters, parseArea } from '../../src/model/index';
import { openXlsx } from '../../src/workbook/xlsx/index';

/** A string that begins with `=` is a formula without a saved value. `array` is the extent of an array formula. */
export type TestCell = CellValue | { formula?: string; value?: CellValue; array?: string };

export interface TestWorkbook {
  /** Cells by address, or the XML inside the sheet's root. */
  sheets: Record<string, Record<string, TestCell> | string>;
  /** `name` or `Sheet!name`, to its formula without the equals sign. */
  names?: Record<string, string>;
  /** XML for the workbook's part, before its sheets and after its names. */
  before?: string;
  after?: string;
  /** Further parts, or replacements. */
  parts?: Record<string, string | Uint8Array>;
}

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** Pairs of kind and target, numbered from rId1. */
export function relationshipsXml(...targets: (readonly [string, string])[]) {
  const entries = targets.map(
    ([kind, to], i) => `<Relationship Id="rId${i + 1}" Type="${OFFICE}/${kind}" Target="${to}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${entries.join('')}</Relationships>`;
}

function cellXml(address: string, cell: TestCell): string {
  if (typeof cell === 'string' && cell.startsWith('=')) return cellXml(address, { formula: cell.slice(1) });
  const { formula, value, array } = typeof cell === 'object' && !('error' in cell) ? cell : { value: cell };
  const f = formula ? `<f${array ? ` t="array" ref="${array}"` : ''}>${escaped(formula)}</f>` : '';
  const typed = (type: string, content: string) => `<c r="${address}" t="${type}">${f}${content}</c>`;
  if (value === undefined) return typed('n', '');
  if (typeof value === 'object') return typed('e', `<v>${value.error}</v>`);
  if (typeof value !== 'string') return typed(typeof value === 'number' ? 'n' : 'b', `<v>${Number(value)}</v>`);
  if (f) return typed('str', `<v>${escaped(value)}</v>`);
  return typed('inlineStr', `<is><t xml:space="preserve">${escaped(value)}</t></is>`);
}

function sheetDataXml(cells: Record<string, TestCell>) {
  const rows: string[][] = [];
  for (const [address, cell] of Object.entries(cells)) {
    const { top, left } = parseArea(address)!;
    (rows[top] ??= [])[left] = cellXml(address, cell);
  }
  return `<sheetData>${rows.map((row, top) => `<row r="${top + 1}">${row.join('')}</row>`).join('')}</sheetData>`;
}

export function buildXlsx({ sheets, names = {}, before = '', after = '', parts = {} }: TestWorkbook): Uint8Array {
  const titles = Object.keys(sheets);
  const tabs = titles.map((title, i) => `<sheet name="${escaped(title)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  const definitions = Object.entries(names).map(([key, formula]) => {
    const [, sheet, name] = /^(?:(.*)!)?(.*)$/.exec(key)!;
    const scope = sheet === undefined ? '' : ` localSheetId="${titles.indexOf(sheet)}"`;
    return `<definedName name="${name}"${scope}>${escaped(formula)}</definedName>`;
  });
  const defined = definitions.length > 0 ? `<definedNames>${definitions.join('')}</definedNames>` : '';
  const root = (name: string, xml: string) => `<${name} xmlns="${MAIN}" xmlns:r="${OFFICE}">${xml}</${name}>`;
  const override = (part: string, type: string) =>
    `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const paths = titles.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const contents = Object.values(sheets).map((sheet) =>
    root('worksheet', typeof sheet === 'string' ? sheet : sheetDataXml(sheet)),
  );
  return zipParts({
    '[Content_Types].xml':
      `<Types xmlns="${PACKAGE}/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `${override('workbook.xml', 'sheet.main')}${paths.map((path) => override(path, 'worksheet')).join('')}</Types>`,
    '_rels/.rels': relationshipsXml(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': root('workbook', `${before}<sheets>${tabs.join('')}</sheets>${defined}${after}`),
    'xl/_rels/workbook.xml.rels': relationshipsXml(...paths.map((path) => ['worksheet', path] as const)),
    ...Object.fromEntries(paths.map((path, i) => [`xl/${path}`, contents[i]])),
    ...parts,
  });
}

export function zipParts(parts: Record<string, string | Uint8Array>): Uint8Array {
  const entries = Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(entries));
}

/** The parts of a file as text, by name. */
export function unzipParts(bytes: Uint8Array): Record<string, string> {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
}

/** The cells of a sheet by address, as our reader sees them. */
export async function readSheet(bytes: Uint8Array, sheet: string): Promise<Record<string, Cell>> {
  const [{ cells }] = await openXlsx(bytes).read([parseArea('A1:XFD1048576', sheet)!]);
  return Object.fromEntries(cells.map((cell) => [`${columnLetters(cell.column)}${cell.row + 1}`, cell]));
}
