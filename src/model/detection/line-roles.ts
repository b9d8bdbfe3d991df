/** Tells from labels and totals what the other lines of a table hold: costs, bounds, the plan or a fixed part. */
import { listOf } from '../loading/notes';
import { noTable, type ConstraintLines } from './constraint-lines';
import { hasFormula, inSpan, type Item, type Span, type View } from './view';
import {
  headsLimits,
  saysDemand,
  saysFixed,
  saysGain,
  saysLoss,
  saysLossAvoided,
  saysLower,
  saysMaximize,
  saysMinimize,
  saysNetGain,
  saysObjective,
  saysPlan,
  saysPrice,
  saysUpper,
  type Words,
} from './vocabulary';

export interface LineRoles {
  readonly costs: number;
  readonly plan?: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly constant?: number;
  /** Lines with figures under the decisions for which no role was found. */
  readonly unused: readonly number[];
}

const BARE_SENSE = /^(max|min)\.?:?$/i;
const SHORT_OBJECTIVE = /\b(obj|z)\b/i;

/** From the weakest sign of an objective to the strongest. */
const COST_LABELS: readonly (readonly Words[])[] = [
  [saysPrice, saysGain, saysLoss, saysLossAvoided],
  [saysNetGain],
  [saysObjective, saysMaximize, saysMinimize, (label) => SHORT_OBJECTIVE.test(label)],
];

/** A total that multiplies a line by the plan counts for more than a step in COST_LABELS, but less than two. */
const WORTH_OF_A_TOTAL = 1.5;

const costRank = (label: string): number =>
  COST_LABELS.map((words) => words.some((says) => says(label))).lastIndexOf(true) + 1;

/** The one line that the totals of the constraints multiply by. */
function lineOfTotals(view: View, { lines, total, coefficients }: ConstraintLines): number | undefined {
  const named = lines.flatMap((line) => {
    const item = total === undefined ? undefined : view.at(line, total);
    const references = item ? view.references(item).filter(({ positions }) => inSpan(coefficients, positions[0])) : [];
    return references.map((reference) => reference.lines[0]).filter((other) => other !== line);
  });
  return new Set(named).size === 1 && !lines.includes(named[0]) ? named[0] : undefined;
}

/** Leaves out lines that only number the decisions, that the sheet computes, and that the `used` lines take up. */
function unusedAmong(
  view: View,
  lines: readonly number[],
  used: ReadonlySet<number | undefined>,
  coefficients: Span,
): number[] {
  const isGiven = (item: Item): boolean => view.references(item).length === 0;
  const given = lines.filter((line) => {
    const figures = view.numbers(line, coefficients);
    const counts = figures.every(({ cell }, at) => cell.value === Number(figures[0].cell.value) + at);
    const isHeading =
      counts && figures.length > coefficients[1] - coefficients[0] && !view.label(line, coefficients[0]);
    return !isHeading && figures.some(isGiven);
  });
  if (given.length === 0) return [];
  const takenUp = view
    .itemsWith(hasFormula)
    .filter(({ line }) => used.has(line))
    .flatMap((item) => view.references(item));
  return given.filter((line) => !takenUp.some(({ lines }) => inSpan(lines, line)));
}

export function findLineRoles(view: View, constraints: ConstraintLines): LineRoles {
  const { coefficients } = constraints;
  const label = (line: number): string => view.label(line, coefficients[0]);
  const figures = (line: number): number => view.numbers(line, coefficients).length;
  const hasWords = (line: number): boolean =>
    view.items(line).some(({ kind, position }) => kind !== 'number' && inSpan(coefficients, position));
  const isConstraint = new Set(constraints.lines);
  const outside = view.lines.filter((line) => !isConstraint.has(line));
  const open = new Set(outside.filter((line) => !hasWords(line) || figures(line) > 0));
  const claim = (test: (line: number) => boolean): number | undefined => {
    const found = [...open].filter(test);
    if (found.length !== 1) return undefined;
    open.delete(found[0]);
    return found[0];
  };

  const width = coefficients[1] - coefficients[0] + 1;
  const isPlain = (line: number): boolean => costRank(label(line)) === 0;
  const isBound = (line: number): boolean => (saysLower(label(line)) || saysUpper(label(line))) && isPlain(line);
  const mayBePlan = (line: number): boolean =>
    isPlain(line) && !isBound(line) && figures(line) === width && !saysFixed(label(line));
  const isAllZero = (line: number): boolean =>
    label(line) === '' && view.numbers(line, coefficients).every(({ cell }) => cell.value === 0);
  const plan =
    lineOfTotals(view, constraints) ??
    claim(
      (line) => mayBePlan(line) && saysPlan(label(line)) && !saysDemand(label(line)) && !headsLimits(label(line)),
    ) ??
    claim((line) => mayBePlan(line) && isAllZero(line));
  if (plan !== undefined) open.delete(plan);
  const constant = claim((line) => saysFixed(label(line)) && figures(line) === 1 && (width > 1 || isPlain(line)));

  const named = outside.flatMap((line) => view.items(line)).map((item) => view.linesNamed(item, coefficients));
  const totalled = new Set(named.filter((lines) => plan !== undefined && lines.includes(plan)).flat());
  const worth = (line: number): number => {
    const [rank, total] = [costRank(label(line)), totalled.has(line) ? WORTH_OF_A_TOTAL : 0];
    const isTotalItself = view
      .numbers(line, coefficients)
      .some((item) => view.references(item).some(({ lines }) => lines[0] === plan));
    if (isTotalItself || figures(line) === 0) return totalled.has(line) ? rank : 0;
    // "Max" alone heads the objective in textbooks, but only where nothing else does.
    if (isBound(line)) return total + (BARE_SENSE.test(label(line)) ? 0.5 : 0);
    // A line that is mostly filled may be the costs without any label. A sparse one needs a label or a total.
    return 2 * figures(line) > width ? total + rank + 0.25 : total + rank / 4;
  };
  const ranked = [...open].map((line) => ({ line, worth: worth(line) })).filter((entry) => entry.worth > 0);
  ranked.sort((a, b) => b.worth - a.worth);
  const first = (line: number): string => view.address(view.numbers(line, coefficients)[0] ?? view.items(line)[0]);
  if (ranked.length === 0) {
    const cell = first(constraints.lines[0]);
    throw noTable(
      `The constraints from ${cell} on have no ${view.turned ? 'column' : 'row'} of profits or costs in line with them.`,
      [cell],
    );
  }
  const rivals = ranked.filter((entry) => entry.worth === ranked[0].worth).map(({ line }) => first(line));
  if (rivals.length > 1) {
    throw noTable(
      `The figures from ${listOf(rivals)} on could each be the profits or costs. Label the right ones "Objective".`,
      rivals,
    );
  }
  open.delete(ranked[0].line);
  const lower = claim((line) => isBound(line) && !saysUpper(label(line)));
  const upper = claim((line) => isBound(line) && !saysLower(label(line)));
  const roles = { costs: ranked[0].line, plan, lower, upper, constant };
  const used = new Set([...constraints.lines, ...Object.values(roles)]);
  return { ...roles, unused: unusedAmong(view, [...open], used, coefficients) };
}
