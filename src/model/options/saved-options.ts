/** The options that a workbook saves as theta_* names. */
import { plainNumber, quoteText, unquoteText } from '../definition/name-text';
import { METHODS, OPTION_NAMES, type Options } from './options';
import type { SheetNames } from '../definition/sheet-names';
import { plainText, readYesOrNo } from '../typed/typed-words';

interface OptionRule {
  /** Completes "It must be …". */
  readonly expected: string;
  readonly read: (value: unknown) => Options[keyof Options] | undefined;
}

const numberRule = (expected: string, accepts: (value: number) => boolean): OptionRule => ({
  expected,
  read(value) {
    const number = typeof value === 'string' ? plainNumber(plainText(value)) : value;
    return typeof number === 'number' && Number.isFinite(number) && accepts(number) ? number : undefined;
  },
});

const YES_OR_NO: OptionRule = { expected: 'TRUE or FALSE', read: readYesOrNo };
const POSITIVE = numberRule('a number above 0', (value) => value > 0);
const NOT_NEGATIVE = numberRule('a number of at least 0', (value) => value >= 0);
const wholeFrom = (least: number): OptionRule =>
  numberRule(`a whole number of at least ${least}`, (value) => Number.isInteger(value) && value >= least);

export const OPTION_RULES: Readonly<Record<keyof Options, OptionRule>> = {
  method: {
    expected: `one of ${METHODS.join(', ')}`,
    read: (value) => METHODS.find((method) => method === plainText(String(value)).toLowerCase().replace(/[ _]/, '-')),
  },
  global: YES_OR_NO,
  relax: YES_OR_NO,
  timeLimit: POSITIVE,
  steps: wholeFrom(2),
  gap: NOT_NEGATIVE,
  goldenIterations: wholeFrom(0),
  quickGain: NOT_NEGATIVE,
  stepTolerance: POSITIVE,
  slopeTolerance: NOT_NEGATIVE,
  roomTolerance: NOT_NEGATIVE,
};

export const OPTION_KEYS = Object.keys(OPTION_NAMES) as (keyof Options)[];

/** The options that are saved as valid constants. */
export function constantOptions(names: SheetNames): Partial<Options> {
  const entries = OPTION_KEYS.map((key) => {
    const text = names.text(OPTION_NAMES[key]);
    const constant = unquoteText(text) ?? plainNumber(text) ?? (/^(TRUE|FALSE)$/i.test(text) ? text : '');
    return [key, OPTION_RULES[key].read(constant)] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The formula of each option's name; empty for an option that is not set. */
export function optionFormulas(options: Partial<Options>): Record<string, string> {
  return Object.fromEntries(
    OPTION_KEYS.map((key) => {
      const value = options[key];
      return [OPTION_NAMES[key], typeof value === 'string' ? quoteText(value) : String(value ?? '').toUpperCase()];
    }),
  );
}
