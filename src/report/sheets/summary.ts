/** The sheet for a manager: the outcome, what to change, and how far it can be trusted. The objective is in D6. */
import type { Labelled, Method } from '../../model/index';
import type { InputResult, OptimizeResult, SolveResult } from '../../result/result';
import { whatHoldsBack, whatToChange } from '../advice';
import { limitReached } from '../changes';
import { confirmation } from '../confirmation';
import { describeLimit, findings } from '../findings';
import { headline } from '../headline';
import { GOOD, INK, WARNING } from '../look';
import { relativeChange } from '../numbers';
import { counted, objectiveInSentence, objectiveLabel, textsOf } from '../phrases';
import type { ReportSheet } from '../report';
import { type Verdict, verdicts } from '../verdicts';
import { asRate, nameAndCell, ONE_SIDED, OWN_FORMAT, remarkColumn, titled } from './columns';
import { Page } from './page';

interface Outcome extends Labelled {
  readonly start: number | null;
  readonly value: number | null;
}

const TONES: Readonly<Record<Verdict['tone'], string>> = { good: GOOD, neutral: INK, warning: WARNING };
const METHODS: Readonly<Record<Method, string>> = {
  auto: 'the default search',
  local: 'the local search',
  thesis: 'the thesis method',
  'thesis-sign': 'the thesis method with sign directions',
};
/** Wide enough for the title of any verdict. */
const LABEL_WIDTH = 24;
/** A longer conflict is left to its own sheet. */
const MOST_LIMITS = 10;

export function summarySheet(result: SolveResult | OptimizeResult): ReportSheet {
  const judged = verdicts(result);
  const page = new Page('summary', titled('Summary', result)).widen(0, LABEL_WIDTH);
  page.lead(headline(result), result.objective === null);
  (judged.length > 0 ? page.remark(judged.map(({ title }) => title).join('  ·  ')) : page.gap()).gap();
  outcomeTable(page, result);
  if (result.kind === 'optimize') {
    inputTable(page.gap(), result);
    page.section('What to change', textsOf(whatToChange(result)));
  }
  page.section('What holds further gain back', textsOf(whatHoldsBack(result)));
  if (judged.length > 0) page.heading('How sure this is');
  for (const { title, tone, text } of [...judged, ...confirmation(result)]) page.labelled(title, TONES[tone], text);
  page.section(result.objective === null ? 'Why' : 'Worth knowing', textsOf(findings(result)));
  const conflict = result.conflict ?? [];
  page.section(
    'The limits in conflict',
    conflict.length > MOST_LIMITS ? [] : conflict.map((limit) => `${describeLimit(limit)}.`),
  );
  page.notes(result);
  const method = result.kind === 'optimize' ? ` with ${METHODS[result.method]}` : '';
  return page
    .gap()
    .remark(`Computed by Thetapath${method}, in ${counted(result.lpSolves, 'solve')}.`)
    .finish();
}

/** Always two rows under the header, so that what follows does not move when a second objective comes or goes. */
function outcomeTable(page: Page, result: SolveResult | OptimizeResult): void {
  const searched = result.kind === 'optimize';
  const start = searched ? result.startObjective : null;
  const outcomes: Outcome[] = [
    {
      name: objectiveLabel(result),
      cell: result.objectiveCell,
      format: result.objectiveFormat,
      start,
      value: result.objective,
    },
  ];
  if (result.secondObjective !== undefined)
    outcomes.push({ name: 'Second objective', cell: '', start: null, value: result.secondObjective });
  const compared = (compare: (start: number, value: number) => number | null) => (outcome: Outcome) =>
    outcome.start === null || outcome.value === null ? null : compare(outcome.start, outcome.value);
  const peers = [start, result.objective];
  page.table<Outcome>(
    [
      ...nameAndCell('Objective', outcomes),
      searched ? { title: 'Before', kind: 'number', ...OWN_FORMAT, peers, value: (outcome) => outcome.start } : null,
      {
        title: searched ? 'After' : 'Value',
        kind: 'number',
        ...OWN_FORMAT,
        peers,
        bold: true,
        value: ({ value }) => value ?? 'none',
      },
      ...(searched
        ? ([
            { title: 'Change', kind: 'change', ...OWN_FORMAT, peers, value: compared((from, to) => to - from) },
            { title: 'Change in %', kind: 'percent', value: compared(relativeChange) },
          ] as const)
        : []),
    ],
    outcomes,
  );
  if (outcomes.length === 1) page.gap();
}

function inputTable(page: Page, result: OptimizeResult): void {
  const { inputs, nearestFeasible, objective } = result;
  const nearest = objective === null ? nearestFeasible?.theta : undefined;
  const after = (input: InputResult, index: number): number | undefined =>
    objective === null ? nearest?.[index] : input.value;
  const change = (input: InputResult, index: number): number => (after(input, index) ?? NaN) - input.start;
  const peers = inputs.flatMap((input, index) => [input.start, after(input, index) ?? null, input.lower, input.upper]);
  page.table<InputResult>(
    [
      ...nameAndCell('Input', inputs),
      { title: 'Before', kind: 'number', ...OWN_FORMAT, peers, value: ({ start }) => start },
      {
        title: nearest ? 'Nearest with a plan' : 'After',
        kind: 'number',
        ...OWN_FORMAT,
        peers,
        bold: true,
        value: after,
      },
      { title: 'Change', kind: 'change', ...OWN_FORMAT, peers, value: change },
      { title: 'Lowest', kind: 'number', ...OWN_FORMAT, peers, value: ({ lower }) => lower },
      { title: 'Highest', kind: 'number', ...OWN_FORMAT, peers, value: ({ upper }) => upper },
      { title: 'Marginal value', kind: 'change', ...asRate(result), value: ({ marginal }) => marginal },
      ...remarkColumn(objective === null ? [] : inputs, (input) => [
        input.value === input.start ? 'unchanged' : limitReached(input) && `at its ${limitReached(input)}`,
        input.oneSided && ONE_SIDED,
      ]),
    ],
    inputs,
  );
  if (objective === null) return;
  const meaning = `The marginal value is the change of ${objectiveInSentence(result)} per unit more of that input alone.`;
  const caveat = ' Where it holds one way only, a unit less may have a different effect.';
  page.remark(meaning + (inputs.some(({ oneSided }) => oneSided) ? caveat : ''));
}
