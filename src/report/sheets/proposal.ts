/** The page for whoever signs: what to spend, what it earns, each change in its order, and how sure that is. */
import type { FrontierResult, InputResult, OptimizeResult } from '../../result/result';
import { changedInputs } from '../changes';
import { confirmation } from '../confirmation';
import { findings } from '../findings';
import { headline } from '../headline';
import { INK, RULE } from '../look';
import { listOf, nameOf, objectiveInSentence, objectiveLabel, textsOf } from '../phrases';
import { isPriced, moneyFacts, periodsOf, roundedPayback, stageInputs, weighsPeriods } from '../proposal';
import type { ReportSheet, SheetCell } from '../report';
import { verdicts } from '../verdicts';
import { titled } from './columns';
import { frontierTable } from './frontier';
import { Page } from './page';
import { amountFormat } from './table';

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
  const { startObjective, objective, gain, spend, payback, netGain, periods } = result;
  const name = objectiveLabel(result);
  const priced = isPriced(result);
  const figures: [string, number | null | undefined][] = [
    [`${name} now`, startObjective],
    [`${name} with the changes`, objective],
    ['Gain a period', gain],
    ['Spend', priced ? spend : null],
    [`Left over after ${periodsOf(periods)}`, priced && weighsPeriods(result) ? netGain : null],
  ];
  const format = amountFormat(figures.map(([, value]) => value ?? null));
  const row = (text: string, value: number, shown: string): SheetCell[] => [
    { value: text, span: 2, style: { underline: RULE } },
    { value: null },
    { value, style: { underline: RULE, bold: true, color: INK, align: 'right', format: shown } },
  ];
  page.widen(1, 24).widen(2, 14);
  for (const [text, value] of figures) if (typeof value === 'number') page.row(row(text, value, format(value)));
  if (payback) page.row(row('Payback, in periods', roundedPayback(payback), 'General'));
}

function changeTable(page: Page, result: OptimizeResult): void {
  const lines = linesOf(result);
  const ofCell =
    (value: (input: InputResult) => number) =>
    ({ input }: Line) =>
      input.scaled ? null : value(input);
  const peers = lines.flatMap(({ input }) => (input.scaled ? [] : [input.start, input.value]));
  page
    .heading(lines.length > 1 && result.stages ? 'The changes, in the order to make them' : 'What to change')
    .table<Line>(
      [
        { title: 'Step', kind: 'mark', value: ({ step }) => step },
        { title: 'What', kind: 'name', value: ({ input }) => nameOf(input) },
        { title: 'Now', kind: 'number', peers, value: ofCell(({ start }) => start) },
        {
          title: 'Proposed',
          kind: 'number',
          peers,
          bold: true,
          value: (line) => (line.input.scaled ? percentOf(line.input) : line.input.value),
        },
        isPriced(result) ? { title: 'Spend', kind: 'amount', value: ({ input }) => input.spend } : null,
        {
          title: 'Gain lost without it',
          kind: 'amount',
          value: ({ input }) => (input.essential ? 'no plan' : input.gainIfDropped),
        },
        { title: `${objectiveLabel(result)} after this step`, kind: 'amount', value: ({ reached }) => reached },
      ],
      lines,
    );
  const together = lines.some((line, at) => at > 0 && line.step !== undefined && line.step === lines[at - 1].step);
  if (lines.length > 1) {
    page.remark(
      `A plan exists after each step.${together ? ' Changes with the same step must be made together.' : ''} The gain lost is how much worse ${objectiveInSentence(result)} would be with all the other changes made; these need not add up.`,
    );
  }
  const idle = result.inputs.filter((input) => !lines.some((line) => line.input === input));
  if (idle.length > 0)
    page.remark(`Considered, and left as ${idle.length > 1 ? 'they are' : 'it is'}: ${listOf(idle.map(nameOf), 8)}.`);
}

const percentOf = ({ value }: InputResult): string =>
  `${value > 0 ? '+' : '−'}${Number(Math.abs(value).toPrecision(4))}%`;

/** With a frontier, its chart is on the page and the proposal's own budget is marked on it. */
export function proposalSheet(result: OptimizeResult, frontier?: FrontierResult): ReportSheet {
  const page = new Page('proposal', titled('Proposal', result)).lead(headline(result), result.objective === null);
  for (const text of textsOf(moneyFacts(result))) page.text(text);
  if (result.objective !== null) keyFigures(page.gap(), result);
  if (result.objective !== null && changedInputs(result).length > 0) changeTable(page, result);
  const doubts = verdicts(result).filter(({ topic, tone }) => topic === 'optimality' || tone === 'warning');
  page.section(
    'How sure this is',
    [...doubts, ...confirmation(result)].map(({ title, text }) => `${title}. ${text}`),
  );
  page.section(result.objective === null ? 'Why' : 'Worth knowing', textsOf(findings(result))).notes(result);
  if (!frontier || frontier.points.filter(({ objective }) => objective !== null).length < 2)
    return { ...page.finish(), onePage: true };
  page.heading('What other budgets would gain').leaveRoomForChart();
  const own = frontier.points.findIndex(
    ({ spend, objective }) => spend === result.spend && objective === result.objective,
  );
  return { ...page.finish(frontierTable(page.gap(), frontier, own < 0 ? null : own, 'proposed')), onePage: true };
}
