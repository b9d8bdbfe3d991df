/** The best value over one input, as a table with a chart, or over two, as a heat map. */
import type { SweepPoint, SweepResult } from '../../result/result';
import { findings } from '../findings';
import { headline } from '../headline';
import { INK, MUTED, SERIES_COLORS, WARNING, WHITE } from '../look';
import { columnFormat, extremes, formatNumber, valueAxis } from '../numbers';
import { nameOf, objectiveLabel, textsOf } from '../phrases';
import type { ReportSheet, SheetCell, Style } from '../report';
import { verdicts } from '../verdicts';
import { remarkColumn, titled } from './columns';
import { Page, type UnplacedChart } from './page';
import { shownWidth } from './table';

const WITHOUT_VALUE: Readonly<Record<SweepPoint['status'], string>> = {
  optimal: '',
  infeasible: 'no plan',
  unbounded: 'no limit',
  undefined: 'error',
  limit: 'stopped',
  numerical: 'unsure',
};
/** From worst to best. Text is black on the light ones and white on the rest. */
const HEAT = ['#F4F8FC', '#DEEBF7', '#C6DBEF', '#A9CCE6', '#86B8DD', '#62A2D1', '#2A72B2', '#15599C', '#0B407C'];
const LIGHT_SHADES = 6;
const NO_VALUE_FILL = '#EDEDED';
const JUMP_FILL = '#FCE4CC';
/** Values that are relatively this close differ by rounding, and get one colour. */
const SAME_HEAT = 1e-9;
/** A jump that is located within this share of a step from a point may be at the point itself. */
const AT_THE_POINT = 0.01;
/** The margins of a heat map are light, since its darkest cells would run into a dark header. */
const MARGIN: Style = { bold: true, color: INK, align: 'right' };

export function sweepSheet(result: SweepResult): ReportSheet {
  const page = new Page('sweep', titled('Sweep', result));
  const lead = [`${headline(result)}.`, ...verdicts(result).map(({ text }) => text)].join(' ');
  const charts = result.inputs.length === 1 ? line(page, lead, result) : heatMap(page, lead, result);
  page.section('Where the model is not stable', textsOf(findings(result)));
  return page.notes(result).finish(charts);
}

function line(page: Page, lead: string, result: SweepResult): UnplacedChart[] {
  const { points } = result;
  const [input, objective] = [nameOf(result.inputs[0]), objectiveLabel(result)];
  page.list<SweepPoint>(
    lead,
    [
      { title: input, kind: 'number', value: ({ theta }) => theta[0] },
      { title: objective, kind: 'number', bold: true, value: (point) => point.objective },
      {
        title: 'Change',
        kind: 'change',
        value: (point, index) => (point.objective ?? NaN) - (points[index - 1]?.objective ?? NaN),
      },
      ...remarkColumn(points, ({ status, jump }) => [
        WITHOUT_VALUE[status],
        jump && 'jump or gap at or just before this value',
      ]),
    ],
    points,
  );
  const values = points.flatMap((point) => point.objective ?? []);
  if (values.length === 0) return [];
  const firstRow = page.nextRow - points.length;
  const pieces = unbroken(result);
  const series = pieces.map(([first, last], index) => {
    const rows = { top: firstRow + first, bottom: firstRow + last };
    const stretch = [...new Set([first, last])].map((end) => formatNumber(points[end].theta[0])).join(' to ');
    const name = pieces.length === 1 ? objective : stretch;
    return { name, x: { column: 0, ...rows }, y: { column: 1, ...rows }, color: SERIES_COLORS[index] };
  });
  return [{ title: `${objective} by ${input}`, xTitle: input, yTitle: objective, ...valueAxis(values), series }];
}

/** The first and last point of each stretch between jumps. A line across one would show values that do not exist. */
function unbroken({ points, jumps }: SweepResult): [number, number][] {
  const changeAt = (index: number): number =>
    Math.abs((points[index]?.objective ?? NaN) - (points[index - 1]?.objective ?? NaN));
  const step = Math.abs((points.at(1)?.theta[0] ?? 0) - points[0].theta[0]);
  const starts = new Set([0]);
  points.forEach(({ jump, theta }, index) => {
    if (!jump) return;
    // A jump at the very point may be on either side of it, or on both.
    const isHere = jumps.some((one) => Math.abs(one.theta[0] - theta[0]) <= AT_THE_POINT * step);
    const sides = isHere ? [index, index + 1] : [index];
    const largest = Math.max(...sides.map((side) => changeAt(side) || 0));
    for (const side of sides) if (changeAt(side) >= largest / 2) starts.add(side);
  });
  const firsts = starts.size <= SERIES_COLORS.length ? [...starts] : [0];
  return firsts.map((first, at) => [first, (firsts.at(at + 1) ?? points.length) - 1]);
}

function heatMap(page: Page, lead: string, result: SweepResult): UnplacedChart[] {
  const [down, across] = result.inputs;
  const cellAt = heatCells(result);
  const headers = (values: readonly number[]): SheetCell[] => {
    const format = columnFormat(values);
    return values.map((value) => ({ value, style: { ...MARGIN, format: format(value) } }));
  };
  const jumps = result.points.some(({ jump }) => jump)
    ? ' Orange marks a jump or a gap at a point, or just above or left of it.'
    : '';
  page.remark(`${lead} Darker is better.${jumps}`).widen(0, 18);
  page.row([null, { value: `${nameOf(across)} →`, span: across.values.length, style: { bold: true, color: INK } }]);
  const rows = [
    [{ value: `${nameOf(down)} ↓`, style: { ...MARGIN, wrap: true } }, ...headers(across.values)],
    ...headers(down.values).map((header, row) => [
      header,
      ...across.values.map((value) => cellAt.get(`${down.values[row]},${value}`) ?? null),
    ]),
  ];
  page.freeze(1);
  let width = Math.max(...Object.values(WITHOUT_VALUE).map((word) => word.length));
  for (const cell of rows.flatMap((cells) => page.row(cells))) {
    if (typeof cell?.value === 'number') width = Math.max(width, shownWidth(cell.value, cell.style?.format ?? ''));
  }
  for (let column = 0; column <= across.values.length; column++) page.widen(column, width + 1);
  return [];
}

/** The cell of each point, by its inputs joined with a comma. */
function heatCells({ points, sense }: SweepResult): Map<string, SheetCell> {
  const values = points.flatMap(({ objective }) => objective ?? []);
  const format = columnFormat(values);
  const [lowest, highest] = extremes(values);
  const spread = highest - lowest;
  // Writers look each style object up once, so equal styles are one object.
  const styles = new Map<string, Style>();
  const shared = ({ value, style = {} }: SheetCell): SheetCell => {
    const key = JSON.stringify(style);
    if (!styles.has(key)) styles.set(key, style);
    return { value, style: styles.get(key) };
  };
  const cell = ({ objective, status, jump }: SweepPoint): SheetCell => {
    const marked = jump && { fill: JUMP_FILL, color: WARNING, bold: true };
    if (objective === null)
      return { value: WITHOUT_VALUE[status], style: { align: 'right', color: MUTED, fill: NO_VALUE_FILL, ...marked } };
    const height = spread > SAME_HEAT * Math.abs(lowest) ? (objective - lowest) / spread : 0.5;
    const shade = Math.round((sense === 'max' ? height : 1 - height) * (HEAT.length - 1));
    const ink = shade >= LIGHT_SHADES && { color: WHITE };
    return {
      value: objective + 0,
      style: { align: 'right', format: format(objective), fill: HEAT[shade], ...ink, ...marked },
    };
  };
  return new Map(points.map((point) => [point.theta.join(), shared(cell(point))]));
}
