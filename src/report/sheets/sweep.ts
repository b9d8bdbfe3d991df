/** The best value and any watched cells: over one input as a table with charts, over two as heat maps. */
import type { SweepPoint, SweepResult } from '../../result/result';
import { findings, planChanges } from '../findings';
import { headline } from '../headline';
import { SERIES_COLORS } from '../look';
import { formatNumber, valueAxis } from '../numbers';
import { counted, nameOf, textsOf } from '../phrases';
import type { Chart, ReportSheet } from '../report';
import { verdicts } from '../verdicts';
import { asObjective, remarkColumn, titled } from './columns';
import { heatMaps } from './heat-map';
import { Page, type UnplacedChart } from './page';
import { figuresOf, WITHOUT_VALUE, type Figure } from './sweep-figures';
import type { Column } from './table';

/** A jump that is located within this share of a step from a point may be at the point itself. */
const AT_THE_POINT = 0.01;
const [INPUT_COLUMN, OBJECTIVE_COLUMN, FIRST_WATCHED_COLUMN] = [0, 1, 4];
/** More would take Excel long to draw, and nobody would look at them. */
const MOST_CHARTS = 25;

export function sweepSheet(result: SweepResult): ReportSheet {
  const page = new Page('sweep', titled('Sweep', result));
  const lead = [`${headline(result)}.`, ...verdicts(result).map(({ text }) => text)].join(' ');
  const charts = result.inputs.length === 1 ? line(page, lead, result) : [];
  if (result.inputs.length > 1) heatMaps(page, lead, result);
  page.section('Where the plan changes', textsOf(planChanges(result)));
  page.section('Where the model is not stable', textsOf(findings(result)));
  return page.notes(result).finish(charts);
}

function line(page: Page, lead: string, result: SweepResult): UnplacedChart[] {
  const {
    points,
    inputs: [input],
  } = result;
  const [objective, ...watched] = figuresOf(result);
  const column = ({ name, format, at }: Figure): Column<SweepPoint> => ({
    title: name,
    kind: 'number',
    format: () => format,
    value: at,
  });
  const [remarks = null] = remarkColumn(points, ({ status, jump, planChanges }) => [
    WITHOUT_VALUE[status],
    jump && 'jump or gap at or just before this value',
    planChanges && 'the plan changes',
  ]);
  const isMarked = points.some((point) => point.planChanges);
  const marks = column({
    ...objective,
    name: 'Where the plan has changed',
    at: (point) => (point.planChanges ? point.objective : null),
  });
  page.list<SweepPoint>(
    lead,
    [
      column({ name: nameOf(input), format: input.format, at: ({ theta }) => theta[0] }),
      { ...column(objective), bold: true },
      {
        title: 'Change',
        kind: 'change',
        ...asObjective(result),
        value: (point, index) => (point.objective ?? NaN) - (points[index - 1]?.objective ?? NaN),
      },
      remarks,
      ...watched.map(column),
      ...(isMarked ? [marks] : []),
    ],
    points,
  );
  if (points.every((point) => point.objective === null)) return [];

  const firstRow = page.nextRow - points.length;
  const seriesOf = (
    name: string,
    y: number,
    [first, last]: readonly number[],
    color: string,
  ): Chart['series'][number] => {
    const rows = { top: firstRow + first, bottom: firstRow + last };
    return { name, x: { column: INPUT_COLUMN, ...rows }, y: { column: y, ...rows }, color };
  };
  const pieces = unbroken(result);
  const chartOf = ({ name, at }: Figure, y: number): UnplacedChart => ({
    title: `${name} by ${nameOf(input)}`,
    xTitle: nameOf(input),
    yTitle: name,
    ...valueAxis(points.flatMap((point) => at(point) ?? [])),
    series: pieces.map((piece, index) => {
      const stretch = [...new Set(piece)].map((end) => formatNumber(points[end].theta[0], input.format)).join(' to ');
      return seriesOf(pieces.length === 1 ? name : stretch, y, piece, SERIES_COLORS[index]);
    }),
  });
  const main = chartOf(objective, OBJECTIVE_COLUMN);
  // Two marks on either side of a jump would be joined by a line.
  const markSeries =
    isMarked && pieces.length === 1
      ? [{ ...seriesOf(marks.title, FIRST_WATCHED_COLUMN + watched.length, pieces[0], SERIES_COLORS[1]), marks: true }]
      : [];
  const moves = ({ at }: Figure): boolean =>
    new Set(points.flatMap((point) => at(point) ?? []).map((value) => formatNumber(value))).size > 1;
  const others = watched.flatMap((figure, at) => (moves(figure) ? [{ figure, y: FIRST_WATCHED_COLUMN + at }] : []));
  const charts = [
    { ...main, series: [...main.series, ...markSeries] },
    ...others.slice(0, MOST_CHARTS - 1).map(({ figure, y }) => chartOf(figure, y)),
  ];
  if (others.length < watched.length) page.gap().remark('A watched cell that stays the same has no chart.');
  if (others.length >= MOST_CHARTS)
    page.remark(`Only the first ${counted(MOST_CHARTS - 1, 'cell')} that move have one.`);
  return charts;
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
