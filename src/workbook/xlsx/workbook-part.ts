/** Changes to the workbook's own part: its list of sheets, its names and its calculation. */
import { type ModelSheet, REPORT_MARK, type SheetContent } from '../../report/report';
import { nameFormula } from '../name-formula';
import { freeSheetName } from '../result-sheets';
import { emptySheetXml } from './fill-sheet';
import { CONTENT_TYPES, Package, RELATIONSHIP_NAMESPACE, ROOT, SCHEMAS, SHEET_NAMESPACE } from './package';
import { encodeString } from './strings';
import { readStructure, type Worksheet } from './structure';
import {
  appending,
  child,
  type Edit,
  placing,
  relationshipAttributes,
  settingAttribute,
  tag,
  XML_DECLARATION,
  type XmlElement,
} from './xml';

/** The children of a workbook, as far as `calcPr`, with those that Excel adds to the schema's. */
const WORKBOOK_ORDER = `fileVersion fileSharing workbookPr AlternateContent revisionPtr workbookProtection bookViews
  sheets functionGroups externalReferences definedNames calcPr`.split(/\s+/);

/** Our mark, and the names that Solver hides. */
const HIDDEN_NAME = new RegExp(`^(?:${REPORT_MARK}$|solver_)`, 'i');

/** A workbook without sheets, which Excel will open once it has one. */
export function emptyPackage(): Package {
  const types = tag(
    'Types',
    { xmlns: `${SCHEMAS}/package/2006/content-types` },
    tag('Default', { Extension: 'rels', ContentType: 'application/vnd.openxmlformats-package.relationships+xml' }),
    tag('Default', { Extension: 'xml', ContentType: 'application/xml' }),
  );
  const file = new Package([{ name: CONTENT_TYPES, text: XML_DECLARATION + types }]);
  const workbook = tag('workbook', { xmlns: SHEET_NAMESPACE, 'xmlns:r': RELATIONSHIP_NAMESPACE }, tag('sheets'));
  file.relate(ROOT, 'officeDocument', file.add('xl/workbook.xml', 'spreadsheetml.sheet.main', workbook));
  return file;
}

/** Adds an empty sheet with its own names. It comes last, so that the scope of no other name moves. */
export function addSheet(file: Package, content: SheetContent, names: ModelSheet['names']): Worksheet {
  const { part: workbook, tabs } = readStructure(file);
  const name = freeSheetName(
    content.name,
    tabs.map((tab) => tab.name),
  );
  const id = 1 + Math.max(0, ...tabs.map((tab) => tab.id));
  const part = file.add('xl/worksheets/sheet#.xml', 'spreadsheetml.worksheet', emptySheetXml(file, content));
  const relationship = file.relate(workbook, 'worksheet', part);
  const definitions = Object.entries(names).map(([defined, holds]) => {
    const attributes = { name: defined, localSheetId: tabs.length, hidden: HIDDEN_NAME.test(defined) ? 1 : undefined };
    return tag('definedName', attributes, encodeString(nameFormula(holds, name)));
  });
  // The view of a sheet refers to one of the workbook.
  file.edit(workbook, (text, root) =>
    child(root, 'bookViews')?.children.length ? [] : [adding(text, root, 'bookViews', tag('workbookView'))],
  );
  file.edit(workbook, (text, root) => {
    const link = relationshipAttributes(text, root, file.namespace(RELATIONSHIP_NAMESPACE), relationship);
    const entry = adding(text, root, 'sheets', tag('sheet', { name, sheetId: id, ...link }));
    return definitions.length > 0 ? [entry, adding(text, root, 'definedNames', definitions.join(''))] : [entry];
  });
  return { name, id, part };
}

/**
 * Has the formulas that lack a saved value calculated on opening. That ends manual calculation, in which LibreOffice
 * would show 0 for each of them.
 */
export function requestCalculation(file: Package, workbook: string): void {
  file.edit(workbook, (text, root) => {
    const settings = child(root, 'calcPr');
    if (!settings) return [placing(text, root, WORKBOOK_ORDER, 'calcPr', tag('calcPr', { fullCalcOnLoad: 1 }))];
    const automatic = settings.attributes.calcMode === 'manual' ? [settingAttribute(text, settings, 'calcMode')] : [];
    return [...automatic, settingAttribute(text, settings, 'fullCalcOnLoad', 1)];
  });
}

/** Excel refuses a chain that lists a cell without a formula, and builds a new one where there is none. */
export function dropCalculationChain(file: Package, workbook: string): void {
  const chain = file.related(workbook, 'calcChain');
  if (chain) file.unrelate(workbook, chain);
}

function adding(text: string, root: XmlElement, list: string, xml: string): Edit {
  const element = child(root, list);
  return element ? appending(text, element, xml) : placing(text, root, WORKBOOK_ORDER, list, tag(list, {}, xml));
}
