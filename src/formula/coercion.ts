/** Excel's rules for using a value as a number, a condition or a text, and for comparing two values. */
import type { Algebra } from './algebra';
import type { Branching, Condition } from './branching';
import { DependsOnDecisions, Form, hasDecisions, isNumeric, isOpaque, type Numeric } from './form';
import { numberToText, textToNumber, type Conventions } from './number-text';
import { Op } from './operations';
import { Choice, ErrorValue, VALUE_ERROR, type Outcome, type Scalar } from './scalar';

export type Relation = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** What the rules need of an evaluation. */
export interface Rules {
  readonly algebra: Algebra;
  readonly branching: Branching;
  readonly conventions: Conventions;
}

export function toNumber(rules: Rules, value: Scalar): Numeric {
  if (isNumeric(value)) return value;
  if (value instanceof ErrorValue) throw value;
  if (value instanceof Choice) return rules.branching.mapToNumber(value, (outcome) => toNumber(rules, outcome));
  const number = typeof value === 'string' ? textToNumber(value, rules.conventions) : Number(value);
  if (number === undefined) throw VALUE_ERROR;
  return number;
}

/** A whole number that must not depend on inputs or decisions. */
export const toWhole = (rules: Rules, value: Scalar): number =>
  Math.trunc(rules.algebra.settle(toNumber(rules, value)));

export function toCondition(rules: Rules, value: Scalar): Condition {
  return rules.branching.test(value, (outcome) => {
    if (typeof outcome !== 'string') return rules.branching.isNonzero(toNumber(rules, outcome));
    if (!/^(true|false)$/i.test(outcome)) throw VALUE_ERROR;
    return outcome.toLowerCase() === 'true';
  });
}

/** A condition that must not depend on inputs or decisions. */
export function toFlag(rules: Rules, value: Scalar): boolean {
  const condition = toCondition(rules, value);
  return typeof condition === 'boolean' ? condition : rules.algebra.settle(condition) !== 0;
}

export function toText(rules: Rules, value: Scalar): string {
  if (typeof value === 'string') return value;
  if (value instanceof ErrorValue) throw value;
  if (value === null) return '';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  const number = rules.algebra.settle(value instanceof Choice ? new Form(value.condition) : value);
  return numberToText(number, rules.conventions);
}

/** For a function that asks for the type of a value, which is not known of an opaque form. */
export function requireType(value: Scalar): void {
  if (isOpaque(value)) throw new DependsOnDecisions([value as Form]);
}

let collator: Intl.Collator | undefined;

export function textOrder(a: string, b: string): number {
  if (a.toLowerCase() === b.toLowerCase()) return 0;
  collator ??= new Intl.Collator('en', { sensitivity: 'accent' });
  return collator.compare(a, b) || (a < b ? -1 : 1);
}

/** Numbers come before text, and text before truth values. */
export const typeRank = (value: Outcome): number =>
  isNumeric(value) ? 0 : typeof value === 'string' ? 1 : typeof value === 'boolean' ? 2 : 3;

const blankLike = (other: Outcome): Outcome =>
  typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0;

export function compare(rules: Rules, relation: Relation, left: Outcome, right: Outcome): Condition {
  const { algebra, branching } = rules;
  if (left instanceof ErrorValue) throw left;
  if (right instanceof ErrorValue) throw right;
  let [a, b] = [left ?? blankLike(right), right ?? blankLike(left)];
  const onDecisions = isNumeric(a) && isNumeric(b) ? hasDecisions(a) || hasDecisions(b) : isOpaque(a) || isOpaque(b);
  if (onDecisions) return algebra.opaque([a, b], 'has a condition that depends on decisions');
  if (typeRank(a) !== typeRank(b)) [a, b] = [typeRank(a), typeRank(b)];
  else if (typeof a === 'string') [a, b] = [textOrder(a, b as string), 0];
  else if (typeof a === 'boolean') [a, b] = [Number(a), Number(b)];
  else [a, b] = [algebra.fixed(a as Numeric) ?? a, algebra.fixed(b as Numeric) ?? b];
  if (relation[0] === '>') [a, b] = [b, a];
  const op = relation === '=' || relation === '<>' ? Op.Equal : relation.length === 1 ? Op.Less : Op.LessOrEqual;
  const holds = branching.isNonzero(algebra.apply(op, a as Numeric, b as Numeric));
  return relation === '<>' ? branching.not(holds) : holds;
}
