/** The values that a file keeps of the other workbooks that its formulas refer to. */
import { parseArea, type Area, type LinkedWorkbook } from '../../model/index';
import type { Package } from './package';
import { readSheetCells, type SheetCells } from './sheet-cells';
import { decodeString } from './strings';
import { child, childrenNamed, isTrue, parseXml, type XmlElement } from './xml';

export interface Link extends LinkedWorkbook {
  /** By the names of `sheets`. */
  readonly cells: ReadonlyMap<string, SheetCells>;
}

/** The saved rows differ from those of a sheet only in what their cells are called. */
function savedCells(xml: string, { start, end }: XmlElement, sheet: string): SheetCells {
  const rows = xml.slice(start, end).replace(/(<\/?(?:\w+:)?)cell\b/g, '$1c');
  const context = { sheet, sharedString: () => undefined, date1904: false, calculatesOnOpening: false };
  return readSheetCells(`<worksheet>${rows}</worksheet>`, context);
}

/** A name that is defined twice, for different sheets, is left out. */
function namesOf(book: XmlElement | undefined, prefix: string): Link['names'] {
  const names: Record<string, Area | undefined> = Object.create(null);
  for (const { attributes } of childrenNamed(child(book, 'definedNames'), 'definedName')) {
    const key = (attributes.name ?? '').toLowerCase();
    const area = key in names ? undefined : parseArea((attributes.refersTo ?? '').replace(/^=/, ''));
    names[key] = area && { ...area, sheet: prefix + area.sheet };
  }
  return names;
}

/** `number` is that by which formulas know the link. It has no sheets where its part is missing. */
export function readLink(file: Package, part: string | undefined, number: number): Link {
  const xml = part !== undefined && file.has(part) ? file.text(part) : '<externalLink/>';
  const book = child(parseXml(xml), 'externalBook');
  const titles = childrenNamed(child(book, 'sheetNames'), 'sheetName').map(({ attributes }) => attributes.val ?? '');
  const cells = new Map<string, SheetCells>();
  for (const data of childrenNamed(child(book, 'sheetDataSet'), 'sheetData')) {
    const title = titles[Number(data.attributes.sheetId)] as string | undefined;
    if (title === undefined || (isTrue(data.attributes.refreshError) && data.children.length === 0)) continue;
    const sheet = `[${number}]${decodeString(title)}`;
    cells.set(sheet, savedCells(xml, data, sheet));
  }
  return { sheets: [...cells].map(([name, { used }]) => ({ name, used })), names: namesOf(book, `[${number}]`), cells };
}
