/** The page for whoever signs: what to spend, what it earns, each change in its order, and how sure that is. */
import type { FrontierResult, InputResult, OptimizeResult, VariableResult } from '../../result/result';
import { changedInputs } from '../changes';
import { confirmation } from '../confirmation';
import { findings } from '../findings';
import { headline } from '../headline';
import { INK, RULE } from '../look';
import { formatNumber, ownFormat } from '../numbers';
import { listOf, moneyFormat, nameOf, objectiveLabel, textsOf } from '../phrases';
import { A_PERIOD, isPriced, moneyFacts, periodsOf, stageInputs, weighsPeriods } from '../proposal';
import type { ReportSheet } from '../report';
import { verdicts } from '../verdicts';
import { titled } from './columns';
import { frontierTable, hasChart } from './frontier';
import { Page } from './page';
import { amountFormat, type Column } from './table';

/** Of the inputs that stay and the decisions that move. More would not fit the page. */
const MOST_LISTED = 8;

interface Line {
  readonly input: InputResult;
  readonly step?: number;
  /** On the last line of a stage. */
  readonly reached?: number;
}

function linesOf(result: OptimizeResult): Line[] {
  if (!result.stages) return changedInputs(result).map((input) => ({ input }));
  return result.stages.flatMap((stage, at) =>
    stageInputs(result, stage).map((input, k, all) => ({
      input,
      step: at + 1,
      reached: k === all.length - 1 ? stage.objective : undefined,
    })),
  );
}

/** The few numbers that a reader looks for first, each beside its name. */
function keyFigures(page: Page, result: OptimizeResult): void {
  const { startObjective, objective, objectiveFormat, gain, spend, netGain, periods } = result;
  const [name, priced, money] = [objectiveLabel(result), isPriced(result), moneyFormat(result)];
  const figures: [string, number | null | undefined, string | undefined][] = [
    [`${name} now`, startObjective, objectiveFormat],
    [`${name} with the changes`, objective, objectiveFormat],
    ['Gain a period', gain, objectiveFormat],
    ['Spend', priced ? spend : null, money],
    [`Left over after ${periodsOf(periods)}`, priced && weighsPeriods(result) ? netGain : null, money],
  ];
  const shared = amountFormat(figures.map(([, value]) => value ?? null));
  page.widen(1, 24).widen(2, 16);
  for (const [text, value, own] of figures) {
    if (typeof value !== 'number') continue;
    const format = ownFormat(value, own) ?? shared(value);
    page.row([
      { value: text, span: 2, style: { underline: RULE } },
      null,
      { value, style: { underline: RULE, bold: true, color: INK, align: 'right', format } },
    ]);
  }
}

function changeTable(page: Page, result: OptimizeResult): void {
  const lines = linesOf(result);
  const worth = { kind: 'amount', format: () => result.objectiveFormat } as const;
  // A group is shown as a share of what its cells hold now.
  const ofInput = (
    value: (input: InputResult) => number,
  ): Pick<Column<Line>, 'kind' | 'value' | 'format' | 'peers'> => ({
    kind: 'number',
    peers: lines.flatMap(({ input }) => (input.scaled ? [] : [input.start, input.value])),
    format: ({ input }) => (input.scaled ? '0.##%' : input.format),
    value: ({ input }) => (input.scaled ? 1 + value(input) / 100 : value(input)),
  });
  page.heading(lines.length > 1 && result.stages ? 'The changes, in the order to make them' : 'What to change');
  page.table<Line>(
    [
      { title: 'Step', kind: 'mark', value: ({ step }) => step },
      { title: 'What', kind: 'name', value: ({ input }) => nameOf(input) },
      { title: 'Now', ...ofInput(({ start }) => start) },
      { title: 'Proposed', bold: true, ...ofInput(({ value }) => value) },
      isPriced(result)
        ? { title: 'Spend', kind: 'amount', format: () => moneyFormat(result), value: ({ input }) => input.spend }
        : null,
      {
        title: 'Gain lost without it',
        ...worth,
        value: ({ input }) => (input.essential ? 'no plan' : input.gainIfDropped),
      },
      { title: `${objectiveLabel(result)} after this step`, ...worth, value: ({ reached }) => reached },
    ],
    lines,
  );
  if (lines.length > 1 && result.stages) {
    const together = result.stages.length < lines.length ? ' Changes with the same step must be made together.' : '';
    page.remark(
      `A plan exists after each step.${together} Changes can depend on each other, so the gains lost need not add up to the whole gain.`,
    );
  }
  const idle = result.inputs.filter((input) => !lines.some((line) => line.input === input)).map(nameOf);
  if (idle.length > 0)
    page.remark(`Considered, and left as ${idle.length > 1 ? 'they are' : 'it is'}: ${listOf(idle, MOST_LISTED)}.`);
}

/** What the purchase is used for: the decisions that move most, for their weight in the objective. */
function planTable(page: Page, { variables }: OptimizeResult): void {
  const weight = ({ start, value, cost }: VariableResult): number => Math.abs((value - start!) * cost);
  const moved = variables.filter(
    ({ start, value }) => start !== undefined && formatNumber(start) !== formatNumber(value),
  );
  if (moved.length === 0) return;
  const shown = [...moved].sort((a, b) => weight(b) - weight(a)).slice(0, MOST_LISTED);
  const peers = shown.flatMap(({ start, value }) => [start!, value]);
  page.heading('What the plan does differently').table<VariableResult>(
    [
      { title: '', kind: 'mark', value: () => null },
      { title: 'Decision', kind: 'name', value: nameOf },
      { title: 'Now', kind: 'number', peers, format: ({ format }) => format, value: ({ start }) => start },
      {
        title: 'Proposed',
        kind: 'number',
        peers,
        bold: true,
        format: ({ format }) => format,
        value: ({ value }) => value,
      },
    ],
    shown,
  );
  if (moved.length > shown.length)
    page.remark(`The sheet of the plan has these and ${formatNumber(moved.length - shown.length)} more that change.`);
}

/** With a frontier, its chart is on the page and the proposal's own point is marked on it. */
export function proposalSheet(result: OptimizeResult, frontier?: FrontierResult): ReportSheet {
  const page = new Page('proposal', titled('Proposal', result)).lead(headline(result), result.objective === null);
  for (const text of textsOf(moneyFacts(result))) page.text(text);
  if (result.gain) page.remark(A_PERIOD);
  if (result.objective !== null && changedInputs(result).length > 0) {
    keyFigures(page.gap(), result);
    changeTable(page, result);
    planTable(page, result);
  }
  const doubts = [
    ...verdicts(result).filter(({ topic, tone }) => topic === 'optimality' || tone === 'warning'),
    ...confirmation(result),
  ];
  page.section(
    'How sure this is',
    doubts.map(({ title, text }) => `${title}. ${text}`),
  );
  page.section(result.objective === null ? 'Why' : 'Worth knowing', textsOf(findings(result))).notes(result);
  if (!frontier || !hasChart(frontier)) return { ...page.finish(), onePage: true };
  page.heading('What other budgets would gain').leaveRoomForChart();
  const own = frontier.points.findIndex(
    ({ spend }) => spend !== null && formatNumber(spend) === formatNumber(result.spend ?? NaN),
  );
  const mark = { at: own < 0 ? null : own, words: ['proposed', 'Up to the proposal', 'Larger budgets'] } as const;
  return { ...page.finish(frontierTable(page.gap(), frontier, mark)), onePage: true };
}
