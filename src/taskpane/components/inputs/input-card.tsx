import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Input, InputDefinition, Term } from '../../../model/index';
import { formatNumber } from '../../../report/index';
import { isPriced } from '../../actions/asking';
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

/** "2 to 4 · 14,000 per unit · steps of 1" */
function inBrief({ lower, upper, price, priceDown, oneOff, increment, format, scaled }: Input): string {
  const amount = (value: number): string => formatNumber(value, format) + (scaled ? '%' : '');
  const parts = [
    `${amount(lower)} to ${amount(upper)}`,
    price !== undefined && `${formatNumber(price)} per ${scaled ? '1%' : 'unit'}`,
    priceDown !== undefined && `${formatNumber(priceDown)} if lowered`,
    oneOff !== undefined && `${formatNumber(oneOff)} once`,
    increment !== undefined && `steps of ${amount(increment)}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/**
 * An input that has its price already starts as one line, so that the question below stays in view. The rarer terms
 * show on request, or once one is given.
 */
export function InputCard({ cell, saved, found, name }: InputProps): JSX.Element {
  const [asked, setAsked] = useState(false);
  const [isOpen, setOpen] = useState(!isPriced(saved));
  const card = useRef<HTMLLIElement>(null);
  const isOutside = found && (found.start < found.lower || found.start > found.upper);
  const brief = !isOpen && found && !isOutside && inBrief(found);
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

  function open(): void {
    setOpen(true);
    setTimeout(() => card.current?.querySelector('input')?.focus());
  }

  const heading = (
    <div class="heading">
      <p class="grow">
        <Named name={name} cell={cell} />{' '}
        {found && !saved.scale && <span class="minor now">now {formatNumber(found.start, found.format)}</span>}
      </p>
      {brief && <Button key="edit" icon="edit" label={`Edit ${name}`} onClick={open} />}
      <Button key="remove" icon="close" label={`Remove ${name}`} onClick={() => removeInputs([cell], name)} />
    </div>
  );
  if (brief) {
    return (
      <li ref={card} class="card input brief">
        {heading}
        <p class="minor">{brief}</p>
      </li>
    );
  }
  return (
    <li ref={card} class="card input">
      {heading}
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
      {isOutside && (
        <p class="minor wrong">To optimize, the limits must include {saved.scale ? '0%' : 'the present value'}.</p>
      )}
    </li>
  );
}
