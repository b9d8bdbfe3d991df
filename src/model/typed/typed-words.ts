/** Relations, senses and yes or no, in the spellings that people type. */
import type { Sense } from '../../lp/program';
import type { Relation } from '../model';

/** Without the invisible characters that come with pasted text, and with full-width signs and digits made plain. */
export const plainText = (text: string): string =>
  text
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s+/g, ' ')
    .trim();

function matching<T>(spellings: readonly (readonly [RegExp, T])[], value: unknown): T | undefined {
  if (typeof value === 'object' || value === undefined) return undefined;
  const squeezed = plainText(String(value)).replace(/[ '"]|[.:]$/g, '');
  return spellings.find(([spelling]) => spelling.test(squeezed))?.[1];
}

const RELATIONS = [
  [/^(<=?|=<|[≤≦⩽]=?|leq?|atmost|(no|not)morethan|lessthan(orequal(to)?)?)$/i, '<='],
  [/^(>=?|=>|[≥≧⩾]=?|geq?|atleast|(no|not)lessthan|(greater|more)than(orequal(to)?)?)$/i, '>='],
  [/^(==?|eq|equals?(to)?|exactly)$/i, '='],
] as const;

/** A strict sign counts as the weak one: an optimum lies on its limits, so nothing else can be meant. */
export const readRelation = (value: unknown): Relation | undefined => matching(RELATIONS, value);

/** The endings cover maximize, maximise, maximum and their relatives in other European languages. */
const SENSES = [
  [/^m[aá]x([ií]m\p{L}*)?$/iu, 'max'],
  [/^m[ií]n([ií]m\p{L}*)?$/iu, 'min'],
] as const;

/** Also where the sense leads a phrase, as in "Maximize profit". */
export const readSense = (value: unknown): Sense | undefined =>
  matching(SENSES, typeof value === 'string' ? plainText(value).split(' ')[0] : value);

const ANSWERS = [
  [/^(true|yes|y|on|1)$/i, true],
  [/^(false|no|n|off|0)$/i, false],
] as const;

export const readYesOrNo = (value: unknown): boolean | undefined => matching(ANSWERS, value);

const NO_LIMIT = [[/^(free|unlimited|unbounded|unrestricted|nolimit|nobound)$/i, true]] as const;
const NOT_GIVEN = [[/^(none|n\/?a)$/i, true]] as const;

export const readNoLimit = (value: unknown): boolean => matching(NO_LIMIT, value) ?? false;

/** "none" as a minimum means the usual 0, not that a decision may be negative. */
export const readNotGiven = (value: unknown): boolean => matching(NOT_GIVEN, value) ?? false;
