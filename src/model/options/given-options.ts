import { Fault } from '../../formula/fault';
import { checkGoal } from '../terms/goal';
import type { Options } from './options';
import { OPTION_KEYS, OPTION_RULES } from './saved-options';

/** The options of a call, held to the same rules as those of a workbook. `titleOf` names one as the caller wrote it. */
export function givenOptions(
  given: { readonly [Key in keyof Options]?: unknown },
  titleOf: (key: keyof Options) => string = (key) => key,
): Partial<Options> {
  const entries = OPTION_KEYS.filter((key) => given[key] !== undefined).map((key) => {
    const { read, expected } = OPTION_RULES[key];
    const value = read(given[key]);
    if (value !== undefined) return [key, value];
    throw new Fault('bad-option', `The option ${titleOf(key)} is "${String(given[key])}", but it must be ${expected}.`);
  });
  const options = Object.fromEntries(entries);
  checkGoal(options);
  return options;
}
