/** Finds a key in a row or column. Where inputs or decisions settle a comparison, both ways are followed. */
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import { Form } from '../forms/form';
import { compare, settled, textOrder, typeRank, type Relation } from '../values/coercion';
import { Range, type Grid, type Operand } from '../values/grid';
import { branch, keyAt } from '../values/operands';
import { Choice, NOT_AVAILABLE, type Outcome, type Scalar } from '../values/scalar';
import { wildcardPattern } from './criteria';
import type { Lazy } from './definition';
import { indexOf, type Key } from './range-index';

export interface Search {
  /** A blank matches blanks, in an exact search. */
  readonly key: Outcome;
  readonly vector: Grid;
  /** The result for a position, counted from 0. */
  found(position: number): Operand;
  readonly missing?: Lazy;
}

const notAvailable: Lazy = () => NOT_AVAILABLE;

const lengthOf = ({ rows, height, width }: Grid): number => (rows > 1 ? height : width);

const entryAt = (context: Context, vector: Grid, position: number): Scalar =>
  vector.rows > 1 ? keyAt(context, vector, position, 0) : keyAt(context, vector, 0, position);

/** Entries of another type than the key never match. */
function relates(context: Context, entry: Scalar, relation: Relation, key: Outcome): Condition {
  return context.branching.inspect(entry, (outcome) => {
    if (key === null) return outcome === null;
    return typeRank(outcome) === typeRank(key) && compare(context, relation, outcome, key);
  });
}

export function searchExactly(context: Context, search: Search, wildcards: boolean, backwards = false): Operand {
  const { vector, found, missing = notAvailable } = search;
  const { branching } = context;
  const key = settled(context, search.key);
  const pattern = wildcards && typeof key === 'string' ? wildcardPattern(key) : undefined;
  const places = pattern || typeof key === 'object' ? undefined : indexOf(context, vector)?.placesOf(key);
  const count = places?.length ?? lengthOf(vector);
  const candidates: [Condition, number][] = [];
  for (let step = 0; step < count && candidates.at(-1)?.[0] !== true; step++) {
    const turn = backwards ? count - 1 - step : step;
    const position = places ? places[turn] : turn;
    const entry = entryAt(context, vector, position);
    const fits = (outcome: Outcome): boolean => typeof outcome === 'string' && pattern!(outcome);
    const matches = pattern ? branching.inspect(entry, fits) : relates(context, entry, '=', key);
    if (matches !== false) candidates.push([matches, position]);
  }
  if (candidates.length === 0) return missing();
  // The miss is split off first, so that the hits can merge into one number.
  let [anyMatch, result] = [candidates.at(-1)![0], found(candidates.pop()![1])];
  for (const [matches, position] of candidates.reverse()) {
    const later = result;
    result = branch(
      context,
      matches,
      () => found(position),
      () => later,
    );
    anyMatch = branching.or(matches, anyMatch);
  }
  return branch(context, anyMatch, () => result, missing);
}

/** Bisects as Excel does, for the last entry that is not beyond the key. Entries of other types are stepped over. */
function bisect(
  context: Context,
  search: Search,
  descending: boolean,
  length: number,
  at: (turn: number) => Scalar,
): Operand {
  const key = settled(context, search.key);
  const within = (low: number, high: number, best: number): Operand => {
    if (low > high) return best < 0 ? (search.missing ?? notAvailable)() : search.found(best);
    const middle = (low + high) >> 1;
    let probe = middle;
    const isComparable = (entry: Scalar): boolean => {
      if (entry instanceof Choice) context.algebra.settle(new Form(entry.condition));
      return typeRank(entry as Outcome) === typeRank(key);
    };
    while (probe <= high && !isComparable(at(probe))) probe++;
    if (probe > high) return within(low, middle - 1, best);
    const equalAt = (turn: number): boolean | Form =>
      turn >= low && turn <= high && relates(context, at(turn), '=', key);
    if (equalAt(probe) === true) {
      // Excel stops at a hit, and then walks along its equals.
      const step = descending ? -1 : 1;
      while (equalAt(probe + step) === true) probe += step;
      if (equalAt(probe + step) === false) return search.found(probe);
      probe = Math.max(probe, middle);
    }
    return branch(
      context,
      relates(context, at(probe), descending ? '>=' : '<=', key),
      () => within(probe + 1, high, probe),
      () => within(low, middle - 1, best),
    );
  };
  return within(0, length - 1, -1);
}

export const searchSorted = (context: Context, search: Search, descending = false): Operand =>
  bisect(context, search, descending, lengthOf(search.vector), (position) => entryAt(context, search.vector, position));

/** The nearest entry below or above the key, in a vector that need not be sorted but must be fixed. */
export function searchNearest(context: Context, search: Search, above: boolean, backwards: boolean): Operand {
  const { key, vector } = search;
  const sort = (): [Key, number][] => {
    const entries = Array.from({ length: lengthOf(vector) }, (_, position) => entryAt(context, vector, position));
    const comparable = entries.flatMap((entry, position): [Key, number][] => {
      const form = entry instanceof Choice ? new Form(entry.condition) : entry;
      const value = form instanceof Form ? context.algebra.settle(form) : form;
      return typeof value !== 'object' && typeRank(value) === typeRank(key) ? [[value, position]] : [];
    });
    const order = (a: Key, b: Key): number =>
      typeof a === 'string' ? textOrder(a, b as string) : Number(a) - Number(b);
    if (backwards) comparable.reverse();
    comparable.sort(([a], [b]) => (above ? order(b, a) : order(a, b)));
    return comparable.filter(([value], turn) => turn === 0 || order(comparable[turn - 1][0], value) !== 0);
  };
  const name = vector instanceof Range && `sorted ${vector.key} ${typeRank(key)} ${above} ${backwards}`;
  const sorted = name ? context.book.remember(name, sort) : sort();
  const found = (turn: number): Operand => search.found(sorted[turn][1]);
  return bisect(context, { ...search, found }, above, sorted.length, (turn) => sorted[turn][0]);
}
