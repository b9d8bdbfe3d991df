/** The tables of a result on a terminal. */
import { quoteSheet, type Labelled } from '../model/index';
import { formatNumber, formatRate, objectiveLabel, plansSideBySide } from '../report/index';
import type {
  Heading,
  LeversResult,
  OptimizeResult,
  Result,
  SolveResult,
  SweepPoint,
  SweepResult,
} from '../result/result';
import { table, type Column } from './terminal-text';

/** Longer lists are for the JSON and the sheets. */
const MOST_ROWS = 100;
const MOST_LEVERS = 30;
/** Side by side, more would not fit a line. */
const MOST_COLUMNS = 12;

const NAME: Column<Labelled>[1] = ({ name }) => name;
/** On the model's own sheet a cell goes without the name of the sheet. */
export const cellColumn = ({ sheet }: Result): Column<Labelled> => {
  const prefix = `${quoteSheet(sheet)}!`;
  return ['Cell', ({ cell }) => (cell.startsWith(prefix) ? cell.slice(prefix.length) : cell)];
};
const ONE_SIDED: Column<{ readonly oneSided: boolean }> = ['', ({ oneSided }) => oneSided && '*'];

/** In the format of the item's own cell. */
const OWN = (value: number, { format }: Labelled): string => formatNumber(value, format);
const inFormat =
  (format?: string) =>
  (value: number): string =>
    formatNumber(value, format);
const rateOf =
  ({ objectiveFormat }: Heading) =>
  (value: number): string =>
    formatRate(value, objectiveFormat);

export const more = (count: number): string => `… and ${formatNumber(count)} more, which --json and -o give.`;

/** Where there are too many items, those that matter come first. */
export function listing<Item>(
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
  inputs.map(({ name, cell, format }, at) => [name || cell, ({ theta }) => theta[at], inFormat(format)]);

export function searchTables(result: OptimizeResult): string[][] {
  const { inputs, path } = result;
  if (result.objective === null) return [];
  const steps = path.length > 1 ? path.map((point, step) => ({ ...point, step })) : [];
  // Inputs go by their number here, since their names side by side would not fit.
  const moved = inputs.flatMap(({ start, format }, at): Column<(typeof steps)[number]>[] =>
    path.some(({ theta }) => theta[at] !== start)
      ? [[`Input ${at + 1}`, ({ theta }) => theta[at], inFormat(format)]]
      : [],
  );
  return [
    listing(
      'Inputs',
      inputs,
      [
        ['', (input) => inputs.indexOf(input) + 1],
        ['Input', NAME],
        cellColumn(result),
        ['Start', ({ start }) => start, OWN],
        ['Best', ({ value }) => value, OWN],
        ['Lowest', ({ lower }) => lower, OWN],
        ['Highest', ({ upper }) => upper, OWN],
        ['Effect of one more', ({ marginal }) => marginal, rateOf(result)],
        ONE_SIDED,
      ],
      ({ start, value }) => start !== value,
    ),
    listing('Path', steps, [
      ['Step', ({ step }) => step],
      [objectiveLabel(result), ({ objective }) => objective, inFormat(result.objectiveFormat)],
      ...moved,
    ]),
  ];
}

export function planTables(result: SolveResult | OptimizeResult): string[][] {
  const { kind, variables, constraints } = result;
  return [
    listing(
      'Plan',
      variables,
      [
        ['Decision', NAME],
        cellColumn(result),
        ['Before', ({ start }) => start, OWN],
        [kind === 'optimize' ? 'After' : 'Value', ({ value }) => value, OWN],
        ['Reduced cost', ({ reducedCost }) => reducedCost, rateOf(result)],
      ],
      ({ value }) => value !== 0,
    ),
    listing(
      'Constraints',
      constraints,
      [
        ['Constraint', NAME],
        cellColumn(result),
        ['Value', ({ value }) => value, OWN],
        ['', ({ relation }) => (relation === 'range' ? 'in range' : relation)],
        ['Limit', ({ limit }) => limit, OWN],
        ['Slack', ({ slack }) => slack, OWN],
        ['Shadow price', ({ shadowPrice }) => shadowPrice, rateOf(result)],
        ONE_SIDED,
      ],
      ({ binding, shadowPrice }) => binding && shadowPrice !== 0,
    ),
  ];
}

export function leverTable(result: LeversResult): string[] {
  return listing(
    'Levers',
    result.levers,
    [
      ['Number', NAME],
      cellColumn(result),
      ['Value', ({ value }) => value, OWN],
      ['Effect of 1% more', ({ perPercent }) => perPercent, rateOf(result)],
      ['Effect of one more', ({ marginal }) => marginal, rateOf(result)],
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

export function sweepTable(result: SweepResult): string[] {
  const { watched = [] } = result;
  const remark = ({ status, jump, planChanges }: SweepPoint): string =>
    [WITHOUT_VALUE[status], jump && 'jump', planChanges && 'plan changes'].filter(Boolean).join(', ');
  const columns: Column<SweepPoint>[] = [
    [objectiveLabel(result), ({ objective }) => objective, inFormat(result.objectiveFormat)],
    ...watched
      .slice(0, MOST_COLUMNS)
      .map(({ name, format }, at): Column<SweepPoint> => [name, (point) => point.watched?.[at], inFormat(format)]),
    ['', remark],
  ];
  const lines = listing('Sweep', result.points, [...inputColumns(result.inputs), ...columns], () => true, Infinity);
  return watched.length > MOST_COLUMNS ? [...lines, `  Watched cells ${more(watched.length - MOST_COLUMNS)}`] : lines;
}

export function plansTable(result: SolveResult): string[] {
  const { plans = [] } = result;
  if (plans.length < 2) return [];
  const rows = plansSideBySide(result);
  const columns = plans
    .slice(0, MOST_COLUMNS)
    .map((_, at): Column<(typeof rows)[number]> => [`Plan ${at + 1}`, ({ values }) => values[at], OWN]);
  const lines = listing('The best plans, where they differ', rows, [['', NAME], cellColumn(result), ...columns]);
  return plans.length > MOST_COLUMNS ? [...lines, `  Plans ${more(plans.length - MOST_COLUMNS)}`] : lines;
}
