/** Conditions, the functions that choose by them, and the tests of a value's type. */
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import { Form, isNumeric, type Numeric } from '../forms/form';
import { Op } from '../graph/operations';
import { compare, toCondition, toNumber } from '../values/coercion';
import { areasIn, broadcast, forEachPlace, Grid, isScalar, type Operand } from '../values/grid';
import { branch, elementwise, firstValue, pick, spreadable } from '../values/operands';
import {
  caught,
  Choice,
  ErrorValue,
  NOT_AVAILABLE,
  unsupported,
  VALUE_ERROR,
  type Outcome,
  type Scalar,
} from '../values/scalar';
import { define, type Definition, type Definitions, type Lazy } from './definition';

type Test = Scalar | Grid;

/** Lets `decide` choose among options for a single test, or for each element of an array of tests. */
function chooseFor(
  test: Test,
  options: readonly Lazy[],
  decide: (test: Scalar, options: readonly Lazy[]) => Operand,
): Operand {
  if (!(test instanceof Grid)) return decide(test, options);
  const grids = options.map((option) => spreadable(option()));
  return broadcast([test, ...grids], (row, column) => {
    const elements = grids.map((grid) => () => grid.spread(row, column));
    return firstValue(caught(() => decide(test.spread(row, column), elements)));
  });
}

/** An argument left empty is 0, where an empty cell stays blank. */
const orZero =
  (option: Lazy): Lazy =>
  () =>
    option() ?? 0;

const ifElse = (context: Context, test: Test, yes: Lazy, no: Lazy): Operand =>
  chooseFor(test, [yes, no], (value, [first, second]) => branch(context, toCondition(context, value), first, second));

function asTest(context: Context, option: Lazy): Test {
  const test = elementwise(context, option());
  return test instanceof Grid && test.size === 1 ? test.at(0, 0) : test;
}

function firstTrue(context: Context, ...pairs: Lazy[]): Operand {
  if (pairs.length === 0) return NOT_AVAILABLE;
  context.book.depth++;
  return ifElse(context, asTest(context, pairs[0]), pairs[1], () =>
    caught(() => firstTrue(context, ...pairs.slice(2))),
  );
}

function firstEqual(context: Context, subject: Scalar, cases: readonly Lazy[]): Operand {
  if (cases.length < 2) return cases.length === 1 ? cases[0]() : NOT_AVAILABLE;
  const { branching } = context;
  context.book.depth++;
  const candidate = firstValue(asTest(context, cases[0]));
  const isEqual = branching.test(subject, (a) => branching.test(candidate, (b) => compare(context, '=', a, b)));
  return branch(context, isEqual, cases[1], () => firstEqual(context, subject, cases.slice(2)));
}

type ErrorKind = 'any' | '#N/A' | 'other';

const isError = (value: Outcome, kind: ErrorKind): boolean =>
  value instanceof ErrorValue && (kind === 'any' || (value.error === '#N/A') === (kind === '#N/A'));

function requireErrorKind({ branching }: Context, value: Scalar, kind: ErrorKind): void {
  if (kind !== 'any' && branching.mayHideErrorValue(value)) {
    throw unsupported('asks which error a calculation on inputs or decisions gives', 'Use IFERROR or ISERROR instead.');
  }
}

const ifError = (kind: ErrorKind): Definition =>
  define('test lazy', (context, test: Test, otherwise: Lazy) =>
    chooseFor(test, [orZero(otherwise)], (value, [option]) => {
      requireErrorKind(context, value, kind);
      let replacement: Operand | undefined;
      const replace = (part: Scalar): Operand => {
        if (!(part instanceof Choice)) return isError(part, kind) ? (replacement ??= option()) : (part ?? 0);
        return branch(
          context,
          new Form(part.condition),
          () => replace(part.yes),
          () => replace(part.no),
        );
      };
      return replace(context.branching.withErrors(value));
    }),
  );

/** Text and blanks in ranges are left out. */
const connective = (combine: (context: Context, a: Condition, b: Condition) => Condition, start: boolean): Definition =>
  define('range ... range', (context, ...operands: Operand[]) => {
    const { branching } = context;
    const conditions: Condition[] = [];
    for (const operand of operands.flatMap(areasIn)) {
      if (isScalar(operand)) {
        conditions.push(toCondition(context, operand));
        continue;
      }
      forEachPlace([operand], (row, column) => {
        const value = operand.at(row, column);
        const counts = (outcome: Scalar): boolean => outcome !== null && typeof outcome !== 'string';
        if (counts(value))
          conditions.push(
            branching.test(value, (outcome) => (counts(outcome) ? toCondition(context, outcome) : start)),
          );
      });
    }
    if (conditions.length === 0) throw VALUE_ERROR;
    return branching.truth(conditions.reduce((a, b) => combine(context, a, b), start));
  });

/** As arithmetic on 1 and 0, because an error in any argument is an error of the whole. */
const onIndicators =
  (op: Op) =>
  ({ algebra, branching }: Context, a: Condition, b: Condition): Condition =>
    branching.isNonzero(algebra.apply(op, branching.indicator(a), branching.indicator(b)));

const typeTest = (holds: (outcome: Outcome) => boolean, kind: ErrorKind = 'any'): Definition =>
  define('any', (context, value: Scalar) => {
    requireErrorKind(context, value, kind);
    const answer = context.branching.inspect(value, holds);
    return context.branching.truth(answer);
  });

const errorTest = (kind: ErrorKind): Definition => typeTest((value) => isError(value, kind), kind);

export const LOGIC: Definitions = {
  TRUE: define('', () => true),
  FALSE: define('', () => false),
  NA: define('', () => NOT_AVAILABLE),
  IF: define('condition lazy lazy?', (context, test: Test, yes: Lazy, no: Lazy = () => false) =>
    ifElse(context, test, orZero(yes), orZero(no)),
  ),
  IFS: define('lazy lazy ... lazy lazy', firstTrue),
  SWITCH: define('test lazy lazy ... lazy', (context, test: Test, ...cases: Lazy[]) =>
    chooseFor(test, cases, (subject, options) => firstEqual(context, subject, options)),
  ),
  CHOOSE: define('test lazy ... lazy', (context, test: Test, ...choices: Lazy[]) =>
    chooseFor(test, choices, (value, options) => {
      const position = toNumber(context, value);
      return pick(context, position, options.length, (at) => (options[at - 1] ? options[at - 1]() : VALUE_ERROR));
    }),
  ),
  IFERROR: ifError('any'),
  IFNA: ifError('#N/A'),
  AND: connective(onIndicators(Op.Min), true),
  OR: connective(onIndicators(Op.Max), false),
  XOR: connective(onIndicators(Op.Subtract), false),
  NOT: define('any', (context, value: Scalar) =>
    context.branching.truth(context.branching.not(toCondition(context, value))),
  ),

  ISERROR: errorTest('any'),
  ISNA: errorTest('#N/A'),
  ISERR: errorTest('other'),
  ISNUMBER: typeTest(isNumeric),
  ISBLANK: typeTest((value) => value === null),
  ISTEXT: typeTest((value) => typeof value === 'string'),
  ISNONTEXT: typeTest((value) => typeof value !== 'string'),
  ISLOGICAL: typeTest((value) => typeof value === 'boolean'),
  N: define('value', (context, value: Outcome): Numeric => (typeof value === 'string' ? 0 : toNumber(context, value))),
};
