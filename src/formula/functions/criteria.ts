/** The criteria of SUMIF and its relatives. */
import type { Context } from '../context';
import type { Condition } from '../forms/branching';
import { isNumeric, type Form } from '../forms/form';
import { compare, settled, typeRank, type Relation } from '../values/coercion';
import { LOCAL_DATE, textToNumber, type Conventions } from '../values/number-text';
import { ErrorValue, Refusal, type Outcome } from '../values/scalar';

/** A decimal comma, or a date that is not written in full or has its month in words. */
const LOOKS_LOCAL =
  /^-?\d+[,/-]\d+$|^(\d+[ -])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -]\d|^\d\d?\.?[ -]\p{L}{3,}\.?[ -]\d{2,4}$/iu;
/** A smaller number, a day before 1955, is not taken for a date. */
const EARLIEST_DATE = 20_000;

const RELATION = /^(<=|>=|<>|<|>|=)?(.*)$/s;

/** A criterion such as `">" & B4`, whose number may change. */
export class Threshold {
  private constructor(
    readonly relation: Relation,
    readonly number: Form,
  ) {}

  static of(text: string, number: Form): Threshold | undefined {
    const [, relation = '=', rest] = RELATION.exec(text)!;
    return rest === '' ? new Threshold(relation as Relation, number) : undefined;
  }
}

export interface Criterion {
  readonly relation: Relation;
  /** Blank for `"="` and `"<>"`, which ask whether a cell is empty. */
  readonly operand: Outcome;
  readonly pattern?: Pattern;
  /** The operand is a text, such as `8:00`, that Excel may read as a number. */
  readonly isDoubtful?: boolean;
}

type Pattern = (text: string) => boolean;

/** A test for a text with `*` and `?` in it, which `~` makes plain again. It takes at most quadratic time. */
export function wildcardPattern(text: string): Pattern | undefined {
  if (!/[*?~]/.test(text)) return undefined;
  const symbols = text.toLowerCase().match(/~[*?~]|./gs)!;
  return (subject) => {
    const letters = subject.toLowerCase();
    // After a mismatch the last star takes one more letter, and matching resumes behind it.
    let [symbol, letter, star, resume] = [0, 0, -1, 0];
    while (letter < letters.length) {
      if (symbols[symbol] === '*') {
        star = symbol++;
        resume = letter;
      } else if (symbols[symbol] === '?' || symbols[symbol]?.at(-1) === letters[letter]) {
        symbol++;
        letter++;
      } else {
        if (star < 0) return false;
        symbol = star + 1;
        letter = ++resume;
      }
    }
    return symbols.slice(symbol).every((rest) => rest === '*');
  };
}

/** The number for which a text in a tested cell passes. Where that is in doubt it passes for none. */
export function numberInText(text: string, conventions: Conventions): number | undefined {
  try {
    return /\d/.test(text) ? textToNumber(text, conventions) : undefined;
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

export function readCriterion(context: Context, given: Outcome | Threshold): Criterion {
  const { conventions } = context;
  if (given instanceof Threshold) return { relation: given.relation, operand: settled(context, given.number) };
  if (typeof given !== 'string') return { relation: '=', operand: settled(context, given ?? 0) };
  const [, written, text] = RELATION.exec(given)!;
  const relation = (written ?? '=') as Relation;
  const isEquality = relation === '=' || relation === '<>';
  if (text === '') return { relation, operand: written && isEquality ? null : '' };
  if (/^(true|false)$/i.test(text)) return { relation, operand: text.toLowerCase() === 'true' };
  if (/^#(N\/A|(DIV\/0|VALUE|REF|NUM|NULL)!|NAME\?)$/.test(text)) return { relation, operand: new ErrorValue(text) };
  // Outline numbers such as 1.2.3 look like dates, but as keys they are far more often text.
  const number = isEquality && !text.includes('/') ? numberInText(text, conventions) : textToNumber(text, conventions);
  if (number !== undefined) return { relation, operand: number };
  const isDoubtful = LOOKS_LOCAL.test(text) || LOCAL_DATE.test(text);
  if (isDoubtful && !isEquality) throw regional(given);
  return { relation, operand: text, pattern: isEquality ? wildcardPattern(text) : undefined, isDoubtful };
}

const regional = (criterion: string): Refusal =>
  new Refusal(
    'ambiguous-number',
    `has the criterion "${criterion}", whose value may depend on the regional settings`,
    'Join the comparison to a cell or to DATE, as in ">=" & B4.',
  );

/** Whether a doubtful text could stand for this number: as a figure with a comma, as a time or as a date. */
function mayMean(text: string, number: number): boolean {
  if (/^-?\d+,\d+$/.test(text)) {
    return Number(text.replace(',', '.')) === number || Number(text.replace(/,(?=\d{3}$)/, '')) === number;
  }
  return /^\d+:/.test(text) ? !Number.isInteger(number) : number >= EARLIEST_DATE;
}

export function meets(context: Context, criterion: Criterion, value: Outcome): Condition {
  const { relation, operand, pattern, isDoubtful } = criterion;
  if (isDoubtful && typeof value === 'number' && mayMean(String(operand), value)) throw regional(String(operand));
  const isNegated = relation === '<>';
  if (operand === null) return (value === null) !== isNegated;
  if (operand === '' && relation === '=') return value === null || value === '';
  if (operand instanceof ErrorValue)
    return (value instanceof ErrorValue && value.error === operand.error) !== isNegated;
  if (pattern) return (typeof value === 'string' && pattern(value)) !== isNegated;
  if (typeof value === 'string' && isNumeric(operand) && relation === '=') {
    value = numberInText(value, context.conventions) ?? value;
  }
  return typeRank(value) === typeRank(operand) ? compare(context, relation, value, operand) : isNegated;
}
