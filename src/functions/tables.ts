/** Results as the rectangles that the functions spill. Excel shows null as 0, so what is missing is empty text. */
import { Fault } from '../model/index';
import { findings, isPriced, verdicts } from '../report/index';
import type { FrontierResult, OptimizeResult, Plan } from '../result/result';

type Shape = readonly (readonly unknown[])[];
type Table = (string | number)[][];

const VERDICT_LABELS = { optimality: 'Optimality', stability: 'Stability', stop: 'Stop' };

/** Adding 0 turns −0 into 0. */
const shaped = (shape: Shape, at: (row: number, column: number) => number): number[][] =>
  shape.map((line, row) => line.map((_, column) => at(row, column) + 0));

function priceOf({ constraints }: Plan, index: number): number {
  const { shadowPrice } = constraints[index];
  if (shadowPrice !== null) return shadowPrice;
  throw new Fault(
    'no-shadow-prices',
    'With whole numbers the best value moves in steps, so it has no slopes. Leave out whole for those of the model with fractions.',
  );
}

export function planTable({ variables }: Plan, costs: Shape): number[][] {
  return shaped(costs, (row, column) => variables[row + column].value);
}

export function dualsTable(plan: Plan, rhs: Shape): number[][] {
  return shaped(rhs, (row, column) => priceOf(plan, row + column));
}

/** One unit more of entry (i, j) uses xⱼ more of limit i, each unit of which is worth its shadow price. */
export function marginalsTable(plan: Plan, matrix: Shape): number[][] {
  const rowsAreConstraints = matrix.length === plan.constraints.length && matrix[0].length === plan.variables.length;
  return shaped(matrix, (row, column) => {
    const [constraint, decision] = rowsAreConstraints ? [row, column] : [column, row];
    return -priceOf(plan, constraint) * plan.variables[decision].value;
  });
}

/** The third column always holds the outcome, so that a lookup by label finds it. */
export function optimumTable(result: OptimizeResult): Table {
  const kinks = result.inputs.filter(({ marginal, oneSided }) => marginal !== null && oneSided).map(({ name }) => name);
  const remarks = [
    ...findings(result).map(({ text }) => text),
    ...result.notes.map(({ message }) => message),
    ...(kinks.length ? [`The marginal value may hold in one direction only for: ${kinks.join(', ')}.`] : []),
  ];
  const money = { Spend: result.spend, Gain: result.gain, 'Net gain': result.netGain, Payback: result.payback };
  return [
    ['', 'Start', 'Best', 'Marginal value'],
    ['Objective', result.startObjective ?? '', result.objective ?? '', ''],
    ...result.inputs.map(({ name, start, value, marginal }) => [name, start, value, marginal ?? '']),
    ...Object.entries(isPriced(result) ? money : {}).map(([title, value]) => [title, '', value ?? '', '']),
    ...verdicts(result).map(({ topic, title }) => [VERDICT_LABELS[topic], '', result[topic], title]),
    ...remarks.map((remark) => ['Note', '', '', remark]),
  ];
}

export function pathTable(result: OptimizeResult): Table {
  const ifPriced = <Value>(value: Value): Value[] => (isPriced(result) ? [value] : []);
  return [
    ['Step', 'Objective', ...result.inputs.map(({ name }) => name), 'Stability', ...ifPriced('Spend')],
    ...result.path.map(({ objective, theta, stability = '', spend = 0 }, step) => [
      step,
      objective,
      ...theta,
      stability,
      ...ifPriced(spend),
    ]),
  ];
}

export function frontierTable({ inputs, points }: FrontierResult): Table {
  return [
    ['Budget', 'Spend', 'Objective', 'Gain', ...inputs.map(({ name }) => name), 'Optimality'],
    ...points.map(({ budget, spend, objective, gain, theta, optimality }) => [
      budget,
      ...[spend, objective, gain].map((value) => value ?? ''),
      ...theta.map((value) => (objective === null ? '' : value)),
      objective === null ? 'no plan' : optimality,
    ]),
  ];
}
