/** What to change, and what holds further gain back. */
import type { ConstraintResult, Heading, InputResult, OptimizeResult, SolveResult } from '../result/result';
import { changedInputs, isAt, limitReached } from './changes';
import { formatNumber, formatPair } from './numbers';
import { cellsOf, firstFew, gains, improves, MOST_NAMED, nameOf, namesOf, type Statement } from './phrases';
import { isProposal, worthOfChange } from './proposal';
import { poleOf } from './pole';

/** A rate is rounding where a move across all its range would change the objective by less than this share. */
const NO_GAIN = 1e-9;

export function whatToChange(result: OptimizeResult): Statement[] {
  const edge = result.stop === 'boundary' ? result.obstacles.at(-1) : undefined;
  return changedInputs(result).map((input) => {
    const [from, to] = formatPair(input.start, input.value, input.format);
    const verb = input.value > input.start ? 'Raise' : 'Lower';
    const limit = limitReached(input);
    // Typed as it is shown, a value that is rounded onto a jump could land on its far side.
    const at = edge && edge.kind !== 'infeasible' ? edge.theta[result.inputs.indexOf(input)] : input.value;
    const isShort =
      !limit && at !== input.value && formatNumber(at, input.format) === formatNumber(input.value, input.format);
    const side = isShort ? `just ${input.value < at ? 'under' : 'over'} ` : '';
    const move = input.scaled
      ? `by ${formatNumber(Math.abs(input.value))}%${limit ? ', the most that is allowed' : ''}`
      : `from ${from} to ${side}${to}${limit ? `, its ${limit} allowed value` : ''}`;
    const text = `${verb} ${nameOf(input).replace(/^All of /, 'all of ')} ${move}.${isProposal(result) ? worthOfChange(result, input) : ''}`;
    return { text, cells: cellsOf([input]) };
  });
}

/** The edge at which a search stopped, then the limits that it would pay most to loosen: those of inputs first. */
export function whatHoldsBack(result: SolveResult | OptimizeResult): Statement[] {
  if (result.objective === null || poleOf(result)) return [];
  const noGain = NO_GAIN * Math.abs(result.objective);
  const ofInputs = result.kind === 'optimize' ? [...limitingEdge(result), ...limitingInputs(result, noGain)] : [];
  return [...ofInputs, ...limitingConstraints(result, noGain)];
}

function limitingEdge({ stop, obstacles }: OptimizeResult): Statement[] {
  const causes = obstacles.at(-1)?.causes ?? [];
  if (stop !== 'boundary' || causes.length === 0) return [];
  return [{ text: `The inputs have reached an edge that is set by ${namesOf(causes)}.`, cells: cellsOf(causes) }];
}

function limitingInputs(result: OptimizeResult, noGain: number): Statement[] {
  if (result.stepwise) return [];
  const worth = ({ marginal, lower, upper }: InputResult): number => Math.abs(marginal ?? 0) * (upper - lower);
  const limiting = result.inputs
    .filter(
      (input) =>
        worth(input) > noGain && isAt(input, improves(result, input.marginal ?? 0) ? input.upper : input.lower),
    )
    .sort((a, b) => worth(b) - worth(a));
  return firstFew(limiting, 'more inputs are at a limit', (input) => {
    // The marginal value is that of an increase.
    const rate =
      input.oneSided && isAt(input, input.lower)
        ? 'Going further may pay, at a rate that is not certain.'
        : `At the margin, ${eachUnit(result, input.marginal ?? 0)}.`;
    const text = `${nameOf(input)} is at its ${limitReached(input)} allowed value, ${formatNumber(input.value, input.format)}${input.scaled ? '%' : ''}. ${rate}`;
    return { text, cells: cellsOf([input]) };
  });
}

/**
 * Shadow prices come in different units, so they are ranked by what a percentage of the limit is worth. Those that are
 * sure to be earned come first, and equations, which are seldom open to change, last.
 */
function limitingConstraints(result: SolveResult | OptimizeResult, noGain: number): Statement[] {
  const binding = result.constraints.filter((constraint) => constraint.binding);
  if (binding.some(({ shadowPrice }) => shadowPrice === null)) {
    const tight = binding.filter(({ relation }) => relation !== '=');
    if (tight.length === 0) return [];
    const text = `The plan leaves no room in ${namesOf(tight)}.`;
    return [{ text, cells: cellsOf(tight.slice(0, MOST_NAMED)) }];
  }
  const price = ({ shadowPrice }: ConstraintResult): number => Math.abs(shadowPrice ?? 0);
  const worth = (constraint: ConstraintResult): number => price(constraint) * Math.abs(constraint.value);
  const rank = (constraint: ConstraintResult): number =>
    constraint.relation === '=' ? 2 : isSure(result, constraint) ? 0 : 1;
  const limiting = [...binding, ...pricedBounds(result, binding)]
    .filter((constraint) => Math.max(price(constraint), worth(constraint)) > noGain)
    .sort((a, b) => rank(a) - rank(b) || worth(b) - worth(a) || price(b) - price(a));
  return firstFew(limiting, 'more limits have a price', (constraint) => {
    const { relation, limit, value } = constraint;
    const state = relation === '=' ? 'must equal' : relation === '>=' ? 'is at its minimum of' : 'is at its limit of';
    const at = formatNumber(relation === 'range' ? value : limit, constraint.format);
    return {
      text: `${nameOf(constraint)} ${state} ${at}. ${worthOfLoosening(result, constraint)}`,
      cells: cellsOf([constraint]),
    };
  });
}

/** The bounds that hold decisions and are not among the constraints. A bound of zero goes without saying. */
function pricedBounds(result: SolveResult | OptimizeResult, binding: readonly ConstraintResult[]): ConstraintResult[] {
  const constrained = new Set(cellsOf(binding));
  return result.variables
    .filter(({ cell, value, reducedCost }) => reducedCost && value !== 0 && !constrained.has(cell))
    .map(({ name, cell, format, value, reducedCost }) => ({
      name,
      cell,
      format,
      value,
      limit: value,
      slack: 0,
      binding: true,
      shadowPrice: reducedCost,
      limitRange: null,
      oneSided: true,
      relation: improves(result, reducedCost ?? 0) ? '<=' : '>=',
    }));
}

/** How far the shadow price holds in the direction that pays: null without end, undefined if unknown. */
function reach(heading: Heading, { shadowPrice, limitRange }: ConstraintResult): number | null | undefined {
  return improves(heading, shadowPrice ?? 0) ? limitRange?.high : limitRange?.low;
}

function isSure(heading: Heading, constraint: ConstraintResult): boolean {
  const end = reach(heading, constraint);
  if (end === undefined) return !constraint.oneSided;
  return end === null || Math.abs(end - constraint.value) > NO_GAIN * Math.max(Math.abs(end), 1);
}

/** The optimal value is concave in a limit when maximizing and convex otherwise, so a gain never exceeds the price. */
function worthOfLoosening(heading: Heading, constraint: ConstraintResult): string {
  const price = constraint.shadowPrice ?? 0;
  const { priceAlone, paysWith } = constraint;
  if (paysWith) return `Loosening it pays only together with ${namesOf(paysWith)}.`;
  if (priceAlone !== undefined)
    return priceAlone === 0 ? 'Loosening it alone gains nothing.' : `At the margin, ${eachUnit(heading, priceAlone)}.`;
  if (!isSure(heading, constraint))
    return `Changed alone, ${eachUnit(heading, price, 'at most ')}, and perhaps nothing.`;
  const end = reach(heading, constraint);
  if (typeof end !== 'number') return `At the margin, ${eachUnit(heading, price)}.`;
  return `${improves(heading, price) ? 'Up' : 'Down'} to ${formatPair(constraint.value, end, constraint.format)[1]}, ${eachUnit(heading, price)}.`;
}

function eachUnit(heading: Heading, rate: number, qualifier = ''): string {
  return `each unit ${improves(heading, rate) ? 'more' : 'less'} ${gains(heading, rate, qualifier)}`;
}
