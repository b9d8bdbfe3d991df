/** What to change, and what holds further gain back. */
import type { ConstraintResult, InputResult, OptimizeResult, SolveResult } from '../search/result';
import { formatNumber, formatPair } from './numbers';
import { cellsOf, counted, gains, improves, nameOf, namesOf, type Statement } from './phrases';

/** An input that lies within this share of its range from a value is at that value. */
const SAME_INPUT = 1e-9;
/** A rate is rounding where a move across all its range would change the objective by less than this share. */
const NO_GAIN = 1e-9;
/** More than this are better read from the tables. */
const MOST_NAMED = 4;

function isAt(input: InputResult, value: number): boolean {
  return Math.abs(input.value - value) <= SAME_INPUT * (input.upper - input.lower);
}

export function changedInputs({ inputs }: OptimizeResult): InputResult[] {
  return inputs.filter((input) => !isAt(input, input.start));
}

export function limitReached(input: InputResult): 'highest' | 'lowest' | undefined {
  return isAt(input, input.upper) ? 'highest' : isAt(input, input.lower) ? 'lowest' : undefined;
}

export function whatToChange(result: OptimizeResult): Statement[] {
  return changedInputs(result).map((input) => {
    const [from, to] = formatPair(input.start, input.value);
    const verb = input.value > input.start ? 'Raise' : 'Lower';
    const limit = limitReached(input);
    const text = `${verb} ${nameOf(input)} from ${from} to ${to}${limit ? `, its ${limit} allowed value` : ''}.`;
    return { text, cells: cellsOf([input]) };
  });
}

/** The limits of inputs, then the constraints, that it would pay most to loosen. */
export function whatHoldsBack(result: SolveResult | OptimizeResult): Statement[] {
  if (result.objective === null) return [];
  const noGain = NO_GAIN * Math.abs(result.objective);
  return [
    ...(result.kind === 'optimize' ? limitingInputs(result, noGain) : []),
    ...limitingConstraints(result, noGain),
  ];
}

function limitingInputs(result: OptimizeResult, noGain: number): Statement[] {
  if (result.searchedRelaxation) return [];
  const worth = ({ marginal, lower, upper }: InputResult): number => Math.abs(marginal ?? 0) * (upper - lower);
  const limiting = result.inputs
    .filter(
      (input) =>
        worth(input) > noGain && isAt(input, improves(result, input.marginal ?? 0) ? input.upper : input.lower),
    )
    .sort((a, b) => worth(b) - worth(a));
  return named(limiting, 'input', 'at a limit', (input) => {
    const rate = atRate(result, input.marginal ?? 0, input.oneSided);
    return `${nameOf(input)} is at its ${limitReached(input)} allowed value, ${formatNumber(input.value)}. ${rate}`;
  });
}

/** Shadow prices come in different units, so they are ranked by what a percentage of the limit is worth. */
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
  const limiting = binding
    .filter((constraint) => Math.max(price(constraint), worth(constraint)) > noGain)
    .sort((a, b) => worth(b) - worth(a) || price(b) - price(a));
  return named(limiting, 'constraint', 'binding at a price', (constraint) => {
    const { relation, limit, value, shadowPrice, oneSided } = constraint;
    const state = relation === '=' ? 'must equal' : relation === '>=' ? 'is at its minimum of' : 'is at its limit of';
    const rate = atRate(result, shadowPrice ?? 0, oneSided);
    return `${nameOf(constraint)} ${state} ${formatNumber(relation === 'range' ? value : limit)}. ${rate}`;
  });
}

function atRate(result: SolveResult | OptimizeResult, rate: number, oneSided: boolean): string {
  const caveat = oneSided ? ', if the rate holds in that direction' : '';
  return `At the margin, each unit ${improves(result, rate) ? 'more' : 'less'} ${gains(result, rate)}${caveat}.`;
}

function named<T extends InputResult | ConstraintResult>(
  items: readonly T[],
  noun: string,
  state: string,
  describe: (item: T) => string,
): Statement[] {
  const shown = items.slice(0, items.length > MOST_NAMED + 1 ? MOST_NAMED : undefined);
  const statements = shown.map((item) => ({ text: describe(item), cells: cellsOf([item]) }));
  const rest = items.length - shown.length;
  return rest > 0 ? [...statements, { text: `${counted(rest, `more ${noun}`)} are ${state}.`, cells: [] }] : statements;
}
