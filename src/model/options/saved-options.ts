/** The options that a workbook saves as theta_* names. */
import type { ModelDefinition } from '../definition/definition';
import { plainNumber, quoteText, savedText, unquoteText } from '../definition/name-text';
import { MAX_PLANS } from '../limits';
import { METHODS, OPTION_NAMES, type Options } from './options';
import type { SheetNames } from '../definition/sheet-names';
import { GOAL_OPTIONS } from '../terms/goal';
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
const FRACTION = numberRule('a share from 0 to below 1, such as 0.01 or 1%', (value) => value >= 0 && value < 1);
const SHARE: OptionRule = {
  expected: FRACTION.expected,
  read(value) {
    const percent = typeof value === 'string' ? /^(.+?)\s*%$/.exec(plainText(value)) : null;
    return FRACTION.read(percent ? (plainNumber(percent[1]) ?? NaN) / 100 : value);
  },
};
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
  plans: numberRule(
    `a whole number from 1 to ${MAX_PLANS}`,
    (value) => Number.isInteger(value) && value >= 1 && value <= MAX_PLANS,
  ),
  gap: NOT_NEGATIVE,
  mipGap: SHARE,
  goldenIterations: wholeFrom(0),
  quickGain: NOT_NEGATIVE,
  stepTolerance: POSITIVE,
  slopeTolerance: NOT_NEGATIVE,
  roomTolerance: NOT_NEGATIVE,
  budget: NOT_NEGATIVE,
  target: numberRule('a number', () => true),
  periods: POSITIVE,
  mostChanges: wholeFrom(0),
  repair: YES_OR_NO,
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

/** The parts of the question that are saved as anything but a valid constant, if there are any. */
export function goalCells(names: SheetNames): Pick<ModelDefinition, 'goalCells'> {
  const constants = constantOptions(names);
  const saved = GOAL_OPTIONS.map((key) => [key, key in constants ? '' : names.text(OPTION_NAMES[key])]);
  const linked = saved.filter(([, text]) => text);
  return linked.length > 0 ? { goalCells: Object.fromEntries(linked) } : {};
}

/** The formula of each option's name; empty for an option that is not set. */
export function optionFormulas({ options, goalCells: cells, sheet }: ModelDefinition): Record<string, string> {
  const linked: { readonly [Key in keyof Options]?: string } = cells ?? {};
  return Object.fromEntries(
    OPTION_KEYS.map((key) => {
      const value = options[key];
      if (value === undefined) return [OPTION_NAMES[key], savedText(linked[key] ?? '', sheet)];
      return [OPTION_NAMES[key], typeof value === 'string' ? quoteText(value) : String(value).toUpperCase()];
    }),
  );
}
