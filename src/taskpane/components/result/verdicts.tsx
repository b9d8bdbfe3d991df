import type { JSX } from 'preact';
import { verdicts, type Verdict } from '../../../report/index';
import type { RunResult } from '../../state/state';
import { Icon } from '../controls/icon';
import { Section } from '../controls/section';

/** That a search simply finished goes without saying. */
const verdictsOf = (result: RunResult): Verdict[] =>
  verdicts(result).filter(({ topic, tone }) => topic !== 'stop' || tone !== 'neutral');

/** The verdicts at a glance, so that a warning is seen before Keep is. */
export function Badges({ result }: { result: RunResult }): JSX.Element | null {
  // Where the inputs move in steps there is no gradual path, and to lead with that would only worry.
  const inSteps = result.kind === 'optimize' && result.stepwise;
  const all = verdictsOf(result).filter(({ topic, tone }) => !inSteps || topic !== 'stability' || tone !== 'neutral');
  if (result.kind !== 'optimize' && all.length < 2 && all[0]?.tone !== 'warning') return null;
  if (all.length === 0) return null;
  return (
    <ul class="badges">
      {all.map(({ title, tone }) => (
        <li>
          <Icon name={tone} /> {title}
        </li>
      ))}
    </ul>
  );
}

export function Verdicts({ result }: { result: RunResult }): JSX.Element | null {
  const worthSaying = verdictsOf(result);
  if (worthSaying.length === 0) return null;
  return (
    <Section title="How sure this is">
      <ul class="verdicts">
        {worthSaying.map(({ title, text, tone }) => (
          <li>
            <Icon name={tone} />
            <div>
              <strong>{title}</strong>
              <p class="minor">{text}</p>
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}
