/** The terms on which an input changes: what a change costs, and in what steps it comes. */
import { Fault } from '../../formula/fault';
import { cellsAt, type Place } from '../loading/notes';
import { LIMIT_ROUNDING } from '../tolerances';

export interface Terms<Value = number> {
  /** The cost of each unit of increase. A negative price is income. */
  readonly price?: Value;
  /** The cost of each unit of decrease; `price` unless given. */
  readonly priceDown?: Value;
  /** Paid once if the input changes at all. */
  readonly oneOff?: Value;
  /** The input moves from its start in whole multiples of this. */
  readonly increment?: Value;
}

export type Term = keyof Terms;

export const TERMS: readonly Term[] = ['price', 'priceDown', 'oneOff', 'increment'];

/** The defined names that save them, each with a value for every input or one for all. */
export const TERM_NAMES: Readonly<Record<Term, string>> = {
  price: 'theta_price',
  priceDown: 'theta_price_down',
  oneOff: 'theta_one_off',
  increment: 'theta_increment',
};

export const TERM_TITLES: Readonly<Record<Term, string>> = {
  price: 'price',
  priceDown: 'price of a decrease',
  oneOff: 'one-off cost',
  increment: 'increment',
};

/** A number with the cell that it was read from, if any. */
export interface StatedTerm {
  readonly value: number;
  readonly place?: Place;
}

/** The terms that are given, and nothing else. */
export function termsOf<Value>(source: Terms<Value>): Terms<Value> {
  return Object.fromEntries(TERMS.flatMap((term) => (source[term] === undefined ? [] : [[term, source[term]]])));
}

export const hasPrice = ({ price, priceDown, oneOff }: Terms): boolean => (price ?? priceDown ?? oneOff) !== undefined;

/** The cost of a unit more, and of a unit less. */
export const unitPrices = ({ price = 0, priceDown = price }: Terms): [up: number, down: number] => [price, priceDown];

/** What it costs to move an input by `change`. */
export function costOf(terms: Terms, change: number): number {
  if (change === 0) return 0;
  const [up, down] = unitPrices(terms);
  return (terms.oneOff ?? 0) + (change > 0 ? up * change : -down * change);
}

/** The terms as plain numbers, or a fault that names the one that cannot hold. `width` is that of the limits. */
export function checkTerms(input: Place, stated: Terms<StatedTerm>, width: number): Terms {
  const refuse = (term: Term, problem: string): never => {
    const { value, place } = stated[term]!;
    const message = `The ${TERM_TITLES[term]} of ${input.text} is ${value}${place?.cell ? ` (${place.cell})` : ''}, ${problem}`;
    throw new Fault('bad-term', message, cellsAt(place ?? input, input)).at({ name: term, input: input.cell });
  };
  const terms: Terms = Object.fromEntries(Object.entries(termsOf(stated)).map(([term, { value }]) => [term, value]));
  for (const term of TERMS) if (!Number.isFinite(terms[term] ?? 0)) refuse(term, 'but it must be a number.');
  const { oneOff = 0, increment } = terms;
  if (oneOff < 0) refuse('oneOff', 'but it cannot be below 0. For income, give a negative price.');
  if (increment === undefined) return terms;
  if (increment <= 0) refuse('increment', 'but it must be above 0. Leave it out if any amount can be had.');
  if (increment > width * (1 + LIMIT_ROUNDING)) {
    const apart = Number(width.toPrecision(13));
    refuse('increment', `but its limits are only ${apart} apart. Widen the limits, or give a smaller increment.`);
  }
  return terms;
}
