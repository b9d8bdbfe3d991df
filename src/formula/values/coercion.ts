/** Excel's rules for using a value as a number, a condition or a text, and for comparing two values. */
import type { Algebra } from '../forms/algebra';
import type { Branching, Condition } from '../forms/branching';
import { Form, isNumeric, type Numeric } from '../forms/form';
import { Op, operate } from '../graph/operations';
import { numberToText, textToNumber, type Conventions } from './number-text';
import { Choice, ErrorValue, VALUE_ERROR, type Outcome, type Scalar } from './scalar';

/** Each takes a node, and comparing long ranges of numbers makes millions. Beyond this the numbers are assumed. */
const MOST_OUTCOMES_ASSUMED = 10_000;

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

/** The plain number in place of one that neither inputs nor decisions can change. */
export const settled = ({ algebra }: Rules, value: Outcome): Outcome =>
  value instanceof Form ? (algebra.fixed(value) ?? value) : value;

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

let collator: Intl.Collator | undefined;

const sameText = (a: string, b: string): boolean =>
  a === b || (a.length === b.length && a.toLowerCase() === b.toLowerCase());

export function textOrder(a: string, b: string): number {
  if (sameText(a, b)) return 0;
  collator ??= new Intl.Collator('en', { sensitivity: 'accent' });
  return collator.compare(a, b) || (a < b ? -1 : 1);
}

/** Numbers come before text, and text before truth values. */
export const typeRank = (value: Outcome): number =>
  isNumeric(value) ? 0 : typeof value === 'string' ? 1 : typeof value === 'boolean' ? 2 : 3;

const blankLike = (other: Outcome): Outcome =>
  typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0;

function satisfies(relation: Relation, a: number, b: number): boolean {
  if (relation === '=' || relation === '<>') return (operate(Op.Equal, a, b, 0) === 1) === (relation === '=');
  const op = relation.length === 1 ? Op.Less : Op.LessOrEqual;
  return (relation[0] === '<' ? operate(op, a, b, 0) : operate(op, b, a, 0)) === 1;
}

export function compare({ algebra, branching }: Rules, relation: Relation, left: Outcome, right: Outcome): Condition {
  if (left instanceof ErrorValue) throw left;
  if (right instanceof ErrorValue) throw right;
  const a = left ?? blankLike(right);
  const b = right ?? blankLike(left);
  const isEquality = relation === '=' || relation === '<>';
  if (typeof a === 'string' && typeof b === 'string') {
    return satisfies(relation, isEquality ? Number(!sameText(a, b)) : textOrder(a, b), 0);
  }
  const areNumbers = isNumeric(a) && isNumeric(b);
  if (typeRank(a) !== typeRank(b)) return satisfies(relation, typeRank(a), typeRank(b));
  if (!areNumbers) return satisfies(relation, Number(a), Number(b));
  // Between typed numbers the outcome alone is assumed, so that a demand may still change under IF(demand > 0, …).
  const keepsBoth =
    algebra.graph.assumed.size < MOST_OUTCOMES_ASSUMED && [a, b].every((side) => algebra.present(side) !== undefined);
  // A threshold for decisions is a lever too, as a plan may rest on it.
  const isDecided = algebra.isDecided(a) || algebra.isDecided(b);
  const [first, second] = [a, b].map((side) => (keepsBoth || isDecided ? side : (algebra.fixed(side) ?? side)));
  if (typeof first === 'number' && typeof second === 'number') return satisfies(relation, first, second);
  const op = isEquality ? Op.Equal : relation.length === 1 ? Op.Less : Op.LessOrEqual;
  const holds = branching.isNonzero(
    relation[0] === '>' ? algebra.apply(op, second, first) : algebra.apply(op, first, second),
  );
  return relation === '<>' ? branching.not(holds) : holds;
}
