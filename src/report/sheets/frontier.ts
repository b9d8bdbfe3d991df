/** Gain against budget on one page: the answer, the chart, and what each budget buys. */
import type { FrontierPoint, FrontierResult } from '../../result/result';
import { frontierFindings, frontierHeadline, whatIsBought } from '../frontier';
import { SERIES_COLORS } from '../look';
import { valueAxis } from '../numbers';
import { moneyFormat, objectiveLabel, textsOf } from '../phrases';
import { A_PERIOD, periodsOf } from '../proposal';
import type { ReportSheet } from '../report';
import { verdicts } from '../verdicts';
import { titled } from './columns';
import { Page, type UnplacedChart } from './page';

/** A longer list of changes would make a row of several lines. */
const MOST_CHANGES_NAMED = 4;
const COLUMN = { budget: 0, objective: 2, gain: 3 };

/** The point to single out, a word or two for it, and the names of the line up to it and beyond. */
export interface Mark {
  readonly at: number | null;
  readonly words: readonly [point: string, upTo: string, beyond: string];
}

export const hasChart = ({ points }: FrontierResult): boolean =>
  points.filter(({ objective }) => objective !== null).length > 1;

/** `top` is the row of the first point. */
function chartOf(result: FrontierResult, top: number, { at, words }: Mark): UnplacedChart {
  const { points, startObjective } = result;
  const figure = startObjective === null ? 'objective' : 'gain';
  const yTitle = figure === 'gain' ? 'Gain a period' : objectiveLabel(result);
  const last = points.length - 1;
  const pieces =
    at === null || at === 0 || at === last
      ? [[0, last]]
      : [
          [0, at],
          [at, last],
        ];
  const series = pieces.map(([from, to], k) => {
    const rows = { top: top + from, bottom: top + to };
    const name = pieces.length > 1 ? words[k + 1] : yTitle;
    return {
      name,
      color: SERIES_COLORS[k],
      x: { column: COLUMN.budget, ...rows },
      y: { column: COLUMN[figure], ...rows },
    };
  });
  const values = points.flatMap((point) => point[figure] ?? []);
  return { title: 'What each budget gains', xTitle: 'Budget', yTitle, ...valueAxis(values), series };
}

/** Adds the table, and returns the chart of it. */
export function frontierTable(page: Page, result: FrontierResult, mark: Mark): UnplacedChart[] {
  const { points, periods, startObjective } = result;
  const money = { kind: 'amount', format: () => moneyFormat(result) } as const;
  const worth = { kind: 'amount', format: () => result.objectiveFormat } as const;
  const bought = points.map((point) => whatIsBought(result, point, MOST_CHANGES_NAMED));
  const repeats = (at: number): boolean =>
    at > 0 && points[at].objective !== null && points[at].theta.every((value, i) => value === points[at - 1].theta[i]);
  const leftOver = ({ gain, spend }: FrontierPoint): number => periods * (gain ?? NaN) - (spend ?? NaN);
  page.table<FrontierPoint>(
    [
      { title: 'Budget', ...money, value: ({ budget }) => budget },
      { title: 'Spend', ...money, value: ({ spend }) => spend },
      { title: objectiveLabel(result), ...worth, value: (point) => point.objective },
      startObjective === null ? null : { title: 'Gain a period', ...worth, bold: true, value: ({ gain }) => gain },
      startObjective === null ? null : { title: `Left over after ${periodsOf(periods)}`, ...money, value: leftOver },
      { title: '', kind: 'mark', value: (_, at) => (at === mark.at ? `◄ ${mark.words[0]}` : '') },
      { title: 'What is bought', kind: 'name', value: (_, at) => (repeats(at) ? 'the same' : bought[at]) },
    ],
    points,
  );
  return hasChart(result) ? [chartOf(result, page.nextRow - points.length, mark)] : [];
}

export function frontierSheet(result: FrontierResult): ReportSheet {
  const page = new Page('frontier', titled('How much to spend', result)).lead(frontierHeadline(result));
  for (const text of textsOf(frontierFindings(result))) page.text(text);
  page.remark([...verdicts(result).map(({ text }) => text), A_PERIOD].join(' '));
  if (hasChart(result)) page.leaveRoomForChart();
  const words = ['pays best', `Pays within ${periodsOf(result.periods)}`, 'More money does not pay'] as const;
  const charts = frontierTable(page.gap(), result, { at: result.paysBest, words });
  return { ...page.notes(result).finish(charts), onePage: true };
}
