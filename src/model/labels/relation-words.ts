/** Two constraints on one cell are told apart by their relations. */
import type { Relation } from '../model';

const RELATION_WORDS: Readonly<Record<Relation, string>> = { '<=': 'at most', '>=': 'at least', '=': 'exactly' };

export const withRelation = (name: string, relation: Relation): string => `${name} (${RELATION_WORDS[relation]})`;

/** The name of the cell itself, for where the relation is said anyway or is another one. */
export const withoutRelation = (name: string): string =>
  name.replace(/ \((?:at most|at least|exactly)\)(?: \d+)?$/, '');
