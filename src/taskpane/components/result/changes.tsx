import type { JSX } from 'preact';
import { changedInputs, formatChange, formatNumber, formatPair } from '../../../report/index';
import { namesOf } from '../../../report/phrases';
import { worthOfChange } from '../../../report/proposal';
import type { InputResult, OptimizeResult } from '../../../result/result';
import { Named } from '../controls/cell-link';
import { Icon } from '../controls/icon';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';

function FromTo({ input: { start, value, scaled, format } }: { input: InputResult }): JSX.Element {
  if (scaled) return <strong class="move">{formatChange(value)}%</strong>;
  const [from, to] = formatPair(start, value, format);
  return (
    <span class="move">
      <span class="unseen">from </span>
      {from} <Icon name="arrow" />
      <span class="unseen"> to </span> <strong>{to}</strong>
    </span>
  );
}

/** The move of one input, drawn on the span between its limits. */
function Move({ input, stage, worth }: { input: InputResult; stage?: number; worth: string }): JSX.Element {
  const { start, value, lower, upper, scaled, format } = input;
  const place = (at: number): number => (100 * (at - lower)) / (upper - lower);
  const unit = scaled ? '%' : '';
  return (
    <li>
      <div class="heading">
        <span>
          {stage && <strong>{stage}. </strong>}
          <Named {...input} />
        </span>
        <FromTo input={input} />
      </div>
      <div class="span">
        <span class="track">
          <span
            class={value > start ? 'travel' : 'travel down'}
            style={{ left: `${place(Math.min(start, value))}%`, right: `${100 - place(Math.max(start, value))}%` }}
          />
        </span>
        <span class="minor">
          limits {formatNumber(lower, format) + unit} to {formatNumber(upper, format) + unit}
        </span>
      </div>
      {worth && <p class="minor">{worth}</p>}
    </li>
  );
}

/** In the order in which to make them, where the result has one. */
export function Changes({ result }: { result: OptimizeResult }): JSX.Element | null {
  const { inputs, stages = [] } = result;
  const stageOf = new Map(stages.flatMap((stage, at) => stage.inputs.map((index) => [inputs[index], at + 1])));
  const changed = changedInputs(result).sort((a, b) => (stageOf.get(a) ?? 0) - (stageOf.get(b) ?? 0));
  const unchanged = inputs.filter((input) => !changed.includes(input));
  const isOrdered = stages.length > 1;
  if (changed.length === 0) return null;
  return (
    <Section title={isOrdered ? 'What to change, in this order' : 'What to change'}>
      <Paged items={changed} size={8} noun="changes">
        {(page) => (
          <ul class="changes">
            {page.map((input) => (
              <Move
                key={input.cell}
                input={input}
                worth={worthOfChange(result, input)}
                stage={isOrdered ? stageOf.get(input) : undefined}
              />
            ))}
          </ul>
        )}
      </Paged>
      {isOrdered && stages.some((stage) => stage.inputs.length > 1) && (
        <p class="minor">Make changes with the same number together.</p>
      )}
      {unchanged.length > 0 && <p class="minor">Unchanged: {namesOf(unchanged)}.</p>}
    </Section>
  );
}
