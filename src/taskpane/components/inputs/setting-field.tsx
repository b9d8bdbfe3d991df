import type { JSX } from 'preact';
import type { LimitSetting } from '../../../model/index';
import { formatNumber } from '../../../report/index';
import { editableNumber, inOwnWords, typedLimit } from '../../actions/typed-text';
import { Field } from '../controls/fields';

interface SettingProps {
  label: string;
  fullLabel?: string;
  /** What holds while it is empty. */
  placeholder: string;
  setting: LimitSetting;
  /** What the last check found it to be. */
  found?: number;
  /** Says what the field is for, so that a button can lead the user to it. */
  name?: string;
  onCommit: (setting: LimitSetting) => Promise<void>;
}

/** A number that is typed, or taken from a cell, whose value then shows beside the label. */
export function SettingField({ setting, found, placeholder, onCommit, ...texts }: SettingProps): JSX.Element {
  const worth = found !== undefined && Number.isFinite(found) ? formatNumber(found) : undefined;
  return (
    <Field
      {...texts}
      pickable
      value={typeof setting === 'number' ? editableNumber(setting) : (setting ?? '')}
      aside={typeof setting === 'string' ? worth : undefined}
      placeholder={worth ?? placeholder}
      onCommit={(text) => onCommit(typedLimit(text)).catch((error: unknown) => Promise.reject(inOwnWords(error, text)))}
    />
  );
}
