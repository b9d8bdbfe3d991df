import type { JSX } from 'preact';
import { refresh } from '../actions/following';
import { restore } from '../actions/restoring';
import { showActiveSheet } from '../actions/starting';
import { RELOAD } from '../actions/turns';
import { shownSheet, type PaneState } from '../state/state';
import { Button } from './controls/button';
import { Notice } from './controls/notice';
import { Outlined } from './outlined';

/** What holds for the sheet whichever tab is open: its fault, and how it stands to the workbook. */
export function Standing({ state }: { state: PaneState }): JSX.Element | null {
  const { active, shown, activeIsReport, manualCalculation, tab, running, busy, checking } = state;
  const { fault, restorable, outcome } = shownSheet(state);
  if (running) return null;
  const notices = [
    fault && (
      <Notice key="fault" tone="error" text={fault.message} cells={fault.cells}>
        <Button unavailable={checking} onClick={() => void refresh(true)}>
          Check again
        </Button>
        {fault.code === 'offline' && <Button onClick={RELOAD.act}>{RELOAD.label}</Button>}
      </Notice>
    ),
    active?.id !== shown?.id && !activeIsReport && tab !== 'result' && (
      <p key="elsewhere" class="aside">
        This is the model on “{shown?.name}”.{' '}
        <Button look="link" onClick={showActiveSheet}>
          Start one on “{active?.name}”
        </Button>
      </p>
    ),
    manualCalculation && !fault && (tab === 'model' || tab === 'inputs') && (
      <Notice
        key="manual"
        tone="neutral"
        text="Calculation is set to manual. After you change a cell, press F9 so that the run sees it."
      />
    ),
    restorable && !(tab === 'result' && outcome?.kept) && (
      <p key="kept" class="aside">
        This sheet holds a result that you kept.{' '}
        <Button look="link" unavailable={!!busy} onClick={() => restore()}>
          Restore
        </Button>
      </p>
    ),
    state.outlined && <Outlined key="outlined" state={state} />,
  ].filter(Boolean);
  return notices.length > 0 ? <div class="stack">{notices}</div> : null;
}
