import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Input, InputDefinition, Term } from '../../../model/index';
import { formatNumber } from '../../../report/index';
import { changeInput, removeInputs, splitGroup } from '../../actions/inputs';
import { Button } from '../controls/button';
import { Named } from '../controls/cell-link';
import { SettingField } from './setting-field';

/** A larger group is not worth a card for each of its cells. */
const MOST_SPLIT = 30;

interface InputProps {
  /** Its key. */
  cell: string;
  saved: InputDefinition;
  /** As the last check found it. */
  found?: Input;
  name: string;
}

/** The limits and the price are always on show. The rarer terms show on request, or once one is given. */
export function InputCard({ cell, saved, found, name }: InputProps): JSX.Element {
  const [asked, setAsked] = useState(false);
  const showsAll = asked || (saved.priceDown ?? saved.oneOff ?? saved.increment) !== undefined;
  const [unit, percent] = saved.scale ? ['1%', ', in %'] : ['unit', ''];
  const count = found?.scaled?.length ?? 0;

  const field = (key: 'lower' | 'upper' | Term, label: string, title: string, placeholder: string): JSX.Element => (
    <SettingField
      key={key}
      name={key}
      label={label}
      fullLabel={`${title} of ${name}`}
      placeholder={placeholder}
      setting={saved[key]}
      found={found?.[key]}
      onCommit={(setting) => changeInput(cell, { [key]: setting })}
    />
  );
  const term = (key: Term, label: string, placeholder: string): JSX.Element => field(key, label, label, placeholder);

  return (
    <li class="card input">
      <div class="heading">
        <p>
          <Named name={name} cell={cell} />{' '}
          {found && !saved.scale && <span class="minor now">now {formatNumber(found.start, found.format)}</span>}
        </p>
        <Button icon="close" label={`Remove ${name}`} onClick={() => removeInputs([cell], name)} />
      </div>
      <div class="pair">
        {field('lower', `Lowest${percent}`, 'Lowest value', 'Not set')}
        {field('upper', `Highest${percent}`, 'Highest value', 'Not set')}
        {term('price', `Price per ${unit}`, 'Free')}
        {showsAll ? (
          [
            term('priceDown', 'Price, if lowered', 'The same'),
            term('oneOff', 'One-off cost', 'None'),
            field('increment', `Increment${percent}`, 'Increment', 'Any size'),
          ]
        ) : (
          <div class="beside">
            <Button
              look="subtle"
              label={`More terms of ${name}`}
              hint="A one-off cost, whole steps, or another price for a decrease"
              onClick={() => setAsked(true)}
            >
              More terms
            </Button>
          </div>
        )}
      </div>
      {asked && (
        <p class="minor">
          A one-off cost is paid if the input changes at all. With an increment it moves only in steps of that size. A
          negative price is income.
        </p>
      )}
      {found && count > 1 && (
        <p class="minor">
          {count > 2 ? `All ${formatNumber(count)}` : 'Both'} numbers move by the same percentage.{' '}
          {count <= MOST_SPLIT && (
            <Button look="link" label={`Change each on its own: ${name}`} onClick={() => splitGroup(found)}>
              Change each on its own
            </Button>
          )}
        </p>
      )}
      {found && (found.start < found.lower || found.start > found.upper) && (
        <p class="minor wrong">To optimize, the limits must include {saved.scale ? '0%' : 'the present value'}.</p>
      )}
    </li>
  );
}
