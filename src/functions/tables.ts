/** Results as the rectangles that the functions spill. Excel shows null as 0, so what is missing is empty text. */
import { findings, verdicts } from '../report/index';
import type { OptimizeResult, Plan } from '../result/result';

type Shape = readonly (readonly unknown[])[];
type Table = (string | number)[][];

const VERDICT_LABELS = { optimality: 'Optimality', stability: 'Stability', stop: 'Stop' };

/** Adding 0 turns −0 into 0. */
const shaped = (shape: Shape, at: (row: number, column: number) => number): number[][] =>
  shape.map((line, row) => line.map((_, column) => at(row, column) + 0));

/** A model without whole numbers has a shadow price for every constraint. */
const priceOf = ({ constraints }: Plan, index: number): number => constraints[index].shadowPrice!;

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
  return [
    ['', 'Start', 'Best', 'Marginal value'],
    ['Objective', result.startObjective ?? '', result.objective ?? '', ''],
    ...result.inputs.map(({ name, start, value, marginal }) => [name, start, value, marginal ?? '']),
    ...verdicts(result).map(({ topic, title }) => [VERDICT_LABELS[topic], '', result[topic], title]),
    ...remarks.map((remark) => ['Note', '', '', remark]),
  ];
}

export function pathTable({ inputs, path }: OptimizeResult): Table {
  return [
    ['Step', 'Objective', ...inputs.map(({ name }) => name), 'Stability'],
    ...path.map(({ objective, theta, stability }, step) => [step, objective, ...theta, stability ?? '']),
  ];
}
