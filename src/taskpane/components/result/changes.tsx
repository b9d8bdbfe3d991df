import type { JSX } from 'preact';
import { changedInputs, formatNumber, formatPair } from '../../../report/index';
import { namesOf } from '../../../report/phrases';
import type { InputResult, OptimizeResult } from '../../../result/result';
import { Named } from '../controls/cell-link';
import { Icon } from '../controls/icon';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';

/** The move of one input, drawn on the span between its limits. */
function Move({ input }: { input: InputResult }): JSX.Element {
  const { start, value, lower, upper } = input;
  const [from, to] = formatPair(start, value);
  const place = (at: number): number => (100 * (at - lower)) / (upper - lower);
  return (
    <li>
      <div class="heading">
        <Named {...input} />
        <span class="move">
          <span class="unseen">from </span>
          {from} <Icon name="arrow" />
          <span class="unseen"> to </span> <strong>{to}</strong>
        </span>
      </div>
      <div class="span">
        <span class="track">
          <span
            class={value > start ? 'travel' : 'travel down'}
            style={{ left: `${place(Math.min(start, value))}%`, right: `${100 - place(Math.max(start, value))}%` }}
          />
        </span>
        <span class="minor">
          limits {formatNumber(lower)} to {formatNumber(upper)}
        </span>
      </div>
    </li>
  );
}

export function Changes({ result }: { result: OptimizeResult }): JSX.Element | null {
  const changed = changedInputs(result);
  const unchanged = result.inputs.filter((input) => !changed.includes(input));
  if (changed.length === 0) return null;
  return (
    <Section title="What to change">
      <Paged items={changed} size={8} noun="changes">
        {(page) => (
          <ul class="changes">
            {page.map((input) => (
              <Move key={input.cell} input={input} />
            ))}
          </ul>
        )}
      </Paged>
      {unchanged.length > 0 && <p class="minor">Unchanged: {namesOf(unchanged)}.</p>}
    </Section>
  );
}
