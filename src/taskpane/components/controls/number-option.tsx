import type { JSX } from 'preact';
import { DEFAULT_OPTIONS, Fault, type Options } from '../../../model/index';
import { OPTION_RULES } from '../../../model/options/saved-options';
import { editDefinition, settingOptions } from '../../actions/defining';
import { editableNumber, typedNumber } from '../../actions/typed-text';
import { Field } from './fields';

type NumberKey = { [Key in keyof Options]: Options[Key] extends number ? Key : never }[keyof Options];

interface NumberProps {
  saved: Partial<Options>;
  option: NumberKey;
  label: string;
  hint?: string;
}

/** An empty field goes back to the default. */
export function NumberOption({ saved, option, label, hint }: NumberProps): JSX.Element {
  async function save(text: string): Promise<void> {
    const { read, expected } = OPTION_RULES[option];
    const value = read(typedNumber(text));
    if (text.trim() !== '' && value === undefined) throw new Fault('bad-option', `Type ${expected}.`);
    await editDefinition(settingOptions({ [option]: value }));
  }
  return (
    <Field label={label} hint={hint} value={editableNumber(saved[option] ?? DEFAULT_OPTIONS[option])} onCommit={save} />
  );
}
