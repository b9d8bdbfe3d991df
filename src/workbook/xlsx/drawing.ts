/** The charts of a sheet. Ours are replaced; pictures and charts that the user added stay. */
import type { Chart, SheetContent } from '../../report/report';
import { CHART_NAME } from '../result-sheets';
import { CHART_NAMESPACE, chartXml, DRAWING_NAMESPACE } from './chart-xml';
import { type Package, RELATIONSHIP_NAMESPACE, SCHEMAS } from './package';
import { legibleText } from './strings';
import type { Worksheet } from './structure';
import { appendingVerbatim, parseXml, removal, tag, type XmlElement } from './xml';

const ANCHOR_NAMESPACE = `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`;

/** Returns the id of the sheet's relationship to its drawing, if it has one afterwards. */
export function replaceCharts(file: Package, sheet: Worksheet, content: SheetContent): string | undefined {
  const charts = content.charts ?? [];
  const existing = file.related(sheet.part, 'drawing');
  if (existing) removeOurCharts(file, existing.target);
  if (charts.length === 0) {
    if (!existing || parseXml(file.text(existing.target), 1).children.length > 0) return existing?.id;
    file.unrelate(sheet.part, existing);
    return undefined;
  }
  const xmlns = file.namespace(ANCHOR_NAMESPACE);
  const drawing =
    existing?.target ?? file.add('xl/drawings/drawing#.xml', 'drawing', tag('xdr:wsDr', { 'xmlns:xdr': xmlns }));
  charts.forEach((chart, index) => {
    const part = file.add('xl/charts/chart#.xml', 'drawingml.chart', chartXml(file, chart, content, sheet.name));
    const relationship = file.relate(drawing, 'chart', part);
    file.edit(drawing, (text, root) => {
      const id = 1 + Math.max(1, ...descendants(root, 'cNvPr').map(({ attributes }) => Number(attributes.id) || 0));
      const shape = { id, name: `${CHART_NAME} ${index + 1}`, descr: legibleText(chart.title) };
      return [appendingVerbatim(text, root, anchor(file, chart, shape, relationship))];
    });
  });
  return existing?.id ?? file.relate(sheet.part, 'drawing', drawing);
}

function descendants(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((one) => (one.name === name ? [one] : descendants(one, name)));
}

function removeOurCharts(file: Package, drawing: string): void {
  const isOurs = (element: XmlElement): boolean =>
    !!descendants(element, 'cNvPr').at(0)?.attributes.name?.startsWith(CHART_NAME);
  const ours = parseXml(file.text(drawing)).children.filter(isOurs);
  const ids = ours.flatMap((element) => descendants(element, 'chart').map(({ attributes }) => attributes.id));
  file.edit(drawing, () => ours.map(removal));
  for (const relationship of file.relationships(drawing))
    if (ids.includes(relationship.id)) file.unrelate(drawing, relationship);
}

/** It declares its own prefixes, so that it fits into a drawing from any writer. */
function anchor(file: Package, { place }: Chart, shape: Record<string, string | number>, relationship: string): string {
  const element = (name: string, ...content: string[]): string => tag(`xdr:${name}`, {}, ...content);
  const corner = (name: string, row: number, column: number): string =>
    element(
      name,
      element('col', `${column}`),
      element('colOff', '0'),
      element('row', `${row}`),
      element('rowOff', '0'),
    );
  const uri = file.namespace(CHART_NAMESPACE);
  const chart = tag('c:chart', {
    'xmlns:c': uri,
    'xmlns:r': file.namespace(RELATIONSHIP_NAMESPACE),
    'r:id': relationship,
  });
  return tag(
    'xdr:twoCellAnchor',
    { 'xmlns:xdr': file.namespace(ANCHOR_NAMESPACE), 'xmlns:a': file.namespace(DRAWING_NAMESPACE) },
    corner('from', place.top, place.left),
    corner('to', place.bottom + 1, place.right + 1),
    element(
      'graphicFrame',
      element('nvGraphicFramePr', tag('xdr:cNvPr', shape), element('cNvGraphicFramePr')),
      element('xfrm', tag('a:off', { x: 0, y: 0 }), tag('a:ext', { cx: 0, cy: 0 })),
      tag('a:graphic', {}, tag('a:graphicData', { uri }, chart)),
    ),
    element('clientData'),
  );
}
