/** A chart in DrawingML. It points at its cells, and carries their values for viewers that do not look them up. */
import { areaAddress } from '../../model/index';
import { GRID_COLOR, MOST_MARKERS } from '../../report/look';
import type { Chart, ColumnRange, SheetContent } from '../../report/report';
import { type Package, SCHEMAS } from './package';
import { legibleText } from './strings';
import { escapeXml, tag } from './xml';

export const DRAWING_NAMESPACE = `${SCHEMAS}/drawingml/2006/main`;
export const CHART_NAMESPACE = `${SCHEMAS}/drawingml/2006/chart`;

const TEXT_COLOR = '#404040';
const AXIS_COLOR = '#BFBFBF';
const UNITS_PER_POINT = 12_700;
/** On an axis of up to this many whole steps, a host left to itself would number half steps. */
const FEW_STEPS = 10;
const [X_AXIS, Y_AXIS] = [1, 2];

/** What is left out is chosen by the host. */
type Scale = Partial<Record<'min' | 'max' | 'majorUnit', number>>;

const setting = (name: string, val: string | number): string => tag(`c:${name}`, { val });
const group = (name: string, ...content: string[]): string => tag(`c:${name}`, {}, ...content);
const solid = (color: string): string => tag('a:solidFill', {}, tag('a:srgbClr', { val: color.slice(1) }));
const line = (color: string, points: number): string => tag('a:ln', { w: points * UNITS_PER_POINT }, solid(color));

export function chartXml(file: Package, chart: Chart, content: SheetContent, sheet: string): string {
  const numbers = ({ column, top, bottom }: ColumnRange): unknown[] =>
    content.rows.slice(top, bottom + 1).map((row) => row[column]?.value);
  const reference = (range: ColumnRange): string => {
    const values = numbers(range);
    const points = values.map((value, idx) =>
      typeof value === 'number' ? tag('c:pt', { idx }, group('v', `${value}`)) : '',
    );
    const address = areaAddress({ sheet, ...range, left: range.column, right: range.column }, true);
    const cache = group('numCache', group('formatCode', 'General'), setting('ptCount', values.length), points.join(''));
    return group('numRef', group('f', escapeXml(address)), cache);
  };
  const series = chart.series.map(({ name, x, y, color, marks }, index) =>
    group(
      'ser',
      setting('idx', index),
      setting('order', index),
      group('tx', group('v', escapeXml(legibleText(name)))),
      group('spPr', line(color, 2)),
      marker(color, y.bottom - y.top + 1, marks),
      group('xVal', reference(x)),
      group('yVal', reference(y)),
      setting('smooth', 0),
    ),
  );
  const steps = chart.series.flatMap(({ x }) => numbers(x));
  const fewSteps = steps.every((step) => Number.isInteger(step) && Number(step) >= 0 && Number(step) <= FEW_STEPS);
  const lastStep = fewSteps ? Math.max(1, ...steps.map(Number)) : undefined;
  const plot = group(
    'plotArea',
    group('layout'),
    group(
      'scatterChart',
      setting('scatterStyle', 'lineMarker'),
      setting('varyColors', 0),
      ...series,
      setting('axId', X_AXIS),
      setting('axId', Y_AXIS),
    ),
    axis(X_AXIS, chart.xTitle, 'General', { max: lastStep, majorUnit: fewSteps ? 1 : undefined }),
    axis(Y_AXIS, chart.yTitle, chart.yFormat ?? 'General', { min: chart.yLowest }),
  );
  const legend =
    series.length > 1 ? group('legend', setting('legendPos', 'b'), setting('overlay', 0), labelFont()) : '';
  const showing = [setting('plotVisOnly', 1), setting('dispBlanksAs', 'gap')];
  return tag(
    'c:chartSpace',
    { 'xmlns:c': file.namespace(CHART_NAMESPACE), 'xmlns:a': file.namespace(DRAWING_NAMESPACE) },
    setting('roundedCorners', 0),
    group('chart', title(chart.title, 12, true), setting('autoTitleDeleted', 0), plot, legend, ...showing),
    group('spPr', solid('#FFFFFF'), line(GRID_COLOR, 0.75)),
  );
}

function marker(color: string, points: number, isLarge = false): string {
  if (points > MOST_MARKERS && !isLarge) return group('marker', setting('symbol', 'none'));
  return group(
    'marker',
    setting('symbol', 'circle'),
    setting('size', isLarge ? 11 : 5),
    group('spPr', solid(color), line(color, 0.75)),
  );
}

function axis(id: number, name: string, formatCode: string, scale: Scale): string {
  const given = (key: keyof Scale): string => (scale[key] === undefined ? '' : setting(key, scale[key]));
  const upright = id === Y_AXIS;
  return group(
    'valAx',
    setting('axId', id),
    group('scaling', setting('orientation', 'minMax'), given('max'), given('min')),
    setting('delete', 0),
    setting('axPos', upright ? 'l' : 'b'),
    upright ? group('majorGridlines', group('spPr', line(GRID_COLOR, 0.75))) : '',
    title(name, 9, false, upright),
    tag('c:numFmt', { formatCode, sourceLinked: 0 }),
    setting('majorTickMark', upright ? 'none' : 'out'),
    setting('minorTickMark', 'none'),
    setting('tickLblPos', 'low'),
    group('spPr', line(AXIS_COLOR, 0.75)),
    labelFont(),
    setting('crossAx', upright ? X_AXIS : Y_AXIS),
    setting('crosses', 'min'),
    setting('crossBetween', 'midCat'),
    given('majorUnit'),
  );
}

function font(name: string, points: number, bold: boolean): string {
  return tag(name, { sz: points * 100, b: Number(bold) }, solid(TEXT_COLOR));
}

function labelFont(): string {
  return group('txPr', tag('a:bodyPr'), tag('a:p', {}, tag('a:pPr', {}, font('a:defRPr', 9, false))));
}

function title(text: string, points: number, bold: boolean, upright = false): string {
  if (text === '') return '';
  const run = tag('a:r', {}, font('a:rPr', points, bold), tag('a:t', {}, escapeXml(legibleText(text))));
  const paragraph = tag('a:p', {}, tag('a:pPr', {}, font('a:defRPr', points, bold)), run);
  const body = tag('a:bodyPr', upright ? { rot: -90 * 60_000, vert: 'horz' } : {});
  return group('title', group('tx', group('rich', body, paragraph)), setting('overlay', 0));
}
