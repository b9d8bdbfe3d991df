/** A result as a person reads it on a terminal: the sentences of the report, then its tables. */
import { quoteSheet, type Labelled } from '../model/index';
import { confirmation } from '../report/confirmation';
import {
  describeLimit,
  describeSwitch,
  findings,
  formatNumber,
  headline,
  moneyFacts,
  objectiveLabel,
  orderOfChanges,
  textsOf,
  verdicts,
  whatHoldsBack,
  whatToChange,
} from '../report/index';
import type { LeversResult, OptimizeResult, Result, SolveResult, SweepPoint, SweepResult } from '../result/result';
import { frontierTable } from './frontier-table';
import { table, wrap, type Column } from './terminal-text';

/** Longer lists are for the JSON and the sheets. */
const MOST_ROWS = 100;
const MOST_LEVERS = 30;
const MOST_SWITCHES = 10;

const NAME: Column<Labelled>[1] = ({ name }) => name;
/** On the model's own sheet a cell goes without the name of the sheet. */
const cellColumn = ({ sheet }: Result): Column<Labelled> => {
  const prefix = `${quoteSheet(sheet)}!`;
  return ['Cell', ({ cell }) => (cell.startsWith(prefix) ? cell.slice(prefix.length) : cell)];
};
const ONE_SIDED: Column<{ readonly oneSided: boolean }> = ['', ({ oneSided }) => oneSided && '*'];

export function summary(result: Result, width: number): string {
  const list = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [title, ...items.flatMap((item) => wrap(item, width, '  - '))];
  const planned = result.kind === 'solve' || result.kind === 'optimize' ? result : undefined;
  const search = result.kind === 'optimize' ? result : undefined;
  const conflict = ('conflict' in result && result.conflict) || [];
  const switches = search?.switches.slice(0, MOST_SWITCHES).map((change) => describeSwitch(change, search)) ?? [];
  if (search && search.switches.length > MOST_SWITCHES) switches.push(more(search.switches.length - MOST_SWITCHES));
  const second = planned?.secondObjective;

  const blocks = [
    wrap(
      `${headline(result)}.${second === undefined ? '' : ` The second objective is ${formatNumber(second)}.`}`,
      width,
    ),
    list(
      'Notes on the model',
      result.notes.map(({ message }) => message),
    ),
    list('What to change', textsOf(search ? whatToChange(search) : [])),
    list('The money', textsOf(search ? moneyFacts(search) : [])),
    list('In which order', textsOf(search ? orderOfChanges(search) : [])),
    list('What holds further gain back', textsOf(planned ? whatHoldsBack(planned) : [])),
    list('What was found', textsOf(findings(result))),
    listing('Limits in conflict', conflict, [['Limit', describeLimit], cellColumn(result)]),
    list(
      'How sure this is',
      [...verdicts(result), ...confirmation(result)].map(({ title, text }) => `${title}. ${text}`),
    ),
    ...(search ? searchTables(search) : []),
    list('Where the plan switches', switches),
    ...(planned ? planTables(planned) : []),
    result.kind === 'levers' ? leverTable(result) : [],
    result.kind === 'frontier' ? frontierTable(result) : [],
    result.kind === 'sweep' ? sweepTable(result) : [],
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

const more = (count: number): string => `… and ${formatNumber(count)} more, which --json and -o give.`;

/** Where there are too many items, those that matter come first. */
function listing<Item>(
  title: string,
  items: readonly Item[],
  columns: readonly Column<Item>[],
  matters: (item: Item) => boolean = () => true,
  most = MOST_ROWS,
): string[] {
  if (items.length === 0) return [];
  const shown = items.length > most ? [...items].sort((a, b) => +matters(b) - +matters(a)).slice(0, most) : items;
  const starred = columns.some((column) => column === ONE_SIDED && shown.some(column[1]));
  return [
    title,
    ...table(shown, columns),
    ...(shown.length < items.length ? [`  ${more(items.length - shown.length)}`] : []),
    ...(starred ? ['  * The rate may differ by direction.'] : []),
  ];
}

const inputColumns = (inputs: readonly Labelled[]): Column<{ readonly theta: readonly number[] }>[] =>
  inputs.map(({ name, cell }, at) => [name || cell, ({ theta }) => theta[at]]);

function searchTables(result: OptimizeResult): string[][] {
  const { inputs, path } = result;
  if (result.objective === null) return [];
  const steps = path.length > 1 ? path.map((point, step) => ({ ...point, step })) : [];
  // Inputs go by their number here, since their names side by side would not fit.
  const moved = inputs.flatMap(({ start }, at): Column<(typeof steps)[number]>[] =>
    path.some(({ theta }) => theta[at] !== start) ? [[`Input ${at + 1}`, ({ theta }) => theta[at]]] : [],
  );
  return [
    listing(
      'Inputs',
      inputs,
      [
        ['', (input) => inputs.indexOf(input) + 1],
        ['Input', NAME],
        cellColumn(result),
        ['Start', ({ start }) => start],
        ['Best', ({ value }) => value],
        ['Lowest', ({ lower }) => lower],
        ['Highest', ({ upper }) => upper],
        ['Effect of one more', ({ marginal }) => marginal],
        ONE_SIDED,
      ],
      ({ start, value }) => start !== value,
    ),
    listing('Path', steps, [
      ['Step', ({ step }) => step],
      [objectiveLabel(result), ({ objective }) => objective],
      ...moved,
    ]),
  ];
}

function planTables(result: SolveResult | OptimizeResult): string[][] {
  const { kind, variables, constraints } = result;
  return [
    listing(
      'Plan',
      variables,
      [
        ['Decision', NAME],
        cellColumn(result),
        ['Before', ({ start }) => start],
        [kind === 'optimize' ? 'After' : 'Value', ({ value }) => value],
        ['Reduced cost', ({ reducedCost }) => reducedCost],
      ],
      ({ value }) => value !== 0,
    ),
    listing(
      'Constraints',
      constraints,
      [
        ['Constraint', NAME],
        cellColumn(result),
        ['Value', ({ value }) => value],
        ['', ({ relation }) => (relation === 'range' ? 'in range' : relation)],
        ['Limit', ({ limit }) => limit],
        ['Slack', ({ slack }) => slack],
        ['Shadow price', ({ shadowPrice }) => shadowPrice],
        ONE_SIDED,
      ],
      ({ binding, shadowPrice }) => binding && shadowPrice !== 0,
    ),
  ];
}

function leverTable(result: LeversResult): string[] {
  return listing(
    'Levers',
    result.levers,
    [
      ['Number', NAME],
      cellColumn(result),
      ['Value', ({ value }) => value],
      ['Effect of 1% more', ({ perPercent }) => perPercent],
      ['Effect of one more', ({ marginal }) => marginal],
      ONE_SIDED,
    ],
    () => true,
    MOST_LEVERS,
  );
}

const WITHOUT_VALUE: Readonly<Record<SweepPoint['status'], string>> = {
  optimal: '',
  infeasible: 'no plan',
  unbounded: 'no limit',
  undefined: 'formula error',
  limit: 'stopped',
  numerical: 'numerical trouble',
};

function sweepTable(result: SweepResult): string[] {
  const remark = ({ status, jump }: SweepPoint): string =>
    [WITHOUT_VALUE[status], jump && 'jump'].filter(Boolean).join(', ');
  const columns: Column<SweepPoint>[] = [
    [objectiveLabel(result), ({ objective }) => objective],
    ['', remark],
  ];
  return listing('Sweep', result.points, [...inputColumns(result.inputs), ...columns], () => true, Infinity);
}
