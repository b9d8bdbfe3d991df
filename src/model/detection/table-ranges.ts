/** From the lines and positions that were found to the ranges of a definition. */
import type { ConstraintLines } from './constraint-lines';
import type { LineRoles } from './line-roles';
import type { Span, View } from './view';

export const PARTS = {
  costs: 'the profits or costs',
  matrix: 'the coefficients',
  relations: 'the relations',
  rhs: 'the limits',
  lower: 'the lowest amounts',
  upper: 'the highest amounts',
  constant: 'a fixed part of the objective',
  plan: 'the plan',
} as const;

export type Ranges = Record<keyof typeof PARTS, string>;

/** Takes in a decision that is in no constraint, and leaves out a column that only numbers the lines. */
export function decisionSpan(
  view: View,
  { coefficients, lines, total, relation, limit }: ConstraintLines,
  costs: number,
): Span {
  let [first, last] = coefficients;
  const hasCost = (position: number): boolean => view.at(costs, position)?.kind === 'number';
  const isUnconstrained = (position: number): boolean =>
    hasCost(position) &&
    view.at(costs, position)?.cell.formula === undefined &&
    lines.every((line) => !view.at(line, position));
  const numbersLines =
    lines.length > 1 && lines.every((line, at) => Number(view.at(line, first)?.cell.value) === at + 1);
  if (numbersLines && !hasCost(first) && first < last) first++;
  while (isUnconstrained(first - 1)) first--;
  while (last + 1 < Math.min(total ?? Infinity, relation, limit) && isUnconstrained(last + 1)) last++;
  return [first, last];
}

export function rangesOf(view: View, constraints: ConstraintLines, roles: LineRoles): Ranges {
  const { lines, relation, limit } = constraints;
  const span = decisionSpan(view, constraints, roles.costs);
  const across = (line: number | undefined, positions = span): string =>
    line === undefined ? '' : view.range([line], positions);
  const down = (positions: Span): string => view.range(lines, positions, [span[0], Math.max(relation, limit)]);
  const fixed = roles.constant === undefined ? 0 : view.numbers(roles.constant, constraints.coefficients)[0].position;
  return {
    costs: across(roles.costs),
    matrix: down(span),
    relations: down([relation, relation]),
    rhs: down([limit, limit]),
    lower: across(roles.lower),
    upper: across(roles.upper),
    constant: across(roles.constant, [fixed, fixed]),
    plan: across(roles.plan),
  };
}
