import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ModelDefinition } from '../../model/index';
import { choose, dismiss, leadTo } from '../actions/moving';
import { isStale, shownSheet, type PaneState } from '../state/state';
import { getState, subscribe } from '../state/store';
import { Button } from './controls/button';
import { HomeSheet } from './controls/cell-link';
import { Footer } from './footer';
import { Header } from './header';
import { InputsTab } from './inputs/inputs-tab';
import { Notice, Working } from './controls/notice';
import { QuestionDialog } from './question-dialog';
import { ModelTab, OptionsTab, ResultTab, SavedTab, Start } from './late-screens';
import { RunProgress } from './result/run-progress';
import { Standing } from './standing';
import { Tabs } from './tabs';

function usePaneState(): PaneState {
  const [, setState] = useState(getState());
  useLayoutEffect(() => subscribe(() => setState(getState())), []);
  return getState();
}

/** When the focused control goes away, its heir or else the page takes over. The focus is never taken from Excel. */
function useFocusRescue(): void {
  useLayoutEffect(() => {
    let focused: Element | undefined;
    addEventListener('focusin', ({ target }) => (focused = target as Element));
    new MutationObserver(() => {
      if (focused?.isConnected !== false || document.activeElement !== document.body || !document.hasFocus()) return;
      const heir = document.querySelector<HTMLElement>('[data-heir]') ?? document.getElementById('panel');
      heir?.focus({ preventScroll: true });
    }).observe(document.body, { childList: true, subtree: true });
  }, []);
}

/** For screen readers: what has just happened, where that is not a message. */
function announcement(state: PaneState): string {
  const sheet = shownSheet(state);
  if (state.running) return 'Running. Cancel is at the end of the pane.';
  if (sheet.fault) return sheet.fault.message;
  if (isStale(sheet)) return 'The result is out of date.';
  return sheet.outcome ? (sheet.outcome.kept?.check.text ?? sheet.outcome.headline) : '';
}

function Panel({ state, definition }: { state: PaneState; definition: ModelDefinition }): JSX.Element {
  const { tab, shown, running } = state;
  const sheet = shownSheet(state);
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => panel.current?.scrollTo(0, 0),
    [tab, shown?.id, sheet.outcome?.result, !running, sheet.fault?.message],
  );
  useLayoutEffect(() => {
    if (!state.wanted) return;
    const fields = panel.current?.querySelectorAll<HTMLInputElement>(`input[name=${state.wanted}]`) ?? [];
    const field = [...fields].find(({ value }) => value === '');
    field?.focus();
    field?.scrollIntoView({ block: 'center' });
    leadTo(undefined);
  }, [state.wanted]);
  return (
    <div ref={panel} id="panel" class="panel" role="tabpanel" aria-labelledby={`tab-${tab}`} tabIndex={0}>
      <Standing state={state} />
      {tab === 'model' && <ModelTab key={shown?.id} definition={definition} sheet={sheet} />}
      {tab === 'inputs' && <InputsTab key={shown?.id} definition={definition} sheet={sheet} busy={!!state.busy} />}
      {tab === 'result' && (running ? <RunProgress running={running} /> : <ResultTab key={shown?.id} state={state} />)}
      {tab === 'saved' && <SavedTab key={shown?.id} state={state} />}
      {tab === 'options' && <OptionsTab key={shown?.id} saved={definition.options} autoReport={state.autoReport} />}
    </div>
  );
}

export function App(): JSX.Element {
  const state = usePaneState();
  const { shown, message, question } = state;
  const { definition, fault } = shownSheet(state);
  const choice = message?.choice;
  useFocusRescue();
  return (
    <HomeSheet.Provider value={shown?.name ?? ''}>
      <Header state={state} />
      <main>
        {definition && <Tabs current={state.tab} faulty={fault !== undefined} />}
        {definition && <Panel state={state} definition={definition} />}
        {!definition && shown && <Start state={state} />}
        {!shown && <div class="panel">{!message && <Working text="Reading the workbook" />}</div>}
        <div class="message" role="alert">
          {message && (
            <Notice {...message} onDismiss={shown && dismiss}>
              {choice && <Button onClick={() => choose(choice)}>{choice.label}</Button>}
            </Notice>
          )}
        </div>
        <p class="unseen" role="status">
          {announcement(state)}
        </p>
        {question && <QuestionDialog {...question} />}
      </main>
      <Footer state={state} />
    </HomeSheet.Provider>
  );
}
