import type { JSX } from 'preact';
import type { ModelDefinition } from '../../../model/index';
import { objectiveLabel } from '../../../report/phrases';
import { askOf, chooseAsk, FIELDS, hasPrices, setAskField, settingOf, type AskField } from '../../actions/asking';
import { leadTo } from '../../actions/moving';
import type { Ask, SheetState } from '../../state/state';
import { Section } from '../controls/section';
import { SettingField } from './setting-field';

const QUESTIONS: Readonly<Record<Ask, { readonly title: string; readonly answer: string }>> = {
  net: {
    title: 'What pays for itself?',
    answer: 'A period is what the model plans for, such as a week. A change is paid once, and gains in each period.',
  },
  budget: { title: 'What is the best use of a budget?', answer: 'The best result that the money buys.' },
  target: { title: 'What is the cheapest way to reach a target?', answer: 'The least spend that gets there.' },
  repair: {
    title: 'What is the cheapest way to make a plan possible?',
    answer: 'For a model whose constraints cannot all be met: the least spend at which they can.',
  },
  frontier: {
    title: 'How much should we spend at all?',
    answer: 'A chart of what each budget buys, and where more money stops paying.',
  },
};

const WITHOUT_PRICES: Readonly<Record<Ask, string>> = {
  net: 'No input has a price yet. Every change is then free, and you get the best values within the limits.',
  budget: 'Give the inputs a price first.',
  target: 'No input has a price yet, so you get the smallest change that gets there.',
  repair: 'No input has a price yet, so you get the smallest change at which all constraints can be met.',
  frontier: 'Give the inputs a price first.',
};

/** These have a field of their own name, to which a click goes on. The arrow keys must stay among the questions. */
const NEEDED: readonly Ask[] = ['budget', 'target'];

/** The question that Optimize answers, with the fields of the chosen one. */
export function Questions({ definition, sheet }: { definition: ModelDefinition; sheet: SheetState }): JSX.Element {
  const chosen = askOf(sheet);
  const { inputs } = definition;
  const { summary } = sheet;
  const priced = hasPrices(definition);
  const objective = summary
    ? objectiveLabel({ objectiveName: summary.objective.name, objectiveCell: summary.objective.cell })
    : 'The objective';
  const texts: Readonly<Record<AskField, readonly [label: string, placeholder: string]>> = {
    periods: ['Periods to pay back', '1'],
    budget:
      chosen === 'budget' ? ['Budget', 'Needed'] : ['Spend at most', chosen === 'net' ? 'No limit' : 'All that gains'],
    target: [`${objective.length > 14 ? 'Value' : objective} to reach`, 'Needed'],
    mostChanges: ['Most changes', 'Any'],
  };
  // Periods and budgets mean nothing until there is a price.
  const isUseful = (field: AskField): boolean =>
    settingOf(definition, field) !== undefined ||
    (field === 'mostChanges' ? inputs.length > 1 : priced || chosen !== 'net');

  const field = (key: AskField): JSX.Element => (
    <SettingField
      key={key}
      name={key}
      label={texts[key][0]}
      placeholder={texts[key][1]}
      setting={settingOf(definition, key)}
      found={settingOf(definition, key) === undefined ? undefined : summary?.question[key]}
      onCommit={(setting) => setAskField(chosen, key, setting)}
    />
  );

  return (
    <Section title="Your question">
      <div class="asks" role="radiogroup" aria-label="Your question">
        {(Object.keys(QUESTIONS) as Ask[]).map((ask) => (
          <div key={ask} class={ask === chosen ? 'card stack tight' : 'ask'}>
            <label class="checkbox">
              <input
                type="radio"
                name="ask"
                checked={ask === chosen}
                onChange={() => chooseAsk(ask)}
                onClick={({ detail }) => detail > 0 && NEEDED.includes(ask) && setTimeout(() => leadTo(ask))}
              />
              {QUESTIONS[ask].title}
            </label>
            {ask === chosen && (
              <>
                <p class="minor">{priced ? QUESTIONS[ask].answer : WITHOUT_PRICES[ask]}</p>
                <div class="pair">{FIELDS[ask].filter(isUseful).map(field)}</div>
              </>
            )}
          </div>
        ))}
      </div>
    </Section>
  );
}
