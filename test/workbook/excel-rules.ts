/** What Excel demands of a file beyond what LibreOffice does, from ECMA-376 and Excel's stated limits. */
import { posix } from 'node:path';
import { parseArea } from '../../src/model/index';
import { child, childrenNamed, parseXml, type XmlElement } from '../../src/workbook/xlsx/xml';
import { unzipParts } from './build-xlsx';

const SEQUENCES: Record<string, string> = {
  workbook: `fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups externalReferences
    definedNames calcPr oleSize customWorkbookViews pivotCaches fileRecoveryPr extLst`,
  worksheet: `sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges
    scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting
    dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks ignoredErrors drawing
    legacyDrawing picture oleObjects controls tableParts extLst`,
  styleSheet: 'numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst',
};
const ILLEGAL_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const isAscending = (numbers: number[]) => numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
const isDistinct = (values: unknown[]) => new Set(values).size === values.length;
const descendants = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(descendants)];

/** The rules that a file breaks. */
export function brokenRules(bytes: Uint8Array): string[] {
  const parts = unzipParts(bytes);
  const roots = new Map(
    Object.entries(parts).flatMap(([name, xml]) =>
      /\.(xml|rels)$/.test(name) ? [[name, parseXml(xml)] as const] : [],
    ),
  );
  const rootNamed = (name: string) => [...roots.values()].find((root) => root.name === name);
  const broken: string[] = [];
  const require = (holds: unknown, rule: string) => holds || broken.push(rule);

  const overrides = childrenNamed(rootNamed('Types'), 'Override').map(({ attributes }) =>
    attributes.PartName!.slice(1),
  );
  require(isDistinct(overrides), 'a part has two content types');
  for (const name of overrides) require(name in parts, `${name} has a content type but is absent`);

  const formats = child(rootNamed('styleSheet'), 'cellXfs')?.children.length ?? 1;
  for (const [name, root] of roots) {
    require(!ILLEGAL_CHARACTER.test(parts[name]), `${name} holds a character that XML forbids`);
    const ranks = root.children.map((element) => SEQUENCES[root.name]?.split(/\s+/).indexOf(element.name) ?? -1);
    const repeatable = (at: number) => root.children[at].name === 'conditionalFormatting';
    require(isAscending(ranks.filter((rank, at) => rank >= 0 && !repeatable(at))), `${name} is out of order`);
    if (['worksheet', 'styleSheet', 'wsDr', 'chartSpace'].includes(root.name))
      require(overrides.includes(name), `${name} has no content type`);

    const links = roots.get(name.replace(/[^/]*$/, '_rels/$&.rels'))?.children ?? [];
    require(isDistinct(links.map(({ attributes }) => attributes.Id)), `${name} has two relationships with one id`);
    for (const {
      attributes: { Target = '', TargetMode },
    } of links) {
      const target = posix.resolve('/', posix.dirname(name), Target).slice(1);
      require(TargetMode === 'External' || target in parts, `${name} points at the absent ${target}`);
    }
    for (const [, id] of parts[name].matchAll(/ r:id="([^"]+)"/g)) {
      require(links.some(({ attributes }) => attributes.Id === id), `${name} uses the unknown ${id}`);
    }
    if (root.name === 'worksheet') broken.push(...sheetRules(root, formats).map((rule) => `${name}: ${rule}`));
  }

  for (const list of rootNamed('styleSheet')?.children ?? []) {
    require(Number(list.attributes.count ?? list.children.length) === list.children.length, `${list.name} miscounts`);
  }
  const workbook = rootNamed('workbook');
  const tabs = child(workbook, 'sheets')!.children.map(({ attributes }) => attributes);
  require(isDistinct(tabs.map(({ name }) => name!.toLowerCase())), 'two sheets have one name');
  require(isDistinct(tabs.map(({ sheetId }) => sheetId)), 'two sheets have one id');
  require(tabs.every(({ name }) => /^[^\\/?*[\]:]{1,31}$/.test(name!)), 'a sheet has an illegal name');
  const names = child(workbook, 'definedNames')?.children.map(({ attributes }) => attributes) ?? [];
  require(isDistinct(names.map(({ name, localSheetId }) => `${localSheetId} ${name}`)), 'a name is defined twice');
  require(names.every(({ localSheetId = 0 }) => Number(localSheetId) < tabs.length), 'a name belongs to no sheet');
  return broken;
}

function sheetRules(root: XmlElement, formats: number): string[] {
  const rows = child(root, 'sheetData')!.children;
  const cells = rows.flatMap((row) => row.children);
  const places = cells.flatMap(({ attributes }) => parseArea(attributes.r ?? '') ?? []);
  const shared = descendants(root).filter(({ name, attributes }) => name === 'f' && attributes.t === 'shared');
  const originals = new Set(shared.filter(({ attributes }) => attributes.ref).map(({ attributes }) => attributes.si));
  return Object.entries({
    'rows are out of order': isAscending(rows.flatMap(({ attributes }) => (attributes.r ? Number(attributes.r) : []))),
    'cells are out of order': isAscending(places.map(({ top, left }) => top * 2 ** 14 + left)),
    'a cell has an unknown format': cells.every(({ attributes }) => Number(attributes.s ?? 0) < formats),
    'a shared formula has lost its text': shared.every(({ attributes }) => originals.has(attributes.si)),
    'a list is empty': ['cols', 'mergeCells', 'sheetViews'].every((list) => child(root, list)?.children.length !== 0),
  }).flatMap(([rule, holds]) => (holds ? [] : rule));
}
