import type { JSX } from 'preact';
import { showTab } from '../actions/moving';
import type { Tab } from '../state/state';
import { Icon } from './controls/icon';

const TITLES: Readonly<Record<Tab, string>> = {
  model: 'Model',
  inputs: 'Inputs',
  result: 'Result',
  saved: 'Saved',
  options: 'Options',
};
const TABS = Object.keys(TITLES) as Tab[];

export function Tabs({ current, faulty }: { current: Tab; faulty: boolean }): JSX.Element {
  function onKeyDown(event: KeyboardEvent): void {
    const at = TABS.indexOf(current);
    const target = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TABS.length, Home: 0, End: -1 }[event.key];
    const tab = target === undefined ? undefined : TABS.at(target);
    if (!tab) return;
    event.preventDefault();
    showTab(tab);
    document.getElementById(`tab-${tab}`)?.focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Steps" onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <button
          id={`tab-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === current}
          aria-controls="panel"
          tabIndex={tab === current ? 0 : -1}
          onClick={() => showTab(tab)}
        >
          <span data-text={TITLES[tab]}>{TITLES[tab]}</span>
          {tab === 'model' && faulty && <Icon name="error" />}
        </button>
      ))}
    </div>
  );
}
