/** Gain against budget on one page: the answer, the chart, and what each budget buys. */
import type { FrontierPoint, FrontierResult } from '../../result/result';
import { frontierFindings, frontierHeadline, whatIsBought } from '../frontier';
import { SERIES_COLORS } from '../look';
import { valueAxis } from '../numbers';
import { objectiveLabel, textsOf } from '../phrases';
import { periodsOf } from '../proposal';
import type { ReportSheet } from '../report';
import { verdicts } from '../verdicts';
import { titled } from './columns';
import { Page, type UnplacedChart } from './page';

/** A longer list of changes would make a row of several lines. */
const MOST_CHANGES_NAMED = 4;
const COLUMN = { budget: 0, objective: 2, gain: 3 };

/** Adds the table, and returns the chart of it. `marked` is the point to single out. */
export function frontierTable(
  page: Page,
  result: FrontierResult,
  marked: number | null,
  word: string,
): UnplacedChart[] {
  const { points, periods, startObjective } = result;
  const objective = objectiveLabel(result);
  const hasGain = startObjective !== null;
  page.table<FrontierPoint>(
    [
      { title: 'Budget', kind: 'amount', value: ({ budget }) => budget },
      { title: 'Spend', kind: 'amount', value: ({ spend }) => spend },
      { title: objective, kind: 'amount', value: (point) => point.objective },
      hasGain ? { title: 'Gain a period', kind: 'amount', bold: true, value: ({ gain }) => gain } : null,
      hasGain
        ? {
            title: `Left over after ${periodsOf(periods)}`,
            kind: 'amount',
            value: ({ gain, spend }) => periods * (gain ?? NaN) - (spend ?? NaN),
          }
        : null,
      { title: '', kind: 'mark', value: (_, at) => (at === marked ? `◄ ${word}` : '') },
      { title: 'What is bought', kind: 'name', value: (point) => whatIsBought(result, point, MOST_CHANGES_NAMED) },
    ],
    points,
  );
  const values = points.flatMap((point) => (hasGain ? point.gain : point.objective) ?? []);
  if (values.length < 2) return [];
  const top = page.nextRow - points.length;
  const series = (name: string, first: number, last: number, color: string): UnplacedChart['series'][number] => {
    const rows = { top: top + first, bottom: top + last };
    return {
      name,
      color,
      x: { column: COLUMN.budget, ...rows },
      y: { column: hasGain ? COLUMN.gain : COLUMN.objective, ...rows },
    };
  };
  const yTitle = hasGain ? 'Gain a period' : objective;
  const all = series(yTitle, 0, points.length - 1, SERIES_COLORS[0]);
  const chosen =
    marked === null ? [] : [series(word[0].toUpperCase() + word.slice(1), marked, marked, SERIES_COLORS[1])];
  return [
    { title: 'What each budget gains', xTitle: 'Budget', yTitle, ...valueAxis(values), series: [all, ...chosen] },
  ];
}

export function frontierSheet(result: FrontierResult): ReportSheet {
  const page = new Page('frontier', titled('How much to spend', result)).lead(frontierHeadline(result));
  for (const text of textsOf(frontierFindings(result))) page.text(text);
  page.remark(
    verdicts(result)
      .map(({ text }) => text)
      .join(' '),
  );
  if (result.points.filter(({ objective }) => objective !== null).length > 1) page.leaveRoomForChart();
  const charts = frontierTable(page.gap(), result, result.paysBest, 'pays best');
  return { ...page.notes(result).finish(charts), onePage: true };
}
